#include "audit/expansion.hpp"

#include "core/rewrite.hpp"

namespace surd {
namespace {

constexpr std::size_t kMostWork = 300'000;

}  // namespace

Term Expansion::both(Term a, Term b) {
  if (a->op == Op::True || a == b) return b;
  return b->op == Op::True ? a : terms_.make(Op::And, {a, b});
}

Term Expansion::where(Term condition, Term claim) {
  return claim->op == Op::True ? claim : terms_.make(Op::Implies, {condition, claim});
}

Term Expansion::spread(Term term) {
  if (!term->type->is_tuple()) return term;
  TermList parts(term->type->parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = spread(terms_.project(term, i));
  return terms_.tuple(term->type, parts);
}

Term Expansion::choose(Term condition, Term a, Term b) {
  if (a == b) return a;
  if (a->op != Op::Tuple) return terms_.make(Op::If, {condition, a, b});
  TermList parts(a->args.size());
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = choose(condition, a->args[i], b->args[i]);
  return terms_.tuple(a->type, parts);
}

Expansion::Meaning Expansion::expand(Term term, Frame& frame) {
  if (const auto found = frame.find(term); found != frame.end()) return found->second;
  if (++work_ > kMostWork) throw Error(Fault::Limit, {}, "the query is too large with its calls expanded");
  const Meaning meaning = compute(term, frame);
  frame.emplace(term, meaning);
  return meaning;
}

Expansion::Meaning Expansion::compute(Term term, Frame& frame) {
  const TermList& args = term->args;
  if (args.empty() && term->op != Op::Call) return {spread(term), terms_.truth(true)};
  if (term->op == Op::Let) {
    const Meaning bound = expand(args[0], frame);
    for (std::size_t i = 2; i < args.size(); ++i) {
      frame[args[i]] = {args.size() == 3 ? bound.value : bound.value->args[i - 2], terms_.truth(true)};
    }
    const Meaning body = expand(args[1], frame);
    return {body.value, both(bound.defined, body.defined)};
  }
  TermList values;
  TermList defined;
  for (Term arg : args) {
    const Meaning operand = expand(arg, frame);
    values.push_back(operand.value);
    defined.push_back(operand.defined);
  }
  if (term->op == Op::If) {
    return {choose(values[0], values[1], values[2]),
            both(defined[0], choose(values[0], defined[1], defined[2]))};
  }
  if (term->op == Op::And || term->op == Op::Implies) defined[1] = where(values[0], defined[1]);
  if (term->op == Op::Or) defined[1] = where(terms_.make(Op::Not, {values[0]}), defined[1]);
  Meaning result = apply(term, values);
  for (Term operand : defined) result.defined = both(operand, result.defined);
  return result;
}

Expansion::Meaning Expansion::apply(Term term, const TermList& values) {
  if (term->op == Op::Call) return call(*term->callee, values);
  Term defined = terms_.truth(true);
  if (term->op == Op::At) return {values[0], defined};
  if (term->op == Op::Sqrt) defined = terms_.make(Op::GreaterEq, {values[0], terms_.integer(0)});
  if (term->op == Op::Div && integer_value(values[1]).value_or(0) == 0) {
    defined = terms_.make(Op::NotEqual, {values[1], terms_.integer(0)});
  }
  return {terms_.rebuild(term, values), defined};
}

Expansion::Meaning Expansion::call(const Function& function, const TermList& arguments) {
  if (const auto found = calls_.find({&function, arguments}); found != calls_.end()) return found->second;
  Term defined = terms_.truth(true);
  Frame frame;
  for (std::size_t i = 0; i < arguments.size(); ++i) frame[function.parameters[i]] = {arguments[i], defined};
  for (Term precondition : function.preconditions) {
    const Meaning meaning = expand(precondition, frame);
    defined = both(defined, both(meaning.defined, meaning.value));
  }
  if (function.opaque()) {
    Term value = spread(terms_.variable(function.name, function.body->type));
    for (Term part : scalars(terms_, value)) opaque_values_.push_back(part);
    return calls_[{&function, arguments}] = {value, defined};
  }
  const Meaning body = expand(function.body, frame);
  return calls_[{&function, arguments}] = {body.value, both(defined, body.defined)};
}

}  // namespace surd

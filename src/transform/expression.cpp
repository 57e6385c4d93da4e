#include "transform/expression.hpp"

#include <algorithm>
#include <stdexcept>

#include "transform/arithmetic.hpp"
#include "transform/call.hpp"
#include "transform/use.hpp"

namespace surd {

Decision Translator::decide(Term term) {
  const Location* const outer = draft_.proof.place;
  for (; term->op == Op::At || term->op == Op::Let; term = term->args[term->op == Op::At ? 0 : 1]) {
    if (term->op == Op::At) {
      draft_.proof.place = term->location;
    } else {
      bind(term);
    }
  }
  Decision decision{
      &draft_.scope(), draft_.proof.place, nullptr, evaluate(term->op == Op::If ? term->args[0] : term), {}};
  decision.source = decision.value.source;
  if (term->op == Op::If) {
    const Value& condition = decision.value;
    for (std::size_t arm = 1; arm <= 2; ++arm) {
      const Draft::Visit visit(draft_,
                               draft_.open(condition.source, condition.target, condition.fact, arm == 1));
      decision.arms.push_back(decide(term->args[arm]));
    }
    decision.source =
        terms_.make(Op::If, {condition.source, decision.arms[0].source, decision.arms[1].source});
  }
  draft_.proof.place = outer;
  return decision;
}

Value Translator::evaluate(Term term, const std::function<Use()>& use) {
  if (term->op == Op::Variable) return variables_.at(term);
  if (term->args.empty() && term->op != Op::Call) return unchanged(term);
  if (term->op != Op::At && term->op != Op::Let && term->op != Op::If) return operate(term);
  Decision decision = decide(term);
  if (decision.arms.empty()) return std::move(decision.value);
  const Location* const outer = std::exchange(draft_.proof.place, decision.place);
  Value value = join_value(draft_, decision, use);
  draft_.proof.place = outer;
  return value;
}

Value Translator::operate(Term term) {
  if (term->op == Op::And || term->op == Op::Or || term->op == Op::Implies) return short_circuit(term);
  Values operands;
  operands.reserve(term->args.size());
  const bool opaque = term->op == Op::Call && term->callee->opaque();
  for (Term arg : term->args) operands.push_back(opaque ? opaque_argument(arg) : evaluate(arg));
  switch (term->op) {
    case Op::Neg: return negation(draft_, operands[0]);
    case Op::Add:
    case Op::Sub: return sum(draft_, term->op, operands[0], operands[1]);
    case Op::Mul: return product(draft_, operands[0], operands[1]);
    case Op::Power: return power(draft_, operands[0], term->index);
    case Op::Div: return guarded_quotient(operands[0], operands[1]);
    case Op::Sqrt: return guarded_root(operands[0]);
    case Op::Project: return part_of(draft_, operands[0], term->index);
    case Op::Call: return call(draft_, versions_, {term->callee}, operands);
    case Op::Tuple: {
      TermList sources;
      for (const Value& operand : operands) sources.push_back(operand.source);
      return tuple_of(draft_, terms_.tuple(term->type, sources), std::move(operands));
    }
    default: break;
  }
  if (is_comparison(term->op)) return call(draft_, versions_, {nullptr, term->op}, operands);
  if (std::all_of(operands.begin(), operands.end(), [](const Value& operand) { return operand.exact(); })) {
    return congruent(draft_, term, operands);
  }
  throw Error(Fault::Input, *draft_.proof.place,
              "one of surd's own operations is applied to a root or a quotient");
}

/// Nothing is gained by taking apart what an opaque function needs whole, so that stays as the source has it.
Value Translator::opaque_argument(Term term) {
  Substitution sources(terms_);
  TermSet seen;
  walk(term, seen, [&](Term part) {
    if (const auto found = variables_.find(part); found != variables_.end())
      sources.add(part, found->second.source);
  });
  Term source = sources(term);
  if (source->exact()) return evaluate(term);
  if (source->size > draft_.workspace.limits.height)
    draft_.proof.exceed("with its lets written out, this argument is too large");
  return unchanged(source);
}

Value Translator::short_circuit(Term term) {
  const Value left = evaluate(term->args[0]);
  const bool opens = opens_right_side(term->op);
  Scope& inner = draft_.open(left.source, left.target, left.fact, opens);
  const Value right = [&] {
    const Draft::Visit visit(draft_, inner);
    return evaluate(term->args[1]);
  }();
  Term target = terms_.make(term->op, {left.target, right.target});
  draft_.scope().arms[target] = {&inner};
  if (draft_.proof.usable(right.fact)) return congruent(draft_, term, {left, right});
  Schema schema(terms_);
  const TermList sources{schema.fresh(left.source), schema.fresh(right.source)};
  const TermList targets{schema.fresh(left.target), schema.fresh(right.target)};
  const TermList hypotheses{terms_.make(Op::Equal, {targets[0], sources[0]}),
                            terms_.make(Op::Implies, {literal(terms_, sources[0], opens),
                                                      terms_.make(Op::Equal, {targets[1], sources[1]})})};
  Term source = terms_.make(term->op, sources);
  const Fact fact = draft_.proof.apply(Rule::Cases, schema, hypotheses,
                                       terms_.make(Op::Equal, {terms_.make(term->op, targets), source}),
                                       {left.fact, right.fact});
  return {schema.lower(source), target, fact, {}, {}};
}

Value Translator::guard(Versions::Guard which, const Value& operand) {
  return call(draft_, versions_, {versions_.guard(which)}, {operand});
}

// Where a sign is not known, the source is a total one: a partial source's conditions are all assumed.

Value Translator::guarded_root(const Value& radicand) {
  if (within(value_signs(draft_, radicand), kNonNegative)) return root(draft_, radicand);
  const Value kept = guard(Versions::Guard::Radicand, radicand);
  const Value value = root(draft_, kept);
  Term source = terms_.make(Op::Sqrt, {radicand.source});
  const Fact rule = draft_.proof.apply_library(Rule::GuardRoot, {radicand.source});
  return restate(draft_, value, source,
                 draft_.proof.transport(terms_.make(Op::Equal, {source, value.source}), rule,
                                        {draft_.proof.definition(kept.source)}));
}

Value Translator::guarded_quotient(const Value& dividend, const Value& divisor) {
  if (within(value_signs(draft_, divisor), kNonZero)) return quotient(draft_, dividend, divisor);
  const Value factor = guard(Versions::Guard::Numerator, divisor);
  const Value kept = guard(Versions::Guard::Divisor, divisor);
  const Value value = quotient(draft_, product(draft_, dividend, factor), kept);
  Term source = terms_.make(Op::Div, {dividend.source, divisor.source});
  const Fact rule = draft_.proof.apply_library(Rule::GuardQuotient, source->args);
  const Facts definitions{draft_.proof.definition(factor.source), draft_.proof.definition(kept.source)};
  return restate(draft_, value, source,
                 draft_.proof.transport(terms_.make(Op::Equal, {source, value.source}), rule, definitions));
}

void Translator::bind(Term let) {
  const Value value = evaluate(let->args[0], [&] {
    return use_of(terms_, let, [this](Term variable, TermList& into) {
      if (const auto found = variables_.find(variable); found != variables_.end())
        add_roots(found->second, into);
    });
  });
  const std::size_t count = let->args.size() - 2;
  if (count > 1 && value.exact()) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < count; ++i) names.push_back(*let->args[2 + i]->name);
    Scope& scope = draft_.scope();
    if (const auto own = scope.bindings.find(value.target);
        own != scope.bindings.end() && own->second.provisional[0]) {
      scope.bindings.erase(own);
    }
    scope.bind(value.target, std::move(names));
  }
  for (std::size_t i = 0; i < count; ++i) {
    Term variable = let->args[2 + i];
    assign(variable, count == 1 ? value : part_of(draft_, value, i));
    name(variables_.at(variable), *variable->name);
  }
}

/// Names the exact parts of a let's value after its variable.
void Translator::name(const Value& value, const std::string& text) {
  Scope& scope = draft_.scope();
  if (value.exact()) return scope.name(value.target, text);
  Values scalars;
  flatten(draft_, value, scalars);
  Branches branches;
  ShapeOptions options;
  add_branch(draft_, scalars, branches, options);
  const Shape shape = generalise(draft_.workspace, branches, options);
  const TermList& substitution = shape.instances.front().substitution;
  const bool decomposes =
      !std::all_of(substitution.begin(), substitution.end(), [&](Term part) { return scope.has_name(part); });
  if (decomposes) {
    const Fitting fitting = fit(draft_, shape, 0, scalars);
    record_template(draft_, Template::Role::Let, shape);
    record_instance(draft_, substitution, fitting);
  }
  const std::vector<std::string> names = hole_names(text, shape.holes);
  for (std::size_t i = 0; i < names.size(); ++i) scope.name(substitution[i], names[i]);
}

void Translator::add_roots(const Value& value, TermList& into) const {
  if (value.fraction) draft_.workspace.roots.gather(*value.fraction, into);
  for (const Value& part : value.parts) add_roots(part, into);
}

}  // namespace surd

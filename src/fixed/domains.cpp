#include "fixed/domains.hpp"

#include "core/rewrite.hpp"

namespace surd::fixed {

Domains::Domains() : true_(terms_.truth(true)) {
  // The transformer can learn nothing about x from this body.
  Term x = terms_.variable("x", terms_.real());
  Term zero = terms_.integer(0);
  Term opaque = terms_.make(Op::If, {terms_.make(Op::Equal, {x, zero}), zero, terms_.integer(1)});
  Function function;
  function.name = "integer?";
  function.origin = Origin::Generated;
  function.parameters = {x};
  function.body = terms_.make(Op::IsInteger, {opaque});
  integer_test_ = terms_.define(std::move(function));
}

Type Domains::copy(Type type) {
  if (type->is_enumeration()) return terms_.enumeration(type->name, type->labels);
  if (!type->is_tuple()) return type->is_bool() ? terms_.boolean() : terms_.real();
  std::vector<Type> parts;
  parts.reserve(type->parts.size());
  for (Type part : type->parts) parts.push_back(copy(part));
  return terms_.tuple_type(parts, type->labels);
}

Term Domains::copy(Term term) {
  if (const auto found = copies_.find(term); found != copies_.end()) return found->second;
  TermList args;
  args.reserve(term->args.size());
  for (Term arg : term->args) args.push_back(copy(arg));
  Term made = nullptr;
  switch (term->op) {
    case Op::Number:
      made = term->type->is_real() ? terms_.integer(*term->number)
                                   : terms_.enumerator(copy(term->type), term->number->get_ui());
      break;
    case Op::Variable: made = terms_.variable(*term->name, copy(term->type)); break;
    case Op::Power: made = terms_.power(args[0], term->index); break;
    case Op::Project: made = terms_.project(args[0], term->index); break;
    case Op::Tuple: made = terms_.tuple(term->type, std::move(args)); break;
    case Op::Call: made = terms_.call(copy(term->callee), std::move(args)); break;
    case Op::IsInteger: made = terms_.call(integer_test_, std::move(args)); break;
    case Op::At: made = terms_.at(*term->location, args[0]); break;
    default: made = terms_.make(term->op, std::move(args));
  }
  return copies_[term] = made;
}

const Function* Domains::copy(const Function* function) {
  if (const auto found = functions_.find(function); found != functions_.end()) return found->second;
  Function made;
  made.name = function->name;
  made.theory = function->theory;
  made.origin = function->origin;
  made.location = function->location;
  for (Term parameter : function->parameters) made.parameters.push_back(copy(parameter));
  for (Term condition : function->preconditions) made.preconditions.push_back(copy(condition));
  made.body = copy(function->body);
  return functions_[function] = terms_.define(std::move(made));
}

Term Domains::both(Term a, Term b) {
  if (a == true_) return b;
  return b == true_ ? a : terms_.make(Op::And, {a, b});
}

const Function* Domains::own_predicate(const Function* function) {
  if (const auto found = predicates_.find(function); found != predicates_.end()) return found->second;
  Term all = defined(function->body);
  for (auto condition = function->preconditions.rbegin(); condition != function->preconditions.rend();
       ++condition) {
    all = both(defined(*condition), both(*condition, all));
  }
  if (all == true_) return predicates_[function] = nullptr;
  Function made;
  made.name = function->name + "_defined";
  made.origin = Origin::Generated;
  made.location = function->location;
  made.parameters = function->parameters;
  made.body = all;
  return predicates_[function] = terms_.define(std::move(made));
}

/// What an operation asks of operands that have values.
Term Domains::own_condition(Term term) {
  if (term->op == Op::Sqrt && bare(term->args[0])->op != Op::Number)
    return terms_.make(Op::GreaterEq, {term->args[0], terms_.integer(0)});
  if (term->op == Op::Div && integer_value(bare(term->args[1])).value_or(0) == 0)
    return terms_.make(Op::NotEqual, {term->args[1], terms_.integer(0)});
  const Function* callee = term->op == Op::Call ? own_predicate(term->callee) : nullptr;
  return callee == nullptr ? true_ : terms_.call(callee, term->args);
}

Term Domains::defined(Term term) {
  if (const auto found = conditions_.find(term); found != conditions_.end()) return found->second;
  const TermList& args = term->args;
  TermList parts;
  parts.reserve(args.size());
  for (Term arg : args) parts.push_back(defined(arg));
  Term all = true_;
  switch (term->op) {
    case Op::At: all = parts[0] == true_ ? true_ : terms_.at(*term->location, parts[0]); break;
    case Op::If:
      if (parts[1] != true_ || parts[2] != true_) all = terms_.make(Op::If, {args[0], parts[1], parts[2]});
      all = both(parts[0], all);
      break;
    case Op::And:
    case Op::Or:
    case Op::Implies:
      if (parts[1] != true_)
        all = terms_.make(term->op == Op::Or ? Op::Or : Op::Implies, {args[0], parts[1]});
      all = both(parts[0], all);
      break;
    case Op::Let:
      if (parts[1] != true_) all = terms_.let({args.begin() + 2, args.end()}, args[0], parts[1]);
      all = both(parts[0], all);
      break;
    default:
      for (Term part : parts) all = both(all, part);
      all = both(all, own_condition(term));
  }
  return conditions_[term] = all;
}

}  // namespace surd::fixed

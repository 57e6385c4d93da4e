#include "check/witness/atoms.hpp"

#include "core/diagnostic.hpp"

namespace surd::witness {
namespace {

bool is_choice(Expr value) {
  return value->op == imp::Op::Abs || value->op == imp::Op::Min || value->op == imp::Op::Max;
}

}  // namespace

void Atoms::survey(Expr formula) {
  Exprs choices;
  imp::for_each_subterm(formula, [&](Expr part) {
    if (is_choice(part) && part->open == 0) choices.push_back(part);
  });
  // Where sqrt(e) is defined it is sqrt(max(e, 0)), so the two need not be different atoms.
  for (const Expr choice : choices) {
    if (choice->op != imp::Op::Max || choice->inexact || choice->args[1] != pool_.number(0)) continue;
    const Expr bounded = unified(choice);
    const std::vector<imp::Case> inner = algebra_.cases(bounded->args[0]);
    if (inner.size() == 1) algebra_.clamp(inner[0].value.top, bounded);
  }
  // The algebra takes max(x, 4 / 2) by cases, but max(x, 2) as an atom.
  for (const Expr choice : choices) {
    if (choice->inexact) opened_.insert(with_expanded_operands(choice));
  }
}

/// An operand that is no polynomial, or too large a one, stays as it is.
Expr Atoms::with_expanded_operands(Expr choice) {
  Exprs args = choice->args;
  for (Expr& arg : args) {
    try {
      const std::vector<imp::Case> all = algebra_.cases(arg);
      if (all.size() == 1 && all[0].value.bottom.empty()) arg = imp::expression_of(pool_, all[0].value.top);
    } catch (const Error&) {
      continue;
    }
  }
  return pool_.make(choice->op, std::move(args));
}

Expr Atoms::unified(Expr value, bool inside) {
  if (value->sort == imp::Sort::Bool) return inside ? encode_(value) : value;
  if (value->args.empty() || imp::is_binder(value->op)) return value;
  std::unordered_map<Expr, Expr>& known = inside ? inside_ : outside_;
  if (const auto found = known.find(value); found != known.end()) return found->second;
  const bool atom = value->op == imp::Op::Select || value->op == imp::Op::IntDiv || value->op == imp::Op::Mod;
  Exprs args;
  for (const Expr arg : value->args) args.push_back(unified(arg, inside || atom));
  Expr result = pool_.make(value->op, std::move(args));
  if (!inside && is_choice(result) && !result->inexact) {
    result = with_expanded_operands(result);
    if (opened_.contains(result)) result = imp::as_choice(pool_, result);
  }
  return known[value] = known[result] = result;
}

}  // namespace surd::witness

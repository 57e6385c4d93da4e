#include "flow/carry.hpp"

#include "flow/linear.hpp"

namespace surd::flow {
namespace {

/// What the loop adds to a variable in each round, if one assignment that is not in a branch does so.
std::optional<Polynomial> increment_of(Pool& pool, const Statement& loop, VariableId id) {
  std::optional<Polynomial> found;
  for (const Statement& statement : loop.body) {
    if (!imp::assigned_variables(statement).contains(id)) continue;
    if (found || statement.assignments.size() != 1) return std::nullopt;
    found = constraint_of(Op::Equal, statement.assignments[0].value, pool.variable(id)).form;
  }
  return found;
}

/// A sum over the rounds before this one, or with it, as the reversed loop has them. Null for any other.
Expr mirrored_sum(Pool& pool, Expr sum, const Statement& loop) {
  const std::size_t fixed = loop.step > 0 ? 1 : 2;
  const std::optional<mpq_class> offset =
      imp::constant_value(constraint_of(Op::Equal, sum->args[3 - fixed], pool.variable(loop.index)).form);
  if (!constraint_of(Op::Equal, sum->args[fixed], loop.from).form.empty() || !offset ||
      (*offset != 0 && *offset != -loop.step) || pool.mentions(sum->args[3], loop.index))
    return nullptr;
  Polynomial moving = imp::atom_polynomial(pool.variable(loop.index));
  imp::add_multiple(moving, imp::constant_polynomial(*offset), -1);
  Exprs args = sum->args;
  args[fixed] = imp::expression_of(pool, moving);
  args[3 - fixed] = loop.to;
  return pool.make(Op::Sum, std::move(args));
}

}  // namespace

Expr carried_past(Pool& pool, Expr invariant, const VariableSet& lost) {
  if (!pool.mentions(invariant, lost)) return invariant;
  Exprs parts = imp::conjuncts(invariant);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Expr equation = parts[i];
    for (std::size_t side = 0; side < 2 && equation->op == Op::Equal && !equation->quantified; ++side) {
      const Expr name = equation->args[side];
      const Expr value = equation->args[1 - side];
      if (name->op != Op::Variable || !lost.contains(name->variable) || value->sort > name->sort ||
          pool.mentions(value, lost))
        continue;
      for (Expr& part : parts) part = part->quantified ? part : pool.substitute(part, name->variable, value);
      parts[i] = pool.truth(true);
    }
  }
  std::erase_if(parts, [&](Expr part) { return part->ground || pool.mentions(part, lost); });
  return parts.empty() ? nullptr : pool.all(parts);
}

Expr carried_backwards(Pool& pool, Expr conjunct, const Statement& loop) {
  if (conjunct->op != Op::Equal || std::abs(loop.step) != 1) return nullptr;
  const VariableSet written = imp::assigned_variables(loop.body);
  const Expr index = pool.variable(loop.index);
  std::unordered_map<Expr, Expr> images;
  Polynomial change;
  for (const auto& [monomial, coefficient] :
       constraint_of(Op::Equal, conjunct->args[0], conjunct->args[1]).form) {
    if (monomial.empty()) continue;
    const Expr atom = monomial[0];
    if (atom == index) {
      images[atom] = imp::expression_of(
          pool, constraint_of(Op::Equal, pool.make(Op::Add, {loop.from, loop.to}), index).form);
      imp::add_multiple(change, imp::constant_polynomial(loop.step), coefficient);
    } else if (pool.mentions(atom, written)) {
      const std::optional<Polynomial> added =
          atom->op == Op::Variable ? increment_of(pool, loop, atom->variable) : std::nullopt;
      if (!added) return nullptr;
      imp::add_multiple(change, *added, coefficient);
    } else if (pool.mentions(atom, loop.index)) {
      images[atom] = atom->op == Op::Sum ? mirrored_sum(pool, atom, loop) : nullptr;
      if (images[atom] == nullptr) return nullptr;
      imp::add_multiple(change, imp::linear_form(pool.instance(atom, index)), coefficient);
    }
  }
  if (!change.empty()) return nullptr;
  const std::function<Expr(Expr)> image_of = [&](Expr expr) {
    if (images.contains(expr)) return images.at(expr);
    Exprs args;
    for (const Expr arg : expr->args) args.push_back(image_of(arg));
    return args.empty() ? expr : pool.make(expr->op, std::move(args));
  };
  return image_of(conjunct);
}

}  // namespace surd::flow

#include "flow/knowledge.hpp"

#include <array>

#include "flow/fold.hpp"
#include "flow/linear.hpp"

namespace surd::flow {
namespace {

constexpr std::size_t kMostPremises = 8;
constexpr std::size_t kMostConsidered = 24;
constexpr std::uint32_t kLargestFact = 200;

bool is_plain_comparison(Expr expr) {
  if (!imp::is_comparison(expr->op) || expr->quantified || expr->size > kLargestFact) return false;
  if (!expr->inexact) return true;
  const Polynomial form = constraint_of(Op::Equal, expr->args[0], expr->args[1]).form;
  return std::none_of(form.begin(), form.end(),
                      [](const auto& term) { return !term.first.empty() && term.first[0]->inexact; });
}

Expr line_of(Pool& pool, Expr comparison) {
  return imp::expression_of(
      pool, imp::primitive(constraint_of(Op::Equal, comparison->args[0], comparison->args[1]).form));
}

bool bound_alike(const Constraint& a, const Constraint& b) {
  const auto terms_end = [](const Polynomial& form) { return form.lower_bound({}); };
  return (a.op == Op::Equal) == (b.op == Op::Equal) &&
         std::equal(a.form.begin(), terms_end(a.form), b.form.begin(), terms_end(b.form));
}

bool has_cases(Expr expr) {
  return expr->op == Op::If || expr->op == Op::Or || expr->op == Op::Implies ||
         std::any_of(expr->args.begin(), expr->args.end(), has_cases);
}

}  // namespace

void Knowledge::add(Facts& known, Expr fact) {
  if (fact->quantified || fact->ground || fact->size > kLargestFact) return;
  const bool equation = fact->op == Op::Equal;
  if (equation && fact->args[0]->number != nullptr)
    fact = pool_.make(Op::Equal, {fact->args[1], fact->args[0]});
  const std::uint32_t number = pool_.fact_number(fact);
  known.insert(number);
  if (sorted_.contains(number)) return;
  sorted_.insert(number);
  if (equation && fact->args[0]->op == Op::Variable && fact->args[1]->number != nullptr &&
      fact->args[1]->sort <= fact->args[0]->sort)
    constants_.insert(number);
  if (has_cases(fact)) with_cases_.insert(number);
  if (!is_plain_comparison(fact)) return;
  if (fact->op == Op::NotEqual) return unequal_[line_of(pool_, fact)].insert(number);
  comparisons_.insert(number);
  constraints_.emplace(number, constraint_of(fact->op, fact->args[0], fact->args[1]));
}

void Knowledge::learn(Facts& known, Expr condition, bool outcome, Facts& used) {
  const Facts before = known & with_cases_;
  for (const Expr fact : literals(pool_, condition, outcome)) add(known, fact);
  Facts concerned;
  for (const Expr leaf : pool_.leaves(condition)) concerned |= pool_.facts_about(leaf->variable);
  for (const VariableId number : (before & concerned).members()) {
    Facts others = known;
    others.erase(number);
    Facts needed;
    const Expr simpler = simplified(pool_.fact(number), others, needed);
    if (needed.empty()) continue;
    for (const Expr fact : literals(pool_, simpler, true)) add(known, fact);
    used |= needed;
    used.insert(number);
  }
}

Expr Knowledge::constant_for(Expr leaf, const Facts& known, Facts& used) {
  const std::vector<VariableId> found = (pool_.facts_about(leaf->variable) & known & constants_).members();
  if (found.empty()) return leaf;
  used.insert(found[0]);
  return pool_.fact(found[0])->args[1];
}

/// The newest comparisons that are linked to one by their variables; of two bounds on one form, the newer.
Facts Knowledge::premises_for(Expr comparison, const Facts& known) {
  std::vector<std::uint32_t> taken;
  Facts left = known & comparisons_;
  Exprs leaves = pool_.leaves(comparison);
  std::size_t considered = 0;
  for (std::size_t done = 0; done != leaves.size();) {
    const std::vector<std::uint32_t> about = (pool_.facts_about(leaves[done++]->variable) & left).members();
    for (auto number = about.rbegin(); number != about.rend(); ++number) {
      if (taken.size() == kMostPremises || ++considered > kMostConsidered) return Facts(taken);
      left.erase(*number);
      const auto alike = [&](std::uint32_t other) {
        return bound_alike(constraints_.at(other), constraints_.at(*number));
      };
      if (std::any_of(taken.begin(), taken.end(), alike)) continue;
      taken.push_back(*number);
      const Exprs& more = pool_.leaves(pool_.fact(*number));
      leaves.insert(leaves.end(), more.begin(), more.end());
    }
  }
  return Facts(taken);
}

Expr Knowledge::decided(Expr comparison, const Facts& known, Facts& used) {
  if (!is_plain_comparison(comparison)) return comparison;
  const Expr a = comparison->args[0];
  const Expr b = comparison->args[1];
  const Expr line = line_of(pool_, comparison);
  Facts premises = premises_for(comparison, known);
  std::vector<Constraint> constraints;
  for (const std::uint32_t number : premises.members()) constraints.push_back(constraints_.at(number));
  const bool unequal = !(unequal_[line] & known).empty();
  premises |= unequal_[line] & known;
  if (premises.empty() && line->number == nullptr) return comparison;
  std::array<bool, 2> possible{};
  for (const auto& [op, sign] :
       {std::pair(Op::Less, -1), std::pair(Op::Greater, 1), std::pair(Op::Equal, 0)}) {
    bool& outcome = possible.at(imp::holds_at(comparison->op, sign) ? 1 : 0);
    if (outcome || (sign == 0 && unequal)) continue;
    std::vector<Constraint> all = constraints;
    all.push_back(constraint_of(op, a, b));
    outcome = !contradictory(std::move(all));
  }
  if (possible[0] && possible[1]) return comparison;
  used |= premises;
  return pool_.truth(possible[1]);
}

Expr Knowledge::simplified(Expr expr, const Facts& known, Facts& used) {
  if (expr->op == Op::Variable) return constant_for(expr, known, used);
  if (expr->args.empty()) return expr;
  Exprs args;
  for (const Expr arg : expr->args) args.push_back(simplified(arg, known, used));
  const Expr result = fold(pool_, expr->op, std::move(args));
  return imp::is_comparison(expr->op) && result->open == 0 ? decided(result, known, used) : result;
}

}  // namespace surd::flow

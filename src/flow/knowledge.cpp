#include "flow/knowledge.hpp"

#include <array>

#include "flow/fold.hpp"
#include "flow/linear.hpp"

namespace surd::flow {
namespace {

constexpr std::size_t kMostPremises = 10;
constexpr std::uint32_t kLargestFact = 200;

bool is_plain_comparison(Expr expr) {
  if (!imp::is_comparison(expr->op) || expr->quantified || expr->size > kLargestFact) return false;
  if (!expr->inexact) return true;
  const Polynomial form = constraint_of(Op::Equal, expr->args[0], expr->args[1]).form;
  return std::none_of(form.begin(), form.end(),
                      [](const auto& term) { return !term.first.empty() && term.first[0]->inexact; });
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
  if (is_plain_comparison(fact)) comparisons_.insert(number);
  if (has_cases(fact)) with_cases_.insert(number);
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

Expr Knowledge::decided(Expr comparison, const Facts& known, Facts& used) {
  if (!is_plain_comparison(comparison)) return comparison;
  const Expr a = comparison->args[0];
  const Expr b = comparison->args[1];
  const Polynomial line = imp::primitive(constraint_of(Op::Equal, a, b).form);
  Facts premises;
  std::vector<Constraint> constraints;
  bool unequal = false;
  Exprs leaves = pool_.leaves(comparison);
  for (std::size_t i = 0; i < leaves.size() && premises.size() < kMostPremises; ++i) {
    for (const VariableId number :
         ((pool_.facts_about(leaves[i]->variable) & known & comparisons_) - premises).members()) {
      const Expr fact = pool_.fact(number);
      Constraint constraint = constraint_of(fact->op, fact->args[0], fact->args[1]);
      if (premises.size() == kMostPremises ||
          (fact->op == Op::NotEqual && imp::primitive(constraint.form) != line))
        continue;
      premises.insert(number);
      unequal |= fact->op == Op::NotEqual;
      if (fact->op != Op::NotEqual) constraints.push_back(std::move(constraint));
      leaves.insert(leaves.end(), pool_.leaves(fact).begin(), pool_.leaves(fact).end());
    }
  }
  if (premises.empty() && !imp::constant_value(line)) return comparison;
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

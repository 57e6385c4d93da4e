#include "check/witness/counterexample.hpp"

namespace surd::witness {
namespace {

constexpr std::size_t kMostShown = 60;

/// Empty for an algebraic number.
std::string rational_text(const SExpression& value) {
  if (!value.atom.empty())
    return value.atom.ends_with(".0") ? value.atom.substr(0, value.atom.size() - 2) : value.atom;
  const std::vector<SExpression>& items = value.items;
  if (items.size() == 2 && items[0].atom == "-") return "-" + rational_text(items[1]);
  if (items.size() == 3 && items[0].atom == "/")
    return rational_text(items[1]) + "/" + rational_text(items[2]);
  return "";
}

std::string value_text(const SolverAnswer& answer, std::size_t position) {
  for (const std::vector<SExpression>& model : answer.models) {
    std::string text = rational_text(model[position]);
    if (text.ends_with('?')) return "about " + text.substr(0, text.size() - 1);
    if (!text.empty()) return text;
  }
  return "an irrational number";
}

Expr base_of(Expr array) {
  while (array->op != imp::Op::Variable) array = array->args[array->op == imp::Op::If ? 1 : 0];
  return array;
}

}  // namespace

void Counterexample::ask_for(const std::vector<Goal>& goals, Script& script) {
  for (const Goal& goal : goals) {
    if (!goal.formula->quantified && truths_.emplace(goal.formula, terms_.size()).second)
      terms_.push_back(script.term(goal.formula));
    ask_for(goal.parts, script);
  }
}

Counterexample::Counterexample(Pool& pool, const Query& query, Script& script) : query_(query) {
  ask_for(query.goals, script);
  Exprs formulas = query.hypotheses;
  for (const Goal& goal : query.goals) formulas.push_back(goal.formula);
  const auto show = [&](const std::string& name, const Exprs& subscripts, Expr value) {
    const auto quantified = [](Expr part) { return part->quantified || part->open != 0; };
    if (entries_.size() == kMostShown || quantified(value) ||
        std::any_of(subscripts.begin(), subscripts.end(), quantified))
      return;
    entries_.push_back({name, terms_.size(), subscripts.size()});
    for (const Expr index : subscripts) terms_.push_back(script.term(index));
    terms_.push_back(script.term(value));
  };
  for (const auto& shown : query.shown) {
    const Expr value = shown.second;
    if (value->dimensions == 0) {
      show(shown.first, {}, value);
      continue;
    }
    imp::for_each_subterm(pool.make(imp::Op::And, formulas), [&](Expr part) {
      if ((part->op != imp::Op::Select && part->op != imp::Op::Store) || base_of(part->args[0]) != value)
        return;
      const Exprs subscripts(part->args.begin() + 1, part->args.begin() + value->dimensions + 1);
      show(shown.first, subscripts, pool.select(value, subscripts));
    });
  }
}

std::string Counterexample::failure(const std::vector<Goal>& goals, const SolverAnswer& answer) const {
  const auto says = [&](const Goal& goal, const char* truth) {
    return !answer.models.empty() && truths_.contains(goal.formula) &&
           answer.models[0][truths_.at(goal.formula)].atom == truth;
  };
  auto found =
      std::find_if(goals.begin(), goals.end(), [&](const Goal& goal) { return says(goal, "false"); });
  if (found == goals.end())
    found = std::find_if(goals.begin(), goals.end(), [&](const Goal& goal) { return !says(goal, "true"); });
  if (found == goals.end()) return "it fails in some state";
  std::string text = found->failure;
  for (const Goal& alternative : found->parts)
    text += (text.empty() ? "" : "; ") + alternative.failure + ", " + failure(alternative.parts, answer);
  return text;
}

State Counterexample::state(const SolverAnswer& answer) const {
  std::map<std::string, std::string> values;
  for (const Entry& entry : answer.models.empty() ? std::vector<Entry>() : entries_) {
    std::string name = entry.name;
    for (std::size_t i = 0; i < entry.subscripts; ++i)
      name += "[" + value_text(answer, entry.first + i) + "]";
    values.emplace(name, value_text(answer, entry.first + entry.subscripts));
  }
  return {values.begin(), values.end()};
}

}  // namespace surd::witness

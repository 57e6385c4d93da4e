#include "check/witness/related.hpp"

#include <fmt/core.h>

namespace surd::witness {

Expr RelatedStates::symbol(Expr leaf) {
  return leaf->primed && !relation_.differ.contains(leaf->variable) ? pool_.variable(leaf->variable) : leaf;
}

Expr RelatedStates::value(Expr leaf) {
  const Expr own = symbol(leaf);
  // A definition that leads back to its own variable finds the symbol there, which is equal to it.
  if (const auto [entry, added] = values_.try_emplace(own, own); !added) return entry->second;
  used_.push_back(own);
  if (!definitions_) {
    definitions_.emplace();
    for (const Expr fact : relation_.facts) {
      if (fact->op == imp::Op::Equal && fact->args[0]->op == imp::Op::Variable &&
          fact->args[1]->sort <= fact->args[0]->sort)
        definitions_->emplace(symbol(fact->args[0]), fact->args[1]);
    }
  }
  const auto found = definitions_->find(own);
  const Expr result = found == definitions_->end() ? own : after(found->second, {}, {});
  return values_[own] = result;
}

imp::Valuation RelatedStates::source() {
  return [this](Expr leaf) { return value(leaf); };
}

imp::Valuation RelatedStates::target() {
  return [this](Expr leaf) { return value(pool_.variable(leaf->variable, true)); };
}

Expr RelatedStates::after(Expr formula, const Bindings& target, const Bindings& source) {
  const imp::Valuation before = this->source();
  return pool_.substitute(
      formula, [&](Expr leaf) { return value_after(leaf->primed ? target : source, before, leaf); });
}

void RelatedStates::require(Query& query, Expr guard, const Relation& next, const Bindings& target,
                            const Bindings& source, const std::function<std::string()>& place) {
  VariableSet doubtful = relation_.differ;
  for (const Bindings* changes : {&target, &source}) {
    for (const auto& change : *changes) doubtful.insert(change.first);
  }
  for (const VariableId id : (doubtful - next.differ).members()) {
    const Expr in_target = after(pool_.variable(id, true), target, source);
    const Expr equal = pool_.equality(in_target, after(pool_.variable(id), target, source));
    query.require(pool_.implication(guard, equal),
                  [&] { return fmt::format("{} is not the same in both at {}", pool_[id].name, place()); });
  }
  const auto changed = [&](Expr leaf) { return (leaf->primed ? target : source).contains(leaf->variable); };
  auto before = relation_.facts.begin();
  for (const Expr fact : next.facts) {
    while (before != relation_.facts.end() && (*before)->id < fact->id) ++before;
    const Exprs& leaves = pool_.leaves(fact);
    if (before != relation_.facts.end() && *before == fact &&
        std::none_of(leaves.begin(), leaves.end(), changed))
      continue;
    query.require(pool_.implication(guard, after(pool_.all({pool_.domain(fact), fact}), target, source)),
                  [&] { return fmt::format("{} does not hold at {}", imp::text(fact), place()); });
  }
}

void RelatedStates::complete(Query& query, Detail detail) {
  if (query.goals.empty()) return;
  const Exprs facts = detail == Detail::Whole
                          ? relation_.facts
                          : connected(pool_, relation_.facts, used_, [&](Expr leaf) { return symbol(leaf); });
  const Exprs used = used_;
  for (const Expr fact : facts)
    query.hypotheses.push_back(after(pool_.all({pool_.domain(fact), fact}), {}, {}));
  if (detail == Detail::Brief) return;
  for (const Expr own : used) query.shown.emplace_back(imp::text(own), values_.at(own));
}

}  // namespace surd::witness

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
  if (relation_.facts.empty() || !relation_.definitions->of.contains(own->variable)) return own;
  Expr result = nullptr;
  for (const std::uint32_t number :
       (relation_.definitions->of.at(own->variable) & relation_.facts).members()) {
    const Exprs& sides = pool_.fact(number)->args;
    if (symbol(sides[0]) != own) continue;
    if (result != nullptr || pool_.mentions(sides[1], own->variable)) spare_.insert(number);
    if (result == nullptr) result = after(sides[1], {}, {});
  }
  return values_[own] = result != nullptr ? result : own;
}

Expr RelatedStates::asserted(Expr fact, const Bindings& target, const Bindings& source) {
  return after(pool_.all({pool_.domain(fact), fact}), target, source);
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
  imp::Facts kept = relation_.facts;
  for (const Bindings* changes : {&target, &source}) {
    for (const auto& change : *changes) {
      doubtful.insert(change.first);
      const Expr leaf = pool_.variable(change.first, changes == &target);
      for (const std::uint32_t number : (pool_.facts_about(change.first) & kept).members()) {
        const Exprs& leaves = pool_.leaves(pool_.fact(number));
        if (std::find(leaves.begin(), leaves.end(), leaf) != leaves.end()) kept.erase(number);
      }
    }
  }
  for (const VariableId id : (doubtful - next.differ).members()) {
    const Expr in_target = after(pool_.variable(id, true), target, source);
    const Expr equal = pool_.equality(in_target, after(pool_.variable(id), target, source));
    query.require(pool_.implication(guard, equal),
                  [&] { return fmt::format("{} is not the same in both at {}", pool_[id].name, place()); });
  }
  for (const Expr fact : pool_.conditions(next.facts - kept)) {
    query.require(pool_.implication(guard, asserted(fact, target, source)),
                  [&] { return fmt::format("{} does not hold at {}", imp::text(fact), place()); });
  }
}

void RelatedStates::complete(Query& query, Detail detail) {
  if (query.goals.empty()) return;
  const std::size_t named = used_.size();
  imp::Facts left = relation_.facts;
  const auto assume = [&](const imp::Facts& facts) {
    for (const Expr fact : pool_.conditions(facts)) query.hypotheses.push_back(asserted(fact, {}, {}));
    left -= facts;
  };
  // A fact may use more variables, and so bring in more facts. A total definition has been used, or says
  // nothing.
  for (std::size_t done = 0; done != used_.size() && !left.empty();) {
    const imp::Facts idle = relation_.definitions->total - spare_;
    assume((pool_.facts_about(used_[done++]->variable) & left) - idle);
  }
  if (detail == Detail::Brief) return;
  assume(relation_.facts & left);
  for (std::size_t i = 0; i < named; ++i) query.shown.emplace_back(imp::text(used_[i]), values_.at(used_[i]));
}

}  // namespace surd::witness

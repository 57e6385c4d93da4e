#include "check/witness/obligation.hpp"

namespace surd::witness {

Exprs connected(Pool& pool, const Exprs& facts, const Exprs& seeds, const imp::Valuation& canonical) {
  const auto key = [&](Expr leaf) { return canonical ? canonical(leaf) : leaf; };
  std::vector<bool> taken(facts.size());
  std::unordered_map<Expr, std::vector<std::size_t>> by_leaf;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    taken[i] = pool.leaves(facts[i]).empty();
    for (const Expr leaf : pool.leaves(facts[i])) by_leaf[key(leaf)].push_back(i);
  }
  for (Exprs waiting = seeds; !waiting.empty();) {
    const auto entry = by_leaf.extract(key(waiting.back()));
    waiting.pop_back();
    if (entry.empty()) continue;
    for (const std::size_t i : entry.mapped()) {
      if (!taken[i])
        waiting.insert(waiting.end(), pool.leaves(facts[i]).begin(), pool.leaves(facts[i]).end());
      taken[i] = true;
    }
  }
  Exprs result;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    if (taken[i]) result.push_back(facts[i]);
  }
  return result;
}

}  // namespace surd::witness

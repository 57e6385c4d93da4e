#pragma once

#include "check/witness/chain.hpp"

namespace surd::witness {

/// Facts that each path to a location has established and not disturbed since: assumptions, invariants,
/// tests, assignments, and the side from which a counter started. Each is defined and true there.
class AvailableFacts {
 public:
  AvailableFacts(Pool& pool, const System& system);

  bool reaches(Place place) const { return before_[place].has_value(); }
  Exprs at(Place place) const;

 private:
  void add(VariableSet& facts, Expr condition);
  VariableSet after(const imp::Node& node, const VariableSet& before);
  bool survives(Expr fact, const imp::Node& node);
  Expr range_of(const imp::Statement& loop);

  Pool& pool_;
  Exprs facts_;
  std::unordered_map<Expr, VariableId> numbers_;
  std::unordered_map<VariableId, VariableSet> about_;
  VariableSet counters_;
  std::vector<std::optional<VariableSet>> before_;  ///< Numbers of facts.
};

}  // namespace surd::witness

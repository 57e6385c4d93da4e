#pragma once

#include "check/witness/chain.hpp"

namespace surd::witness {

/// Facts that each path to a location has established and not disturbed since: assumptions, invariants,
/// tests, assignments, and the side from which a counter started. Each is defined and true there.
class AvailableFacts {
 public:
  AvailableFacts(Pool& pool, const System& system);

  bool reaches(Place place) const { return before_[place].has_value(); }
  Exprs at(Place place) const { return pool_.conditions(before_[place].value_or(imp::Facts())); }

 private:
  void add(imp::Facts& facts, Expr condition) { facts |= pool_.facts(imp::conjuncts(condition)); }
  imp::Facts after(const imp::Node& node, const imp::Facts& before);
  bool survives(Expr fact, const imp::Node& node);
  Expr range_of(const imp::Statement& loop);

  Pool& pool_;
  VariableSet counters_;
  std::vector<std::optional<imp::Facts>> before_;
};

}  // namespace surd::witness

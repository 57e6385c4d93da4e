#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// What falls in each round of a loop that has no loop inside: its own variant, or the distance of its index
/// from a bound that stays fixed. Empty if nothing is known to.
Exprs variant_of(Pool& pool, const Statement& loop);

/// Which statements can affect the outputs or whether the program ends. A variable counts as read only by
/// such a statement, and never by an invariant.
class Need {
 public:
  Need(Pool& pool, const Unit& unit);

  bool has(const Statement& statement) const { return needed_.contains(&statement); }
  bool assigns(Place place, VariableId id) const { return live_[system_[place].next].contains(id); }
  /// The loop is needed only because it may not end.
  bool only_may_not_end(const Statement& loop) const;

 private:
  void survey(const Block& block, const Statement* parent, const std::set<std::string>& targets);
  void mark(const Statement* statement);
  void update(Place place);

  Pool& pool_;
  const System& system_;
  std::unordered_map<const Statement*, const Statement*> parents_;
  std::unordered_set<const Statement*> needed_;
  std::vector<VariableSet> live_;
  std::set<Place, std::greater<>> waiting_;
};

}  // namespace surd::flow

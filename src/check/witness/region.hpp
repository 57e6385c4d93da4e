#pragma once

#include <set>

#include "check/witness/chain.hpp"

namespace surd::witness {

/// Consecutive statements without a loop or a goto, and the `for` loops around them, outermost first.
struct Piece {
  Place first = 0;
  Place last = 0;
  std::vector<const imp::Statement*> loops{};
  VariableSet read{};
  VariableSet written{};
};

/// Consecutive statements whose only loops are `for` loops. They run each piece once for each value of its
/// indices, in the order of the indices and then of the text.
class Region {
 public:
  /// A piece begins at each of `starts`, and all that has an effect has to be in one. Throws Fault::Rejected,
  /// with `name` in the message, if the statements are not of this form.
  Region(Pool& pool, const System& system, Place start, std::size_t statements, std::set<Place> starts,
         std::string name);

  /// Throws unless the bounds depend on none of `all_written`, and `all_indices` are used only inside their
  /// loops.
  void require_fixed_ranges(const VariableSet& all_indices, const VariableSet& all_written) const;

  const System& system;
  std::map<Place, Piece> pieces;
  Place exit = 0;
  VariableSet indices;
  VariableSet read;
  VariableSet written;  ///< Without the indices.
  std::vector<Place> invariants;

 private:
  using Loops = std::vector<const imp::Statement*>;

  [[noreturn]] void reject(const imp::Statement& statement, const std::string& problem) const;
  void add(const std::vector<const imp::Statement*>& statements, const Loops& loops);
  void extend(Piece& piece, const imp::Statement& statement);

  Pool& pool_;
  std::set<Place> starts_;
  std::string name_;
  std::vector<Loops> nests_;  ///< For each loop, those around it and then itself.
};

}  // namespace surd::witness

#pragma once

#include <vector>

#include "fixed/ref.hpp"

namespace surd::fixed {

/// A node of a dag, as far as the order of work goes. As in a Graph, node 1 is true.
struct Job {
  /// Whether it is done as soon as it can be, to let go of its operands. `IfLast`: if no other job needs
  /// them.
  enum class Haste { None, IfLast, Always };

  Refs args;            ///< They are computed in this order.
  bool select = false;  ///< Its operands are a condition and two arms.
  Haste haste = Haste::None;
};

/// A job that is done just where all of `guard` holds. Each part of a guard has a value where those before it
/// hold.
struct Turn {
  Id id = 0;
  Refs guard;
  /// The operands that it reads. A select has only one if the guard settles its condition.
  Refs args;
};

/// Code without loops that does each job at most once, and only on the branches that may need it.
struct Schedule {
  std::vector<Turn> turns;
  std::vector<std::size_t> ends;  ///< For each goal, the number of turns after which it has its value.
};

Schedule schedule(const std::vector<Job>& jobs, const Refs& goals);

/// Whether no run takes both turns.
bool exclusive(const Turn& a, const Turn& b);

}  // namespace surd::fixed

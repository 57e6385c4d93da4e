#pragma once

#include <vector>

#include "fixed/graph.hpp"
#include "fixed/schedule.hpp"

namespace surd::fixed {

/// A function as a graph. Its inputs are made first, and its results mean something where `domain` holds.
struct Lowered {
  Graph graph;
  Refs inputs;
  Ref domain = kTrue;
  Refs results;
  std::vector<bool> truths;  ///< Which of the results are Booleans.

  Refs conditions() const { return graph.conjuncts(domain); }
  /// Its goals are the inputs, the conditions and the results. It holds few numbers at a time, and its turns
  /// have their operands in the order of their nodes.
  Schedule scheduled() const;
};

/// The same function without the tests that earlier ones settle. A domain repeats many of them.
Lowered pruned(const Lowered& function);

}  // namespace surd::fixed

#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// Where roots and quotients flow into tests.
struct Taint {
  /// For each node, the variables whose values may yet reach a comparison, abs, min or max.
  std::vector<VariableSet> tested;
  /// The variables that may hold a root or a quotient, and that reach a test from somewhere.
  VariableSet split;
};

/// Throws Fault::Limit if one of those is an array.
Taint find_taint(Pool& pool, const System& system);

}  // namespace surd::flow

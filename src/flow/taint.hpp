#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// A comparison, or abs, min or max, which hide one.
inline bool is_test(Op op) {
  return imp::is_comparison(op) || op == Op::Abs || op == Op::Min || op == Op::Max;
}

/// Where roots and quotients flow into tests.
struct Taint {
  /// For each node, the variables whose values may yet reach a test.
  std::vector<VariableSet> tested;
  /// The variables that may hold a root or a quotient, and that reach a test from somewhere.
  VariableSet split;
};

Taint find_taint(Pool& pool, const System& system);

}  // namespace surd::flow

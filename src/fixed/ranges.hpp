#pragma once

#include <limits>
#include <vector>

#include "fixed/graph.hpp"

namespace surd::fixed {

/// A set of doubles.
struct Range {
  using Limits = std::numeric_limits<double>;
  static constexpr int kFinestGrain = Limits::min_exponent - Limits::digits;
  static constexpr int kCoarsestGrain = Limits::max_exponent - 1;

  double low = Limits::lowest();
  double high = Limits::max();
  double smallest = 0;       ///< No magnitude but 0 is below it.
  int grain = kFinestGrain;  ///< All are multiples of 2 to this power.

  double largest() const;
};

/// For each of the inputs, a range that holds it wherever `condition` is true.
std::vector<Range> input_ranges(const Graph& graph, Ref condition, std::size_t inputs);

}  // namespace surd::fixed

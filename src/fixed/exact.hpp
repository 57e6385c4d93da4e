#pragma once

#include <cstdint>
#include <vector>

#include "fixed/lowered.hpp"
#include "fixed/sizes.hpp"

namespace surd::fixed {

/// The integer code of a function, with a place in memory for each value.
struct Exact {
  static constexpr std::int64_t kNowhere = -1;

  Lowered function;
  Refs conditions;    ///< The domain's conjuncts.
  Schedule schedule;  ///< Its goals are the inputs, the conditions and the results.
  std::vector<Size> sizes;
  /// For each node that is needed as a number, where its head word is; `Size::room` limbs follow it.
  std::vector<std::int64_t> places;
  /// For each small node but the constants, its byte.
  std::vector<std::int64_t> flags;
  std::int64_t word_count = 0;
  std::int64_t flag_count = 0;

  /// The most by which a result is off, in units of its last place.
  double error() const;
};

/// The inputs are checked against their ranges before anything is computed from them.
Exact plan_exact(Lowered function, const std::vector<Range>& ranges);

}  // namespace surd::fixed

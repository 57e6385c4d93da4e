#pragma once

#include <cstdint>
#include <vector>

#include "fixed/ranges.hpp"
#include "fixed/schedule.hpp"

namespace surd::fixed {

constexpr std::int64_t kLimbBits = 64;

/// Bounds on a node's value, which is held as an integer times a power of 2.
struct Size {
  std::int64_t low = 0;  ///< The power is at least this.
  double fraction = 0;   ///< The magnitude is at most fraction * 2^high, and the fraction is below 1.
  std::int64_t high = 0;
  std::int64_t bits = 0;  ///< Of the integer.
  std::int64_t room = 0;  ///< The limbs that the node's operation may write.
  double error = 0;       ///< Relative, in units of 2^-63.
};

/// A size for each node of the schedule. Throws Fault::Limit if one is past what the C can count.
std::vector<Size> sizes(const Graph& graph, const Schedule& schedule, const std::vector<Range>& inputs);

/// value = odd * 2^exponent
struct Dyadic {
  mpz_class odd;
  std::int64_t exponent = 0;
};

/// The denominator is a power of 2.
Dyadic dyadic(const mpq_class& value);

}  // namespace surd::fixed

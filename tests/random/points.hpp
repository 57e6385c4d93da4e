#pragma once

#include <cstdint>
#include <vector>

#include "core/theory.hpp"
#include "eval/value.hpp"

namespace surd::random {

using Point = std::vector<Value>;

/// Arguments for a function, from a few small rationals that often repeat, so that ties and zeros are
/// common. Nearly all meet the function's preconditions. A constant gets one point, whatever the count.
std::vector<Point> generate_points(std::uint64_t seed, const Function& function, std::size_t count);

}  // namespace surd::random

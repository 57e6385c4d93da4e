#include "fixed/sizes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace surd::fixed {
namespace {

// The C adds two exponents and two lengths in 32 bits.
constexpr std::int64_t kLargestExponent = std::int64_t{1} << 28U;

std::int64_t limbs(std::int64_t bits) {
  return (bits + kLimbBits - 1) / kLimbBits;
}

double rounded_up(double x) {
  return std::nextafter(x, Range::Limits::max());
}

/// That of a value that is a multiple of 2^low, is at most magnitude * 2^scale, and has at most `bits` bits.
Size bounded(std::int64_t low, double magnitude, std::int64_t scale, std::int64_t bits) {
  int exponent = 0;
  Size size{low, std::frexp(magnitude, &exponent)};
  size.high = scale + exponent;
  size.bits = std::clamp<std::int64_t>(size.high - low, 1, bits);
  size.room = limbs(size.bits);
  return size;
}

/// The bound of `size` over 2^high, for a `high` that is not below its own.
double share(const Size& size, std::int64_t high) {
  return std::ldexp(size.fraction, static_cast<int>(std::max(size.high - high, -kLimbBits)));
}

Size sum_size(const Size& a, const Size& b) {
  const std::int64_t high = std::max(a.high, b.high);
  const std::int64_t low = std::min(a.low, b.low);
  Size size = bounded(low, rounded_up(share(a, high) + share(b, high)), high, 4 * kLargestExponent);
  size.room = std::max(size.room, limbs(high - low + 1));
  return size;
}

Size product_size(const Size& a, const Size& b) {
  Size size = bounded(a.low + b.low, rounded_up(a.fraction * b.fraction), a.high + b.high, a.bits + b.bits);
  size.room = limbs(a.bits) + limbs(b.bits);
  size.error = a.error + b.error + (a.error > 0 && b.error > 0 ? 1 : 0);
  return size;
}

Size either_size(const Size& a, const Size& b) {
  if (a.bits == 0 || b.bits == 0) return a.bits == 0 ? b : a;
  const std::int64_t high = std::max(a.high, b.high);
  Size size = bounded(std::min(a.low, b.low), std::max(share(a, high), share(b, high)), high,
                      std::max(a.bits, b.bits));
  size.error = std::max(a.error, b.error);
  return size;
}

/// One limb, whose value is between 2^least and 2^high unless it is 0.
Size rounded_size(std::int64_t least, std::int64_t high, double error) {
  Size size = bounded(least - kLimbBits, 1, high, kLimbBits);
  size.error = error;
  return size;
}

/// The errors count one unit for each operand that is cut to 64 bits, one for each cut after that, and one
/// for the products of errors.
Size node_size(const Graph& graph, const Turn& turn, const std::vector<Size>& known,
               const std::vector<Range>& inputs) {
  const Node& node = graph[turn.id];
  if (turn.id == kNought.id) return {};
  if (node.small) return bounded(0, 1, 0, 1);
  if (node.kind == Kind::Input) {
    const Range& range = inputs[node.index];
    const double largest = std::max(range.largest(), std::ldexp(1.0, range.grain));
    return bounded(range.grain, largest, 0, Range::Limits::digits);
  }
  if (const auto value = graph.value({turn.id})) {
    const Dyadic parts = dyadic(*value);
    long bits = 0;
    const double fraction = rounded_up(mpz_get_d_2exp(&bits, parts.odd.get_mpz_t()));
    return bounded(parts.exponent, fraction, parts.exponent + bits, bits);
  }
  const Size& a = known[turn.args[turn.args.size() == 3 ? 1 : 0].id];
  const Size& b = known[turn.args.back().id];
  switch (node.kind) {
    case Kind::Add:
      if (!node.rounded) return sum_size(a, b);
      return rounded_size(std::min(a.low, b.low), std::max(a.high, b.high) + 1,
                          std::max(a.error, b.error) + 4);
    case Kind::Mul: return product_size(a, b);
    case Kind::Quotient: return rounded_size(a.low - b.high, a.high - b.low, a.error + b.error + 4);
    case Kind::Root: return rounded_size(a.low / 2 - 1, a.high / 2 + 1, a.error / 2 + 3);
    default: {
      Size size = either_size(a, b);
      size.room = limbs(size.bits);
      return size;
    }
  }
}

}  // namespace

Dyadic dyadic(const mpq_class& value) {
  if (value == 0) return {};
  const mp_bitcnt_t zeros = mpz_scan1(value.get_num_mpz_t(), 0);
  return {value.get_num() >> zeros,
          static_cast<std::int64_t>(zeros) - static_cast<std::int64_t>(mpz_scan1(value.get_den_mpz_t(), 0))};
}

std::vector<Size> sizes(const Graph& graph, const Schedule& schedule, const std::vector<Range>& inputs) {
  std::vector<Size> all(graph.size());
  for (const Turn& turn : schedule.turns) {
    Size& size = all[turn.id] = node_size(graph, turn, all, inputs);
    // The test works out a remainder, with one bit to spare.
    if (graph[turn.id].kind == Kind::Multiple) size.room = limbs(all[turn.args[1].id].bits + 1);
    if (std::max(std::abs(size.low), std::abs(size.high)) > kLargestExponent)
      throw Error(Fault::Limit, {},
                  fmt::format("it has a value with an exponent beyond {}", kLargestExponent));
  }
  return all;
}

}  // namespace surd::fixed

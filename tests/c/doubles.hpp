#pragma once

#include <cmath>

#include "c/harness.hpp"
#include "random/dice.hpp"

namespace surd::test {

/// Seeded doubles that are hard on exact code.
class DoubleDice : public random::Dice {
 public:
  using Dice::Dice;
  using Limits = std::numeric_limits<double>;

  int integer(int low, int high) {
    return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1));
  }
  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(below(std::size_t{1} << 53U)), -53);
  }
  double any(double size) { return between(-size, size); }
  double nudged(double x) { return std::nextafter(x, percent(50) ? Limits::max() : Limits::lowest()); }

  /// Of any exponent, and often at an end of the doubles or of the filter's window.
  double extreme() {
    const double sign = percent(50) ? 1 : -1;
    if (percent(20))
      return sign * one_of({Limits::max(), Limits::min(), Limits::denorm_min(), 0x1p128, 0x1p-128});
    const int exponent =
        one_of({integer(-1074, 1023), integer(-1074, -1015), integer(1000, 1023), integer(-130, 130)});
    return sign * std::ldexp(percent(20) ? 2 - Limits::epsilon() : between(1, 2), exponent);
  }

  /// Mostly small numbers that repeat, so that ties and zeros are common.
  Doubles point(const Entry& entry) {
    const int style = integer(0, 9);
    const int scale = style == 4 ? integer(-1074, 1019) : style == 5 ? integer(-130, 130) : 0;
    Doubles point;
    for (const fixed::Scalar& input : entry.inputs) {
      double x = one_of({0.0, -0.0, 1.0, 1.0, 1.0, -1.0, -1.0, 2.0, 2.0, 4.0, -2.0, 3.0, -3.0, 5.0, 8.0, 9.0,
                         0.5, 0.25, 0.1});
      if (!input.is_real()) {
        point.push_back(
            integer(percent(90) ? 0 : -1, static_cast<int>(std::max<std::size_t>(input.labels.size(), 1))));
        continue;
      }
      if (style == 3 && percent(40)) x = nudged(x);
      if ((style == 6 || style == 7) && percent(85)) x = between(-4, 10);
      if (style >= 8 && percent(style == 8 ? 40 : 90)) x = extreme();
      if (style == 8 && percent(3))
        x = one_of({Limits::infinity(), -Limits::infinity(), Limits::quiet_NaN()});
      point.push_back(!point.empty() && percent(12) ? among(point) : std::ldexp(x, scale));
    }
    return point;
  }

  void add_points(Entry& entry, std::size_t count) {
    for (std::size_t i = 0; i < (entry.inputs.empty() ? 1 : count); ++i) entry.points.push_back(point(entry));
  }
};

}  // namespace surd::test

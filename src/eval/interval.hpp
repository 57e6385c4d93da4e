#pragma once

#include <optional>

#include "eval/float.hpp"

namespace surd {

/// Bounds on a real number. Either may be infinite; neither is NaN. Every operation rounds outwards, to the
/// precision that it is given.
struct Interval {
  Float low;
  Float high;

  static Interval around(const mpq_class& value, mpfr_prec_t precision);
  static Interval sum(const Interval& a, const Interval& b, mpfr_prec_t precision);
  static Interval difference(const Interval& a, const Interval& b, mpfr_prec_t precision);
  static Interval product(const Interval& a, const Interval& b, mpfr_prec_t precision);
  /// The number in `b` is not 0, though its bounds may not show that yet.
  static Interval quotient(const Interval& a, const Interval& b, mpfr_prec_t precision);
  /// The number in `a` is not negative, though its lower bound may be.
  static Interval root(const Interval& a, mpfr_prec_t precision);

  /// The sign of the number, if the bounds tell it.
  std::optional<int> sign() const;
  /// Both bounds are less than 2^exponent in size.
  bool within(mpfr_exp_t exponent) const;
};

}  // namespace surd

#include "eval/interval.hpp"

namespace surd {
namespace {

Interval blank(mpfr_prec_t precision) {
  return {Float(precision), Float(precision)};
}

/// The hull of an operation's values at the four corners. A corner that is NaN (0 * inf, inf / inf) counts
/// as 0: an infinite bound stands for a finite number.
Interval corners(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const Interval& a,
                 const Interval& b, mpfr_prec_t precision) {
  Interval result = blank(precision);
  mpfr_set_inf(result.low.get(), 1);
  mpfr_set_inf(result.high.get(), -1);
  Float corner(precision);
  for (const Float* x : {&a.low, &a.high}) {
    for (const Float* y : {&b.low, &b.high}) {
      const bool exact = operation(corner.get(), x->get(), y->get(), MPFR_RNDD) == 0;
      if (mpfr_nan_p(corner.get()) != 0) mpfr_set_zero(corner.get(), 1);
      mpfr_min(result.low.get(), result.low.get(), corner.get(), MPFR_RNDD);
      if (!exact) mpfr_nextabove(corner.get());
      mpfr_max(result.high.get(), result.high.get(), corner.get(), MPFR_RNDU);
    }
  }
  return result;
}

bool below(const Float& bound, mpfr_exp_t exponent) {
  return bound.is_finite() && (mpfr_zero_p(bound.get()) != 0 || mpfr_get_exp(bound.get()) <= exponent);
}

}  // namespace

Interval Interval::around(const mpq_class& value, mpfr_prec_t precision) {
  Interval result = blank(precision);
  mpfr_set_q(result.low.get(), value.get_mpq_t(), MPFR_RNDD);
  mpfr_set_q(result.high.get(), value.get_mpq_t(), MPFR_RNDU);
  return result;
}

Interval Interval::sum(const Interval& a, const Interval& b, mpfr_prec_t precision) {
  Interval result = blank(precision);
  mpfr_add(result.low.get(), a.low.get(), b.low.get(), MPFR_RNDD);
  mpfr_add(result.high.get(), a.high.get(), b.high.get(), MPFR_RNDU);
  return result;
}

Interval Interval::difference(const Interval& a, const Interval& b, mpfr_prec_t precision) {
  Interval result = blank(precision);
  mpfr_sub(result.low.get(), a.low.get(), b.high.get(), MPFR_RNDD);
  mpfr_sub(result.high.get(), a.high.get(), b.low.get(), MPFR_RNDU);
  return result;
}

Interval Interval::product(const Interval& a, const Interval& b, mpfr_prec_t precision) {
  return corners(mpfr_mul, a, b, precision);
}

Interval Interval::quotient(const Interval& a, const Interval& b, mpfr_prec_t precision) {
  if (b.sign().value_or(0) != 0) return corners(mpfr_div, a, b, precision);
  Interval everything = blank(precision);
  mpfr_set_inf(everything.low.get(), -1);
  mpfr_set_inf(everything.high.get(), 1);
  return everything;
}

Interval Interval::root(const Interval& a, mpfr_prec_t precision) {
  Interval result = blank(precision);
  mpfr_set_zero(result.low.get(), 1);
  if (a.sign() == 1) mpfr_sqrt(result.low.get(), a.low.get(), MPFR_RNDD);
  mpfr_sqrt(result.high.get(), a.high.get(), MPFR_RNDU);
  return result;
}

std::optional<int> Interval::sign() const {
  const int from = mpfr_sgn(low.get());
  const int to = mpfr_sgn(high.get());
  if (from > 0) return 1;
  if (to < 0) return -1;
  if (from == 0 && to == 0) return 0;
  return std::nullopt;
}

bool Interval::within(mpfr_exp_t exponent) const {
  return below(low, exponent) && below(high, exponent);
}

}  // namespace surd

#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <compare>

namespace surd {

/// An MPFR number that owns its digits. It compares as in IEEE 754: NaN is unordered.
class Float {
 public:
  /// Starts as NaN.
  explicit Float(mpfr_prec_t precision) { mpfr_init2(value_, precision); }
  Float(const Float& other) : Float(other.precision()) { mpfr_set(value_, other.value_, MPFR_RNDN); }
  Float(Float&& other) noexcept : Float(MPFR_PREC_MIN) { mpfr_swap(value_, other.value_); }
  Float& operator=(Float other) noexcept {
    mpfr_swap(value_, other.value_);
    return *this;
  }
  ~Float() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }
  mpfr_srcptr get() const { return value_; }
  mpfr_prec_t precision() const { return mpfr_get_prec(value_); }
  bool is_finite() const { return mpfr_number_p(value_) != 0; }
  double to_double() const { return mpfr_get_d(value_, MPFR_RNDN); }
  /// The exact value of a finite number.
  mpq_class to_rational() const {
    mpq_class exact;
    mpfr_get_q(exact.get_mpq_t(), value_);
    return exact;
  }

  std::partial_ordering operator<=>(const Float& other) const {
    if (mpfr_unordered_p(value_, other.value_) != 0) return std::partial_ordering::unordered;
    return mpfr_cmp(value_, other.value_) <=> 0;
  }
  bool operator==(const Float& other) const { return mpfr_equal_p(value_, other.value_) != 0; }

 private:
  mpfr_t value_;
};

}  // namespace surd

#include <fmt/core.h>

#include "eval/evaluate.hpp"
#include "eval/interpreter.hpp"

namespace surd {
namespace {

constexpr long kLeastRoundingBits = 2;
constexpr long kMostRoundingBits = 1'000'000;

/// Numbers overflow at 2 to this power in binary16, 32, 64, 128 and 256.
mpfr_exp_t overflow_exponent(long precision) {
  if (precision <= 11) return 16;
  if (precision <= 24) return 128;
  if (precision <= 53) return 1024;
  return precision <= 113 ? 16384 : 262144;
}

class RoundedArithmetic {
 public:
  using Number = Float;

  explicit RoundedArithmetic(long precision) : precision_(precision) {
    if (precision < kLeastRoundingBits || precision > kMostRoundingBits) {
      throw Error(
          Fault::Input, {},
          fmt::format("a precision must be from {} to {} bits", kLeastRoundingBits, kMostRoundingBits));
    }
  }

  static bool checks_preconditions() { return false; }
  static bool is_integer(const Float& a) { return mpfr_integer_p(a.get()) != 0; }
  static std::size_t bytes(const Float& a) { return sizeof(Float) + a.precision() / 8; }

  Float literal(const mpq_class& value) const { return rounded(mpfr_set_q, value.get_mpq_t()); }
  Float negate(const Float& a) const { return rounded(mpfr_neg, a.get()); }
  Float root(const Float& a) const { return rounded(mpfr_sqrt, a.get()); }

  Float input(const Real& value) const {
    return literal(value.stand_in([&](const mpq_class& a, const mpq_class& b) {
      return sgn(a) == sgn(b) && literal(a) == literal(b);
    }));
  }

  Float apply(Op op, const Float& a, const Float& b) const {
    if (op == Op::Add) return rounded(mpfr_add, a.get(), b.get());
    if (op == Op::Sub) return rounded(mpfr_sub, a.get(), b.get());
    if (op == Op::Mul) return rounded(mpfr_mul, a.get(), b.get());
    return rounded(mpfr_div, a.get(), b.get());
  }

  Float power(const Float& a, std::uint32_t exponent) const {
    Float result = literal(1);
    for (std::uint32_t i = 0; i < exponent; ++i) result = apply(Op::Mul, result, a);
    return result;
  }

 private:
  /// MPFR's exponent range belongs to the thread, so it is narrowed only while a result is fitted into it.
  template <class Operation, class... Operands>
  Float rounded(Operation operation, Operands... operands) const {
    Float result(precision_);
    const int error = operation(result.get(), operands..., MPFR_RNDN);
    const mpfr_exp_t least = mpfr_get_emin();
    const mpfr_exp_t most = mpfr_get_emax();
    mpfr_set_emax(overflow_exponent(precision_));
    mpfr_set_emin(4 - overflow_exponent(precision_) - precision_);
    mpfr_subnormalize(result.get(), mpfr_check_range(result.get(), error, MPFR_RNDN), MPFR_RNDN);
    mpfr_set_emin(least);
    mpfr_set_emax(most);
    return result;
  }

  long precision_;
};

}  // namespace

RoundedValue evaluate_rounded(const Function& function, const std::vector<Value>& arguments, long precision,
                              Trace* trace) {
  return Interpreter(RoundedArithmetic(precision), trace).run(function, arguments);
}

RoundedValue evaluate_rounded(Term term, const Assignment& assignment, long precision, Trace* trace) {
  return Interpreter(RoundedArithmetic(precision), trace).run(term, assignment);
}

}  // namespace surd

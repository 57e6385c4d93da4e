#pragma once

#include "fixed/float_program.hpp"
#include "fixed/graph.hpp"

namespace surd::fixed {

/// What a float program knows of a real x. With u = 2^-52,
///
///     |value - x| <= steps * u * magnitude        |value| <= (1 + 2 * steps * u) * magnitude
///     low <= x <= high                            magnitude is 0, or between 2^least and 2^most
///
/// docs/c-output.md derives the rules.
struct Estimate {
  Ref value;
  Ref magnitude;
  Ref low;
  Ref high;
  int steps = 0;
  int least = 0;
  int most = 0;
  bool relative = true;         ///< The magnitude is |value|, so the value has the sign of x.
  std::optional<Ref> radius{};  ///< If low and high are the value less and plus this.

  Estimate operator-() const {
    return {-value, magnitude, -high, -low, steps, least, most, relative, radius};
  }
};

/// Arithmetic on estimates. Where `signs` is a parameter, it holds the signs that the real result can have.
class Estimates {
 public:
  /// The program gives up on an input that is not 0, unless its exponent is within this many of 0.
  static constexpr int kInputWindow = 128;

  explicit Estimates(FloatProgram& program) : program_(program) {}

  Estimate input(Ref value);
  Estimate constant(const mpq_class& value);
  Estimate add(Estimate a, Estimate b, SignSet signs);
  Estimate mul(Estimate a, Estimate b, SignSet signs);
  /// Of a real that is known not to be 0.
  Estimate inverse(Estimate a, SignSet signs);
  /// Of a real that is known to be positive.
  Estimate root(Estimate a);
  Estimate select(Ref condition, const Estimate& yes, const Estimate& no, SignSet signs);
  /// `op` is Min or Max. It needs no decision.
  Estimate extreme(FloatOp op, const Estimate& a, const Estimate& b, SignSet signs);

  // These give up unless the answer is certain.

  /// Whether the sign of a - b is in `signs`, which lacks zero.
  Ref decide(SignSet signs, Estimate a, Estimate b);
  /// Whether a / step is an integer.
  Ref is_multiple(const Estimate& a, const std::optional<mpq_class>& step);
  /// The double that is equal to the real.
  Ref exactly(const Estimate& a);

 private:
  Ref make(FloatOp op, Refs args) { return program_.make(op, std::move(args)); }
  Ref absolute(Ref value, SignSet signs);
  Ref error(const Estimate& a, int times);
  Estimate finish(Estimate a, SignSet signs);
  Ref give_up(Ref stand_in);
  Estimate hopeless();
  Estimate narrowed(Estimate a);

  FloatProgram& program_;
};

}  // namespace surd::fixed

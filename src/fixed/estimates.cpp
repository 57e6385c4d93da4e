#include "fixed/estimates.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace surd::fixed {
namespace {

constexpr int kRoundoff = -52;        // In any rounding mode.
constexpr int kMostSteps = 1 << 20U;  // Keeps products of two errors far below one step.
constexpr int kWidest = 960;          // Keeps an underflow far below one step, and overflow away.
constexpr int kNarrow = 440;          // Any operation on magnitudes in this window stays in the widest.
constexpr int kInverseMargin = 16;

bool fits(int least, int most, int window) {
  return least >= -window && most <= window;
}

/// One that has the bounds of both, but no values yet.
Estimate covering(const Estimate& a, const Estimate& b) {
  Estimate both;
  both.steps = std::max(a.steps, b.steps);
  both.least = std::min(a.least, b.least);
  both.most = std::max(a.most, b.most);
  both.relative = a.relative && b.relative;
  return both;
}

}  // namespace

Ref Estimates::absolute(Ref value, SignSet signs) {
  if ((signs & kNonZero) == kNonZero) return make(FloatOp::Abs, {value});
  return value.negated_if((signs & kNegative) != 0);
}

Ref Estimates::error(const Estimate& a, int times) {
  return make(FloatOp::Mul, {program_.constant(std::ldexp(times, kRoundoff)), a.magnitude});
}

/// Adds the bounds, and the magnitude of a relative one.
Estimate Estimates::finish(Estimate a, SignSet signs) {
  if (a.steps > kMostSteps) return hopeless();
  if (a.relative) a.magnitude = absolute(a.value, signs);
  a.low = a.high = a.value;
  if (a.steps == 0) return a;
  const Ref radius = error(a, a.steps + 2);
  a.radius = radius;
  a.low = make(FloatOp::Add, {a.value, -radius});
  a.high = make(FloatOp::Add, {a.value, radius});
  return a;
}

/// Each has a number of its own, so that no two are taken for equal.
Ref Estimates::give_up(Ref stand_in) {
  return program_.make(FloatOp::Checked, {stand_in, kFalse}, static_cast<double>(program_.size()));
}

Estimate Estimates::hopeless() {
  const Ref never = give_up(kNought);
  return {never, never, never, never};
}

Estimate Estimates::narrowed(Estimate a) {
  if (fits(a.least, a.most, kNarrow)) return a;
  const Ref inside = program_.make(FloatOp::Within, {a.magnitude}, kNarrow);
  a.value = make(FloatOp::Checked, {a.value, inside});
  a.magnitude = make(FloatOp::Checked, {a.magnitude, inside});
  a.least = std::max(a.least, -kNarrow);
  a.most = std::min(a.most, kNarrow);
  return a;
}

Estimate Estimates::input(Ref value) {
  return finish({value, {}, {}, {}, 0, -kInputWindow, kInputWindow}, kAnySign);
}

Estimate Estimates::constant(const mpq_class& value) {
  if (value == 0) return {};
  using Limits = std::numeric_limits<double>;
  if (abs(value) < Limits::min() || abs(value) > Limits::max()) return hopeless();
  const double near = value.get_d();
  const int exponent = std::ilogb(near);
  // One that is exact can be compared at any size. Arithmetic checks its operands.
  if (value != near && !fits(exponent, exponent + 1, kWidest)) return hopeless();
  return finish({program_.constant(near), {}, {}, {}, value == near ? 0 : 1, exponent, exponent + 1},
                near > 0 ? kPositive : kNegative);
}

Estimate Estimates::add(Estimate a, Estimate b, SignSet signs) {
  if (!fits(std::min(a.least, b.least), std::max(a.most, b.most) + 1, kWidest)) {
    a = narrowed(a);
    b = narrowed(b);
  }
  Estimate sum = covering(a, b);
  sum.value = make(FloatOp::Add, {a.value, b.value});
  sum.magnitude = make(FloatOp::Add, {a.magnitude, b.magnitude});
  sum.steps += 2;
  sum.most += 1;
  sum.relative = sum.relative && (signs & kNonZero) != kNonZero;
  return finish(sum, signs);
}

Estimate Estimates::mul(Estimate a, Estimate b, SignSet signs) {
  if (!fits(a.least + b.least, a.most + b.most, kWidest)) {
    a = narrowed(a);
    b = narrowed(b);
  }
  Estimate product{
      make(FloatOp::Mul, {a.value, b.value}), make(FloatOp::Mul, {a.magnitude, b.magnitude}), {}, {}};
  product.steps = a.steps + b.steps + 2;
  product.least = a.least + b.least;
  product.most = a.most + b.most;
  product.relative = a.relative && b.relative;
  return finish(product, signs);
}

Estimate Estimates::inverse(Estimate a, SignSet signs) {
  const int loss = a.relative ? 1 : -2 * kRoundoff;
  if (!fits(-a.most - 2, loss - a.least, kWidest)) a = narrowed(a);
  const Ref safe =
      a.relative ? -make(FloatOp::Equal, {a.value, kNought})
                 : make(FloatOp::Less, {error(a, kInverseMargin * a.steps), make(FloatOp::Abs, {a.value})});
  Estimate result{
      make(FloatOp::Div, {program_.constant(1), make(FloatOp::Checked, {a.value, safe})}), {}, {}, {}};
  result.magnitude = make(FloatOp::Mul, {make(FloatOp::Mul, {a.magnitude, result.value}), result.value});
  result.steps = a.steps + a.steps / 8 + 4;
  result.least = -a.most - 2;
  result.most = loss - a.least;
  result.relative = a.relative;
  return finish(result, signs);
}

Estimate Estimates::root(Estimate a) {
  if (!fits(a.least, a.most, kWidest)) a = narrowed(a);
  const Ref safe = make(FloatOp::Less, {a.relative ? kNought : error(a, a.steps + 2), a.value});
  Estimate result{make(FloatOp::Sqrt, {make(FloatOp::Checked, {a.value, safe})}), {}, {}, {}};
  result.magnitude = make(FloatOp::Div, {a.magnitude, result.value});
  result.steps = a.steps + 3;
  result.least = a.least / 2 - 2;
  result.most = a.most / 2 + 2 - (a.relative ? 0 : kRoundoff / 2);
  result.relative = a.relative;
  return finish(result, kPositive);
}

Estimate Estimates::select(Ref condition, const Estimate& yes, const Estimate& no, SignSet signs) {
  Estimate chosen = covering(yes, no);
  chosen.value = make(FloatOp::Select, {condition, yes.value, no.value});
  chosen.magnitude = chosen.relative ? absolute(chosen.value, signs)
                                     : make(FloatOp::Select, {condition, yes.magnitude, no.magnitude});
  chosen.low = make(FloatOp::Select, {condition, yes.low, no.low});
  chosen.high = make(FloatOp::Select, {condition, yes.high, no.high});
  return chosen;
}

Estimate Estimates::extreme(FloatOp op, const Estimate& a, const Estimate& b, SignSet signs) {
  Estimate chosen = covering(a, b);
  chosen.value = make(op, {a.value, b.value});
  chosen.magnitude =
      chosen.relative ? absolute(chosen.value, signs) : make(FloatOp::Max, {a.magnitude, b.magnitude});
  chosen.low = make(op, {a.low, b.low});
  chosen.high = make(op, {a.high, b.high});
  return chosen;
}

Ref Estimates::decide(SignSet signs, Estimate a, Estimate b) {
  if (signs == kNegative) return decide(kPositive, b, a);
  const auto is_zero = [](const Estimate& x) { return x.value == kNought && x.steps == 0; };
  if (is_zero(a) && !is_zero(b)) return decide(signs, -b, a);
  if (is_zero(b) && (a.relative || a.radius)) {
    const Ref size = make(FloatOp::Abs, {a.value});
    const Ref sure = a.relative || !a.radius ? kTrue : -make(FloatOp::Less, {size, *a.radius});
    const Ref value = make(FloatOp::Checked, {{a.value.id}, sure});
    if (signs == kNonZero) return -make(FloatOp::Equal, {value, kNought});
    return make(FloatOp::Less, a.value.negated ? Refs{value, kNought} : Refs{kNought, value});
  }
  if (signs == kNonZero && a.low == a.high && b.low == b.high) return -make(FloatOp::Equal, {a.low, b.low});
  const auto above = [&](Ref x, Ref y, Ref x_below, Ref y_below) {
    const Ref greater = make(FloatOp::Less, {y, x});
    if (signs == kPositive) return greater;
    return -make(FloatOp::And, {-greater, -make(FloatOp::Less, {x_below, y_below})});
  };
  const Ref must = above(a.low, b.high, a.high, b.low);
  const Ref may = above(a.high, b.low, a.low, b.high);
  return make(FloatOp::Checked, {must, make(FloatOp::Equal, {must, may})});
}

Ref Estimates::is_multiple(const Estimate& a, const std::optional<mpq_class>& step) {
  const std::optional<std::int64_t> exponent = step ? power_of_two(*step) : std::nullopt;
  if (a.steps > 0 || !exponent || std::abs(*exponent) > kNarrow) return give_up(kTrue);
  const Ref scale = program_.constant(std::ldexp(1.0, -static_cast<int>(*exponent)));
  return make(FloatOp::Whole, {make(FloatOp::Mul, {narrowed(a).value, scale})});
}

Ref Estimates::exactly(const Estimate& a) {
  return make(FloatOp::Checked, {a.low, make(FloatOp::Equal, {a.low, a.high})});
}

}  // namespace surd::fixed

#include "eval/real.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "core/diagnostic.hpp"
#include "eval/normal_form.hpp"
#include "eval/real_node.hpp"

namespace surd {
namespace {

using Kind = RealNode::Kind;

constexpr std::uint32_t kTallest = 500'000;
constexpr mpfr_prec_t kFirstPrecision = 128;
/// From here on, a wide interval is no longer taken for a mere loss of precision.
constexpr mpfr_prec_t kAmplePrecision = 8192;
constexpr mpfr_prec_t kMostPrecision = 1L << 21U;
constexpr mpfr_exp_t kSuspiciouslySmall = -24;
constexpr std::size_t kMostIntervalBits = std::size_t{1} << 31U;
constexpr std::size_t kEffortPerBit = 8192;
constexpr std::size_t kMostEffort = std::size_t{1} << 26U;

std::size_t bits(const mpq_class& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

bool is(const Real& number, long value) {
  return number.rational() != nullptr && *number.rational() == value;
}

/// One pass over a dag that brings its bounds to a precision.
class Refinement {
 public:
  explicit Refinement(mpfr_prec_t precision) : precision_(precision) {}

  /// The bounds of a rational are put in `spare`.
  const Interval& of(const RealNode& node, std::optional<Interval>& spare) {
    if (node.is_rational()) return spare.emplace(Interval::around(node.rational, precision_));
    if (node.bounds && node.bounds->low.precision() >= precision_) return *node.bounds;
    spent_ += 2 * precision_;
    if (spent_ > kMostIntervalBits || precision_ > kMostPrecision) {
      throw Error(Fault::Limit, {}, "deciding this exactly needs too much memory");
    }
    return node.bounds.emplace(compute(node));
  }

 private:
  Interval compute(const RealNode& node) {
    std::optional<Interval> spare_left;
    std::optional<Interval> spare_right;
    const Interval& a = of(*node.left, spare_left);
    if (node.kind == Kind::Sqrt) return Interval::root(a, precision_);
    const Interval& b = of(*node.right, spare_right);
    if (node.kind == Kind::Add) return Interval::sum(a, b, precision_);
    if (node.kind == Kind::Sub) return Interval::difference(a, b, precision_);
    if (node.kind == Kind::Mul) return Interval::product(a, b, precision_);
    return Interval::quotient(a, b, precision_);
  }

  mpfr_prec_t precision_;
  std::size_t spent_ = 0;
};

const Interval& bounds_of_dag(const RealNode& node, mpfr_prec_t precision) {
  std::optional<Interval> unused;
  return Refinement(precision).of(node, unused);
}

/// The algebra gets more effort as the intervals get more precision, so whichever is cheaper wins.
class Effort {
 public:
  /// Tries `attempt` on a fresh tower, unless it has already succeeded or failed with all the effort there
  /// is.
  void offer(mpfr_prec_t precision, const std::function<void(Tower&)>& attempt) {
    if (done_) return;
    const std::size_t effort = std::min(kMostEffort, kEffortPerBit * precision);
    Tower tower(effort);
    try {
      attempt(tower);
      done_ = true;
    } catch (const Tower::Exhausted&) {
      done_ = effort == kMostEffort;
    }
  }

 private:
  bool done_ = false;
};

}  // namespace

Real::Real(long value) : Real(mpq_class(value)) {}

Real::Real(mpq_class value) {
  if (bits(value) > kMostBits) {
    throw Error(Fault::Limit, {}, fmt::format("an exact value needs more than {} bits", kMostBits));
  }
  auto node = std::make_shared<RealNode>();
  node->rational.swap(value);
  node_ = std::move(node);
}

Real::Real(RealNode node) {
  node.height = 1 + std::max(node.left->height, node.right ? node.right->height : 0);
  if (node.height > kTallest) {
    throw Error(Fault::Limit, {}, fmt::format("an exact value is more than {} operations deep", kTallest));
  }
  node_ = std::make_shared<RealNode>(std::move(node));
}

const mpq_class* Real::rational() const {
  return node_->is_rational() ? &node_->rational : nullptr;
}

Real operator+(const Real& a, const Real& b) {
  if (a.rational() && b.rational()) return {*a.rational() + *b.rational()};
  if (is(a, 0)) return b;
  if (is(b, 0)) return a;
  return Real(RealNode{Kind::Add, a.node_, b.node_});
}

Real operator-(const Real& a, const Real& b) {
  if (a.rational() && b.rational()) return {*a.rational() - *b.rational()};
  if (is(b, 0)) return a;
  if (a.node_ == b.node_) return 0;
  return Real(RealNode{Kind::Sub, a.node_, b.node_});
}

Real operator*(const Real& a, const Real& b) {
  if (a.rational() && b.rational()) return {*a.rational() * *b.rational()};
  if (is(a, 0) || is(b, 1)) return a;
  if (is(b, 0) || is(a, 1)) return b;
  return Real(RealNode{Kind::Mul, a.node_, b.node_});
}

Real operator/(const Real& a, const Real& b) {
  if (b.sign() == 0) throw std::domain_error("division by zero");
  if (a.rational() && b.rational()) return {*a.rational() / *b.rational()};
  if (is(a, 0) || is(b, 1)) return a;
  return Real(RealNode{Kind::Div, a.node_, b.node_});
}

Real Real::operator-() const {
  return 0 - *this;
}

Real Real::sqrt() const {
  const int side = sign();
  if (side < 0) throw std::domain_error("square root of a negative number");
  if (side == 0) return 0;
  if (rational() != nullptr) {
    if (std::optional<mpq_class> root = rational_root(*rational())) return std::move(*root);
  }
  return Real(RealNode{Kind::Sqrt, node_});
}

Real Real::power(std::uint32_t exponent) const {
  if (exponent == 0) return 1;
  if (exponent == 1) return *this;
  const Real half = power(exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * *this;
}

int Real::sign() const {
  if (rational() != nullptr) return sgn(*rational());
  Effort effort;
  for (mpfr_prec_t precision = kFirstPrecision;; precision *= 4) {
    const Interval& bounds = bounds_of_dag(*node_, precision);
    if (const std::optional<int> side = bounds.sign()) return *side;
    if (!bounds.within(kSuspiciouslySmall) && precision < kAmplePrecision) continue;
    bool zero = false;
    effort.offer(precision, [&](Tower& tower) { zero = vanishes(tower, *node_); });
    if (zero) {
      node_->bounds = Interval::around(0, precision);
      return 0;
    }
  }
}

std::strong_ordering Real::operator<=>(const Real& other) const {
  if (rational() && other.rational()) return cmp(*rational(), *other.rational()) <=> 0;
  return (*this - other).sign() <=> 0;
}

mpq_class Real::stand_in(const std::function<bool(const mpq_class&, const mpq_class&)>& alike) const {
  if (rational() != nullptr) return *rational();
  if (sign() == 0) return 0;
  constexpr auto kRange = static_cast<mpfr_exp_t>(kMostBits);
  Effort effort;
  for (mpfr_prec_t precision = kFirstPrecision;; precision *= 4) {
    const Interval& bounds = bounds_of_dag(*node_, precision);
    if (!bounds.within(kRange) || bounds.within(-kRange)) {
      if (precision < kAmplePrecision || !bounds.sign()) continue;
      throw Error(Fault::Limit, {}, fmt::format("a value has an exponent beyond {} bits", kMostBits));
    }
    mpq_class low = bounds.low.to_rational();
    if (alike(low, bounds.high.to_rational())) return low;
    // Only a rational can lie on the border between two results for ever.
    std::optional<mpq_class> exact;
    effort.offer(precision, [&](Tower& tower) {
      const Tower::Element element = normal_form(tower, *node_);
      if (element->level == 0) exact = element->rational;
    });
    if (exact) return *exact;
  }
}

bool Real::is_integer() const {
  const auto floor_of = [](const mpq_class& value) {
    mpz_class whole;
    mpz_fdiv_q(whole.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
    return whole;
  };
  const auto alike = [&](const mpq_class& a, const mpq_class& b) { return floor_of(a) == floor_of(b); };
  return *this == Real(mpq_class(floor_of(stand_in(alike))));
}

std::size_t Real::bytes() const {
  return sizeof(RealNode) + (rational() != nullptr ? bits(*rational()) / 8 : 0);
}

}  // namespace surd

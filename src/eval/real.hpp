#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

namespace surd {

struct RealNode;

/// An exact number made from rationals by + - * / and square roots: a rational, or a dag of operations.
///
/// Signs are read off intervals of growing precision. No interval can show that a dag is 0, so a tie is
/// settled by writing the dag in a basis of a Tower. Any member may throw Fault::Limit.
///
/// Copies are cheap and share the dag, which remembers its intervals: only rationals may be shared between
/// threads.
class Real {
 public:
  /// The most bits of a rational.
  static constexpr std::size_t kMostBits = std::size_t{1} << 23U;

  Real(long value = 0);
  /// `value` is in lowest terms, as GMP requires.
  Real(mpq_class value);

  friend Real operator+(const Real& a, const Real& b);
  friend Real operator-(const Real& a, const Real& b);
  friend Real operator*(const Real& a, const Real& b);
  /// Throws std::domain_error if `b` is 0.
  friend Real operator/(const Real& a, const Real& b);
  Real operator-() const;
  /// Throws std::domain_error if the number is negative.
  Real sqrt() const;
  Real power(std::uint32_t exponent) const;

  int sign() const;
  std::strong_ordering operator<=>(const Real& other) const;
  bool operator==(const Real& other) const { return std::is_eq(*this <=> other); }
  bool is_integer() const;

  /// The value if it is held as a rational, else null. A dag may be rational too.
  const mpq_class* rational() const;
  /// A rational that rounds as this number does. `alike` says whether two rationals round to the same
  /// result; the rounding must be monotone and change only at rationals.
  mpq_class stand_in(const std::function<bool(const mpq_class&, const mpq_class&)>& alike) const;
  /// Roughly the memory of this number, without what it shares with its operands.
  std::size_t bytes() const;

  const RealNode& node() const { return *node_; }

 private:
  explicit Real(RealNode node);

  std::shared_ptr<const RealNode> node_;
};

}  // namespace surd

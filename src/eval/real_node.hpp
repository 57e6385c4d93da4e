#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "eval/interval.hpp"

namespace surd {

/// node ::= rational | node + node | node - node | node * node | node / node | sqrt node
///
/// A divisor is never 0 and a radicand is always positive.
struct RealNode {
  enum class Kind : std::uint8_t { Rational, Add, Sub, Mul, Div, Sqrt };

  Kind kind = Kind::Rational;
  std::shared_ptr<const RealNode> left{};
  std::shared_ptr<const RealNode> right{};
  mpq_class rational{};
  std::uint32_t height = 1;
  /// The most precise bounds computed so far. A rational keeps none.
  mutable std::optional<Interval> bounds{};

  bool is_rational() const { return kind == Kind::Rational; }
};

}  // namespace surd

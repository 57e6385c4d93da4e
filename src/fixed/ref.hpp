#pragma once

#include <cstdint>
#include <vector>

namespace surd::fixed {

/// Nodes are numbered in the order of their making, so operands come first.
using Id = std::uint32_t;

/// A node's value or its negative. True is 1 and false is -1, so this is also a Boolean or its negation.
struct Ref {
  Id id = 0;
  bool negated = false;

  /// Node 0 is the number 0.
  Ref operator-() const { return {id, id != 0 && !negated}; }
  Ref negated_if(bool negate) const { return negate ? -*this : *this; }
  bool operator==(const Ref&) const = default;
  bool operator<(const Ref& other) const {
    return id != other.id ? id < other.id : !negated && other.negated;
  }
};
using Refs = std::vector<Ref>;

constexpr Ref kNought{0};
constexpr Ref kOne{1};
constexpr Ref kTrue = kOne;
constexpr Ref kFalse{1, true};

}  // namespace surd::fixed

#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "certificate/sign_logic.hpp"
#include "fixed/node_table.hpp"

namespace surd::fixed {

enum class Kind : std::uint8_t {
  Input,     ///< Number `index`.
  Constant,  ///< Not negative.
  Add,
  Mul,
  Quotient,  ///< 0 if the divisor is.
  Root,      ///< 0 if the radicand is negative.
  Compare,   ///< The sign of a - b.
  Test,      ///< Whether a sign is in the SignSet `index`, which lacks zero.
  Multiple,  ///< Whether a / b is an integer.
  Select,    ///< A condition, which is not negated, and two arms.
};

struct Node {
  Kind kind = Kind::Constant;
  Refs args{};
  std::uint32_t index = 0;
  SignSet signs = kAnySign;
  bool small = false;    ///< The value is -1, 0 or 1.
  bool rounded = false;  ///< A root or a quotient flows into it, other than through a sign.
  std::uint32_t height = 0;

  bool is_truth() const { return small && (signs & kZero) == 0; }
};

/// A function of reals without calls, tuples or lets, in which equal values are one node. The builders
/// simplify, and throw Fault::Limit when there are too many nodes.
class Graph {
 public:
  static constexpr std::size_t kMostNodes = 100'000;

  Graph();

  Ref input(std::size_t index, bool is_truth);
  Ref constant(const mpq_class& value);
  Ref add(Ref a, Ref b);
  Ref mul(Ref a, Ref b);
  Ref quotient(Ref a, Ref b);
  Ref root(Ref a);
  Ref compare(Ref a, Ref b);
  /// Whether the small value `sign` is in `signs`.
  Ref test(SignSet signs, Ref sign);
  Ref multiple(Ref a, Ref b);
  Ref select(Ref condition, Ref yes, Ref no);
  Ref both(Ref a, Ref b) { return select(a, b, kFalse); }
  /// Another node with the same value.
  Id duplicate(Id id);

  std::size_t size() const { return nodes_.size(); }
  const Node& operator[](Id id) const { return nodes_[id]; }
  const Node& operator[](Ref ref) const { return nodes_[ref.id]; }
  SignSet signs(Ref ref) const { return ref.negated ? mirrored((*this)[ref].signs) : (*this)[ref].signs; }
  /// That of a Constant.
  std::optional<mpq_class> value(Ref ref) const;
  /// The value of a Select where its condition is `holds`.
  Ref arm(Ref select, bool holds) const {
    return (*this)[select].args[holds ? 1 : 2].negated_if(select.negated);
  }
  /// Booleans that all hold just if `truth` does, in the order in which it tries them.
  Refs conjuncts(Ref truth) const;

 private:
  template <class Operation>
  std::optional<Ref> by_arms(Ref a, Ref b, Operation operation);
  Ref intern(Node node);

  std::deque<Node> nodes_;
  NodeTable interned_;
  std::map<mpq_class, std::uint32_t> positions_;
  std::vector<mpq_class> constants_;
  int spread_ = 0;
};

/// n, for a value of 2^n.
std::optional<std::int64_t> power_of_two(const mpq_class& value);

}  // namespace surd::fixed

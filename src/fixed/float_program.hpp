#pragma once

#include <vector>

#include "fixed/node_table.hpp"
#include "fixed/schedule.hpp"

namespace surd::fixed {

enum class FloatOp : std::uint8_t {
  Input,     ///< Number `value`.
  Constant,  ///< `value`, which is not negative.
  True,
  Add,
  Mul,
  Div,
  Sqrt,
  Abs,
  Min,
  Max,
  Less,
  Equal,   ///< Of two numbers or two Booleans.
  And,     ///< Both sides are computed.
  Whole,   ///< Whether it is an integer.
  Within,  ///< Whether it is 0, or its magnitude is at least 2^-value and below 2^value.
  Select,
  Checked,  ///< The first operand. Unless the second holds, the program gives up.
};

struct FloatNode {
  FloatOp op = FloatOp::Constant;
  Refs args{};
  double value = 0;
  bool is_truth = false;
};

/// A dag of operations on doubles. As in a Graph, node 0 is the number 0 and node 1 is true, and a Ref may
/// negate either kind of value.
class FloatProgram {
 public:
  FloatProgram();

  Ref input(std::size_t index, bool is_truth);
  Ref constant(double value);
  /// Simplifies only where no rounding changes.
  Ref make(FloatOp op, Refs args, double value = 0);

  const FloatNode& operator[](Id id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  std::vector<Job> jobs() const;

 private:
  Ref intern(FloatNode node);
  bool is_unit(Ref ref) const { return nodes_[ref.id].op == FloatOp::Constant && nodes_[ref.id].value == 1; }

  std::vector<FloatNode> nodes_;
  NodeTable interned_;
};

}  // namespace surd::fixed

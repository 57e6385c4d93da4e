#include "fixed/float_program.hpp"

#include <bit>

namespace surd::fixed {

FloatProgram::FloatProgram() {
  constant(0);
  intern({FloatOp::True, {}, 0, true});
}

Ref FloatProgram::intern(FloatNode node) {
  const auto next = static_cast<Id>(nodes_.size());
  const auto data = std::bit_cast<std::uint64_t>(node.value);
  const Id id = interned_.find_or_add(static_cast<std::uint8_t>(node.op), data, node.args, next);
  if (id == next) nodes_.push_back(std::move(node));
  return {id};
}

Ref FloatProgram::input(std::size_t index, bool is_truth) {
  return intern({FloatOp::Input, {}, static_cast<double>(index), is_truth});
}

Ref FloatProgram::constant(double value) {
  return value < 0 ? -constant(-value) : intern({FloatOp::Constant, {}, value});
}

Ref FloatProgram::make(FloatOp op, Refs args, double value) {
  const Ref a = args.front();
  const Ref b = args.back();
  bool is_truth = op >= FloatOp::Less;
  switch (op) {
    case FloatOp::Mul:
      if (a.negated || b.negated) return make(op, {{a.id}, {b.id}}).negated_if(a.negated != b.negated);
      if (is_unit(a) || is_unit(b)) return is_unit(a) ? b : a;
      break;
    case FloatOp::Abs: args[0].negated = false; break;
    case FloatOp::Min:
    case FloatOp::Max:
      if (a == b) return a;
      if (a == -b) return make(FloatOp::Abs, {a}).negated_if(op == FloatOp::Min);
      break;
    case FloatOp::Less:
      if (a == b) return kFalse;
      break;
    case FloatOp::Equal:
      if (a == b) return kTrue;
      break;
    case FloatOp::And:
      if (a == b || b == kTrue) return a;
      if (a == kTrue) return b;
      break;
    case FloatOp::Select:
      if (a.negated) return make(op, {-a, args[2], args[1]});
      if (a == kTrue || args[1] == args[2]) return args[1];
      is_truth = nodes_[b.id].is_truth;
      break;
    case FloatOp::Checked:
      if (b == kTrue) return a;
      is_truth = nodes_[a.id].is_truth;
      break;
    default: break;
  }
  return intern({op, std::move(args), value, is_truth});
}

std::vector<Job> FloatProgram::jobs() const {
  std::vector<Job> jobs;
  jobs.reserve(nodes_.size());
  for (const FloatNode& node : nodes_) jobs.push_back({node.args, node.op == FloatOp::Select});
  return jobs;
}

}  // namespace surd::fixed

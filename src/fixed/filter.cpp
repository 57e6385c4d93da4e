#include "fixed/filter.hpp"

#include <stdexcept>

#include "fixed/estimates.hpp"

namespace surd::fixed {
namespace {

/// Gives every node an estimate, and every Boolean a truth. What no goal needs is left out by the schedule.
class FilterBuilder {
 public:
  FilterBuilder(const Graph& graph, FloatProgram& program)
      : graph_(graph), program_(program), estimates_(program) {
    for (Id id = 0; id < graph.size(); ++id) {
      const bool is_truth = graph[id].is_truth();
      truths_.push_back(is_truth ? truth_of(graph[id]) : kFalse);
      numbers_.push_back(is_truth && id != kOne.id ? unit(truths_.back(), -one()) : number_of(id));
    }
  }

  Ref truth(Ref ref) const { return truths_[ref.id].negated_if(ref.negated); }
  Ref exactly(Ref ref) { return estimates_.exactly(number(ref)); }

 private:
  Estimate number(Ref ref) const { return ref.negated ? -numbers_[ref.id] : numbers_[ref.id]; }
  Estimate one() { return estimates_.constant(1); }
  Estimate unit(Ref condition, const Estimate& otherwise) {
    return estimates_.select(condition, one(), otherwise, kAnySign);
  }

  /// Whether the sign of a - b is in `signs`.
  Ref holds(SignSet signs, Ref a, Ref b) {
    if (a.negated) return holds(mirrored(signs), -a, -b);
    if (b == kNought) signs &= graph_.signs(a);
    if (signs == 0) return kFalse;
    if (b == kNought && signs == graph_.signs(a)) return kTrue;
    return estimates_.decide(signs, number(a), number(b));
  }

  Ref truth_of(const Node& node) {
    const Refs& args = node.args;
    switch (node.kind) {
      case Kind::Input: return program_.input(node.index, true);
      case Kind::Constant: return kTrue;
      case Kind::Mul: return program_.make(FloatOp::Equal, {truth(args[0]), truth(args[1])});
      case Kind::Compare: return holds(kPositive, args[0], args[1]);
      case Kind::Test: {
        const Node& sign = graph_[args[0]];
        const auto signs = static_cast<SignSet>(node.index);
        return sign.kind == Kind::Compare ? holds(signs, sign.args[0], sign.args[1])
                                          : holds(signs, args[0], kNought);
      }
      case Kind::Multiple: return estimates_.is_multiple(number(args[0]), graph_.value(args[1]));
      case Kind::Select:
        return program_.make(FloatOp::Select, {truth(args[0]), truth(args[1]), truth(args[2])});
      default: throw std::logic_error("not a Boolean");
    }
  }

  /// Min or Max, if the select is that of its arms. An absolute value is the greater of x and -x.
  std::optional<FloatOp> extreme(const Node& select) const {
    const Node& test = graph_[select.args[0]];
    if (test.kind != Kind::Test || test.index == kNonZero || graph_[test.args[0]].kind != Kind::Compare)
      return std::nullopt;
    const Refs& sides = graph_[test.args[0]].args;
    const Ref x = sides[0].negated_if(test.index == kNegative);
    const Ref y = sides[1].negated_if(test.index == kNegative);
    // The condition is x > y.
    const auto is_above = [&](Ref a, Ref b) {
      return (a == x && b == y) || (a == -y && b == -x) || (y == kNought && a == x && b == -x);
    };
    if (is_above(select.args[1], select.args[2])) return FloatOp::Max;
    return is_above(select.args[2], select.args[1]) ? std::optional(FloatOp::Min) : std::nullopt;
  }

  Estimate number_of(Id id) {
    const Node& node = graph_[id];
    const Refs& args = node.args;
    if (const auto value = graph_.value({id})) return estimates_.constant(*value);
    switch (node.kind) {
      case Kind::Input: return estimates_.input(program_.input(node.index, false));
      case Kind::Add: return estimates_.add(number(args[0]), number(args[1]), node.signs);
      case Kind::Mul: return estimates_.mul(number(args[0]), number(args[1]), node.signs);
      case Kind::Quotient: {
        const SignSet signs = graph_.signs(args[1]);
        const Ref nonzero = holds(kNonZero, args[1], kNought);
        const Estimate inverse = estimates_.inverse(number(args[1]), signs);
        return estimates_.mul(number(args[0]), estimates_.select(nonzero, inverse, {}, signs), node.signs);
      }
      case Kind::Root: {
        const Ref positive = holds(kPositive, args[0], kNought);
        return estimates_.select(positive, estimates_.root(number(args[0])), {}, node.signs);
      }
      case Kind::Compare: {
        const Ref above = holds(kPositive, args[0], args[1]);
        const Ref below = holds(kNegative, args[0], args[1]);
        return unit(above, -unit(below, {}));
      }
      case Kind::Select:
        if (const auto op = extreme(node))
          return estimates_.extreme(*op, number(args[1]), number(args[2]), node.signs);
        return estimates_.select(truth(args[0]), number(args[1]), number(args[2]), node.signs);
      default: throw std::logic_error("not a number");
    }
  }

  const Graph& graph_;
  FloatProgram& program_;
  Estimates estimates_;
  Refs truths_;
  std::vector<Estimate> numbers_;
};

}  // namespace

Filter plan_filter(const Lowered& function) {
  Filter filter;
  FilterBuilder builder(function.graph, filter.program);
  for (const Ref condition : function.conditions()) filter.conditions.push_back(builder.truth(condition));
  for (std::size_t i = 0; i < function.results.size(); ++i) {
    const Ref result = function.results[i];
    filter.results.push_back(function.truths[i] ? builder.truth(result) : builder.exactly(result));
  }
  Refs goals = filter.conditions;
  goals.insert(goals.end(), filter.results.begin(), filter.results.end());
  filter.schedule = schedule(filter.program.jobs(), goals);
  return filter;
}

}  // namespace surd::fixed

#include "fixed/lowered.hpp"

#include <algorithm>

namespace surd::fixed {
namespace {

/// Makes each node again, from operands that are equal to its own wherever it is used.
class Pruner {
 public:
  explicit Pruner(const Lowered& function)
      : old_(function), graph_(function.graph), known_(graph_.size(), kAnySign), copies_(graph_.size()) {}

  Lowered run() {
    const Refs conditions = old_.conditions();
    const Schedule schedule = old_.scheduled();
    std::size_t next = 0;
    for (std::size_t goal = 0; goal < schedule.ends.size(); ++goal) {
      for (; next < schedule.ends[goal]; ++next)
        copies_[schedule.turns[next].id] = copy(schedule.turns[next]);
      if (goal < old_.inputs.size()) {
        new_.inputs.push_back(operand(old_.inputs[goal], {}));
      } else if (const std::size_t i = goal - old_.inputs.size(); i < conditions.size()) {
        new_.domain = new_.graph.both(new_.domain, operand(conditions[i], {}));
        const auto [sign, signs] = statement(conditions[i]);
        known_[sign] &= signs;
      }
    }
    for (const Ref result : old_.results) new_.results.push_back(operand(result, {}));
    new_.truths = old_.truths;
    return std::move(new_);
  }

 private:
  /// A literal as a set of signs that a small node is in.
  std::pair<Id, SignSet> statement(Ref literal) const {
    const Node& node = graph_[literal];
    if (node.kind != Kind::Test) return {literal.id, literal.negated ? kNegative : kPositive};
    return {node.args[0].id, static_cast<SignSet>(literal.negated ? kAnySign & ~node.index : node.index)};
  }

  std::optional<bool> settled(Ref literal, const Refs& guard) const {
    const auto [sign, wanted] = statement(literal);
    SignSet signs = known_[sign] & graph_[sign].signs;
    for (const Ref part : guard) {
      if (const auto [other, allowed] = statement(part); other == sign) signs &= allowed;
    }
    if (within(signs, wanted)) return true;
    return (signs & wanted) == 0 ? std::optional(false) : std::nullopt;
  }

  Ref operand(Ref ref, const Refs& guard) const {
    for (;;) {
      if (const auto holds = graph_[ref].is_truth() ? settled(ref, guard) : std::nullopt)
        return kTrue.negated_if(!*holds);
      const auto taken =
          graph_[ref].kind == Kind::Select ? settled(graph_[ref].args[0], guard) : std::nullopt;
      // The schedule leaves out an arm that is never taken.
      if (!taken || !copies_[graph_.arm(ref, *taken).id])
        return copies_[ref.id].value_or(kNought).negated_if(ref.negated);
      ref = graph_.arm(ref, *taken);
    }
  }

  Ref copy(const Turn& turn) {
    const Node& node = graph_[turn.id];
    Graph& graph = new_.graph;
    if (node.kind == Kind::Input) return graph.input(node.index, node.is_truth());
    if (const auto value = graph_.value({turn.id})) return graph.constant(*value);
    if (node.kind == Kind::Select && turn.args.size() == 1) return operand(turn.args[0], turn.guard);
    Refs args;
    for (const Ref arg : node.args) {
      Refs guard = turn.guard;
      if (node.kind == Kind::Select && !args.empty())
        guard.push_back(node.args[0].negated_if(args.size() == 2));
      args.push_back(operand(arg, guard));
    }
    switch (node.kind) {
      case Kind::Add: return graph.add(args[0], args[1]);
      case Kind::Mul: return graph.mul(args[0], args[1]);
      case Kind::Quotient: return graph.quotient(args[0], args[1]);
      case Kind::Root: return graph.root(args[0]);
      case Kind::Compare: return graph.compare(args[0], args[1]);
      case Kind::Test: return graph.test(static_cast<SignSet>(node.index), args[0]);
      case Kind::Multiple: return graph.multiple(args[0], args[1]);
      default: return graph.select(args[0], args[1], args[2]);
    }
  }

  const Lowered& old_;
  const Graph& graph_;
  Lowered new_;
  std::vector<SignSet> known_;  ///< From the conditions so far.
  std::vector<std::optional<Ref>> copies_;
};

}  // namespace

Schedule Lowered::scheduled() const {
  std::vector<Job> jobs;
  jobs.reserve(graph.size());
  for (Id id = 0; id < graph.size(); ++id) {
    const Kind kind = graph[id].kind;
    Job& job = jobs.emplace_back(Job{graph[id].args, kind == Kind::Select});
    if (kind != Kind::Add && kind != Kind::Mul && kind != Kind::Compare) continue;
    // The deeper operand goes first, so that less is held while it is computed.
    if (graph[job.args[0]].height < graph[job.args[1]].height) std::swap(job.args[0], job.args[1]);
    job.haste = kind == Kind::Compare ? Job::Haste::Always
                : kind == Kind::Add   ? Job::Haste::IfLast
                                      : Job::Haste::None;
  }
  Refs goals = inputs;
  for (const Refs& more : {conditions(), results}) goals.insert(goals.end(), more.begin(), more.end());
  Schedule order = schedule(jobs, goals);
  for (Turn& turn : order.turns) {
    if (!jobs[turn.id].select) turn.args = graph[turn.id].args;
  }
  return order;
}

Lowered pruned(const Lowered& function) {
  return Pruner(Pruner(function).run()).run();
}

}  // namespace surd::fixed

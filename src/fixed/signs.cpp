#include "fixed/signs.hpp"

namespace surd::fixed {

Ref SignBuilder::of(Ref value, int choices) {
  // Looking further into choices would keep their arms in memory for long.
  constexpr int kMostChoices = 2;
  if (value.negated) return -of(-value, choices);
  if (const auto found = known_.find(value.id); found != known_.end()) return found->second;
  const Node& node = graph_[value];
  const bool open = !node.small && !node.rounded;
  Ref sign;
  if (open && node.kind == Kind::Add) {
    sign = graph_.compare(node.args[0], -node.args[1]);
  } else if (open && node.kind == Kind::Mul) {
    const Ref first = of(node.args[0], choices);
    sign = graph_.mul(first, of(node.args[1], choices));
  } else if (open && node.kind == Kind::Select && choices < kMostChoices) {
    const Ref yes = of(node.args[1], choices + 1);
    sign = graph_.select(node.args[0], yes, of(node.args[2], choices + 1));
  } else {
    sign = graph_.compare(value, kNought);
  }
  return known_[value.id] = sign;
}

Ref SignBuilder::pick(Ref p, Ref r, const std::function<Ref()>& d) {
  if (p == r) return p;
  const Ref same = graph_.test(kZero, graph_.compare(p, r));
  const Ref third = of(d());
  const Ref otherwise = graph_.select(graph_.test(kNegative, third), r, kNought);
  return graph_.select(same, p, graph_.select(graph_.test(kPositive, third), p, otherwise));
}

Ref SignBuilder::decide_root(Ref p, Ref r, const std::function<Ref()>& d) {
  if (p == kNought) return r;
  const Ref absent = graph_.test(kZero, of(p));
  return graph_.select(absent, r, pick(p, r, d));
}

}  // namespace surd::fixed

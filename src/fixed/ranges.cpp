#include "fixed/ranges.hpp"

#include <algorithm>
#include <cmath>

namespace surd::fixed {
namespace {

// Bounds pass from one input to another, as in B < T and T <= 60, once in each round.
constexpr int kRounds = 4;
constexpr int kMostChoicesInBound = 3;

/// Ranges by input; a missing one is unbounded. No box at all is the empty set.
using Box = std::optional<std::map<std::uint32_t, Range>>;

Box everything() {
  return Box(std::in_place);
}

/// Towards 0, which loses no double on either side of the value.
double truncated(const mpq_class& value) {
  return abs(value) > Range::Limits::max() ? sgn(value) * Range::Limits::max() : value.get_d();
}

Range mirror(const Range& range) {
  return {-range.high, -range.low, range.smallest, range.grain};
}

/// With what its parts say about each other.
Range tightened(Range range) {
  range.smallest = std::max({range.smallest, range.low, -range.high});
  if (range.low == 0 && range.high == 0) return {0, 0, Range::Limits::max(), Range::kCoarsestGrain};
  if (range.smallest > 0)
    range.grain = std::max(range.grain, std::ilogb(range.smallest) - (Range::Limits::digits - 1));
  while (range.low == range.high && range.grain < Range::kCoarsestGrain &&
         std::fmod(range.low, std::ldexp(1.0, range.grain + 1)) == 0) {
    ++range.grain;
  }
  return range;
}

Box meet(Box a, const Box& b) {
  if (!a || !b) return std::nullopt;
  for (const auto& [input, other] : *b) {
    Range& own = (*a)[input];
    own = tightened({std::max(own.low, other.low), std::min(own.high, other.high),
                     std::max(own.smallest, other.smallest), std::max(own.grain, other.grain)});
    if (own.low > own.high) return std::nullopt;
  }
  return a;
}

Box hull(const Box& a, const Box& b) {
  if (!a || !b) return a ? a : b;
  std::map<std::uint32_t, Range> both;
  for (const auto& [input, own] : *a) {
    const auto found = b->find(input);
    if (found == b->end()) continue;
    const Range& other = found->second;
    both[input] = {std::min(own.low, other.low), std::max(own.high, other.high),
                   std::min(own.smallest, other.smallest), std::min(own.grain, other.grain)};
  }
  return both;
}

class Bounder {
 public:
  Bounder(const Graph& graph, const std::vector<Range>& known) : graph_(graph), known_(known) {}

  Box where(Ref truth) {
    if (const auto found = boxes_.find(truth); found != boxes_.end()) return found->second;
    Box box = compute(truth);
    return boxes_[truth] = std::move(box);
  }

 private:
  template <class Arm>
  Box by_cases(Ref select, Arm where_arm) {
    const Ref condition = graph_[select].args[0];
    return hull(meet(where(condition), where_arm(graph_.arm(select, true))),
                meet(where(-condition), where_arm(graph_.arm(select, false))));
  }

  Box compute(Ref truth) {
    const Node& node = graph_[truth];
    if (truth == kFalse) return std::nullopt;
    if (node.kind == Kind::Select) return by_cases(truth, [this](Ref arm) { return where(arm); });
    if (node.kind == Kind::Multiple && !truth.negated) return on_grid(node.args[0], node.args[1]);
    if (node.kind != Kind::Test || graph_[node.args[0]].kind != Kind::Compare) return everything();
    const Refs& sides = graph_[node.args[0]].args;
    const auto signs = static_cast<SignSet>(truth.negated ? kAnySign & ~node.index : node.index);
    return meet(bound(sides[0], signs, sides[1], 0), bound(sides[1], mirrored(signs), sides[0], 0));
  }

  Box only(Ref input, const Range& range) const {
    return std::map<std::uint32_t, Range>{
        {graph_[input].index, tightened(input.negated ? mirror(range) : range)}};
  }

  /// Where a / b is an integer.
  Box on_grid(Ref a, Ref b) const {
    const Node& node = graph_[a];
    std::optional<mpq_class> step = graph_.value(b);
    for (std::size_t i = 0; i < 2 && step && node.kind == Kind::Mul; ++i) {
      if (const auto factor = graph_.value(node.args[i])) {
        *step /= *factor;
        a = node.args[1 - i];
      }
    }
    if (!step || graph_[a].kind != Kind::Input) return everything();
    // A double that is a multiple of n / d, in lowest terms, is one of 1 / d without the odd part of d.
    const mp_bitcnt_t halvings =
        std::min<mp_bitcnt_t>(mpz_scan1(step->get_den_mpz_t(), 0), -Range::kFinestGrain);
    Range range;
    range.grain = -static_cast<int>(halvings);
    return only(a, range);
  }

  /// What it says about a that the sign of a - b is in `signs`.
  Box bound(Ref a, SignSet signs, Ref b, int choices) {
    if (graph_[a].kind == Kind::Select && choices < kMostChoicesInBound)
      return by_cases(a, [&](Ref arm) { return bound(arm, signs, b, choices + 1); });
    if (graph_[a].kind != Kind::Input) return everything();
    Range other;
    if (const auto value = graph_.value(b)) {
      other.low = other.high = truncated(*value);
    } else if (graph_[b].kind == Kind::Input) {
      other = b.negated ? mirror(known_[graph_[b].index]) : known_[graph_[b].index];
    }
    Range range;
    if ((signs & kNegative) == 0) range.low = other.low;
    if ((signs & kPositive) == 0) range.high = other.high;
    return only(a, range);
  }

  const Graph& graph_;
  const std::vector<Range>& known_;
  std::map<Ref, Box> boxes_;
};

}  // namespace

double Range::largest() const {
  return std::max(std::abs(low), std::abs(high));
}

std::vector<Range> input_ranges(const Graph& graph, Ref condition, std::size_t inputs) {
  std::vector<Range> ranges(inputs);
  for (int round = 0; round < kRounds; ++round) {
    const Box box = Bounder(graph, ranges).where(condition);
    if (!box) break;
    for (const auto& [input, range] : *box) ranges[input] = range;
  }
  return ranges;
}

}  // namespace surd::fixed

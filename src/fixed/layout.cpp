#include "fixed/layout.hpp"

#include <algorithm>

namespace surd::fixed {
namespace {

/// The operands that a turn reads as numbers rather than as bytes.
Refs numbers_read(const Graph& graph, const Turn& turn) {
  const Node& node = graph[turn.id];
  if (node.kind == Kind::Compare) {
    if (graph[turn.args[0]].small && graph[turn.args[1]].small) return {};
    return turn.args[1] == kNought ? Refs{turn.args[0]} : turn.args;
  }
  if (node.small && node.kind != Kind::Multiple) return {};
  return turn.args.size() == 3 ? Refs{turn.args[1], turn.args[2]} : turn.args;
}

}  // namespace

std::vector<Life> lives_of(const Lowered& function, const std::vector<Turn>& turns,
                           const std::vector<Size>& sizes) {
  std::vector<std::optional<std::size_t>> last_reads(function.graph.size());
  for (std::size_t i = 0; i < turns.size(); ++i) {
    for (const Ref arg : numbers_read(function.graph, turns[i])) last_reads[arg.id] = 2 * i;
  }
  for (std::size_t i = 0; i < function.results.size(); ++i) {
    if (!function.truths[i]) last_reads[function.results[i].id] = 2 * turns.size();
  }
  std::vector<Life> lives;
  for (std::size_t i = 0; i < turns.size(); ++i) {
    const Node& node = function.graph[turns[i].id];
    const std::optional<std::size_t>& last = last_reads[turns[i].id];
    if (!last && (node.small || node.kind == Kind::Constant) && node.kind != Kind::Multiple) continue;
    // A copy may overlap what it is made from.
    const std::size_t start = node.kind == Kind::Select ? 2 * i + 1 : 2 * i;
    lives.push_back({&turns[i], start, last.value_or(start), 1 + sizes[turns[i].id].room});
  }
  return lives;
}

/// The largest first, each at the lowest place that is free for all its life.
std::int64_t place(std::vector<Life>& lives) {
  std::stable_sort(lives.begin(), lives.end(),
                   [](const Life& a, const Life& b) { return a.words > b.words; });
  // Those that have a place, under each period of time that they live in.
  constexpr std::size_t kPeriod = 256;
  std::vector<std::vector<const Life*>> periods;
  std::int64_t total = 0;
  std::vector<std::pair<std::int64_t, std::int64_t>> taken;
  for (Life& life : lives) {
    taken.clear();
    periods.resize(std::max(periods.size(), life.end / kPeriod + 1));
    for (std::size_t period = life.start / kPeriod; period <= life.end / kPeriod; ++period) {
      for (const Life* other : periods[period]) {
        const std::size_t start = std::max(life.start, other->start);
        if (start / kPeriod == period && start <= std::min(life.end, other->end) &&
            !exclusive(*life.turn, *other->turn)) {
          taken.emplace_back(other->place, other->place + other->words);
        }
      }
      periods[period].push_back(&life);
    }
    std::sort(taken.begin(), taken.end());
    for (const auto& [first, end] : taken) {
      if (first >= life.place + life.words) break;
      life.place = std::max(life.place, end);
    }
    total = std::max(total, life.place + life.words);
  }
  return total;
}

}  // namespace surd::fixed

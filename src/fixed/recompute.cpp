#include "fixed/recompute.hpp"

#include <algorithm>
#include <set>

namespace surd::fixed {
namespace {

constexpr std::size_t kMostTurns = 1'000;  // Each step of the search tries whole schedules.
constexpr int kLongestSearch = 24;
constexpr int kDeepestRepeat = 2;
constexpr std::int64_t kLeastSaving = 32;  // Words.

/// A greedy search. Each step lets go of one number that is idle when the most memory is in use.
class Recomputer {
 public:
  Recomputer(Lowered& function, std::vector<Size>& sizes) : function_(function), sizes_(sizes) {}

  Schedule run(Schedule current) {
    Schedule best = current;
    std::int64_t to_beat = words(current) - kLeastSaving;
    for (int step = 0; step < kLongestSearch && improve(current); ++step) {
      if (const std::int64_t needed = words(current); needed < to_beat) {
        to_beat = needed;
        best = current;
      }
    }
    return best;
  }

 private:
  std::int64_t words(const Schedule& schedule) const {
    std::vector<Life> lives = lives_of(function_, schedule.turns, sizes_);
    return place(lives);
  }

  /// The words in use at each time, from the highest down. A step may only remove one of several equal peaks.
  std::vector<std::pair<std::int64_t, std::size_t>> loads(const Schedule& schedule) const {
    std::vector<std::pair<std::int64_t, std::size_t>> all;
    for (std::size_t turn = 0; turn < schedule.turns.size(); ++turn) all.emplace_back(0, turn);
    for (const Life& life : lives_of(function_, schedule.turns, sizes_)) {
      for (std::size_t turn = (life.start + 1) / 2; 2 * turn <= life.end && turn < all.size(); ++turn)
        all[turn].first += life.words;
    }
    std::sort(all.rbegin(), all.rend());
    return all;
  }

  std::vector<std::int64_t> cost(const Schedule& schedule) const {
    std::vector<std::int64_t> heights;
    for (const auto& load : loads(schedule)) heights.push_back(load.first);
    return heights;
  }

  bool repeatable(Id id) const {
    const Node& node = function_.graph[id];
    const auto is_it = [id](Ref result) { return result.id == id; };
    return (node.kind == Kind::Add || node.kind == Kind::Mul) && !node.small &&
           std::none_of(function_.results.begin(), function_.results.end(), is_it);
  }

  static bool reads(const Turn& turn, Id id) {
    return std::any_of(turn.args.begin(), turn.args.end(), [id](Ref arg) { return arg.id == id; });
  }

  /// The first turn from `first` on that reads a value, or else the number of turns.
  static std::size_t next_read(const Schedule& schedule, Id id, std::size_t first) {
    while (first < schedule.turns.size() && !reads(schedule.turns[first], id)) ++first;
    return first;
  }

  bool improve(Schedule& current) {
    const std::size_t peak = loads(current).front().second;
    std::optional<Schedule> best;
    std::vector<std::int64_t> lowest = cost(current);
    for (std::size_t i = 0; i < peak; ++i) {
      const Id id = current.turns[i].id;
      const std::size_t read = next_read(current, id, peak);
      if (!repeatable(id) || read == peak || read == current.turns.size()) continue;
      for (int depth = 0; depth <= kDeepestRepeat; ++depth) {
        Schedule trial = repeated(current, id, read, depth);
        if (std::vector<std::int64_t> own = cost(trial); own < lowest) {
          lowest = std::move(own);
          best = std::move(trial);
        }
      }
    }
    if (best) current = std::move(*best);
    return best.has_value();
  }

  /// Adds turns that compute a value again at `read`, and down to a depth the operands that are gone by then.
  Id repeat(const Schedule& schedule, Id id, std::size_t read, int depth, std::vector<Turn>& more) {
    const auto original = [id](const Turn& turn) { return turn.id == id; };
    Turn turn = *std::find_if(schedule.turns.begin(), schedule.turns.end(), original);
    const bool square = turn.args[0].id == turn.args[1].id;
    for (std::size_t i = 0; i < 2; ++i) {
      Id& arg = turn.args[i].id;
      if (i == 1 && square) {
        arg = turn.args[0].id;
      } else if (depth > 0 && repeatable(arg) && next_read(schedule, arg, read) == schedule.turns.size()) {
        arg = repeat(schedule, arg, read, depth - 1, more);
      }
    }
    turn.id = function_.graph.duplicate(id);
    sizes_.push_back(sizes_[id]);
    return more.emplace_back(std::move(turn)).id;
  }

  Schedule repeated(const Schedule& schedule, Id id, std::size_t read, int depth) {
    std::vector<Turn> more;
    const Id again = repeat(schedule, id, read, depth, more);
    Schedule result = schedule;
    for (std::size_t i = read; i < result.turns.size(); ++i) {
      for (Ref& arg : result.turns[i].args) arg.id = arg.id == id ? again : arg.id;
    }
    result.turns.insert(result.turns.begin() + static_cast<std::ptrdiff_t>(read), more.begin(), more.end());
    for (std::size_t& end : result.ends) end += end > read ? more.size() : 0;
    drop_unread(result);
    return result;
  }

  void drop_unread(Schedule& schedule) const {
    std::set<Id> needed;
    for (std::size_t i = schedule.turns.size(); i-- > 0;) {
      if (const Turn& turn = schedule.turns[i]; needed.contains(turn.id) || !repeatable(turn.id)) {
        for (const Ref arg : turn.args) needed.insert(arg.id);
        continue;
      }
      schedule.turns.erase(schedule.turns.begin() + static_cast<std::ptrdiff_t>(i));
      for (std::size_t& end : schedule.ends) end -= end > i ? 1 : 0;
    }
  }

  Lowered& function_;
  std::vector<Size>& sizes_;
};

}  // namespace

void recompute_to_save_memory(Lowered& function, Schedule& schedule, std::vector<Size>& sizes) {
  if (schedule.turns.size() <= kMostTurns) schedule = Recomputer(function, sizes).run(std::move(schedule));
}

}  // namespace surd::fixed

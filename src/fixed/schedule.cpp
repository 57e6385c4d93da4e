#include "fixed/schedule.hpp"

#include <algorithm>
#include <iterator>

namespace surd::fixed {
namespace {

// A longer guard is cut, and its job is done on more branches. C99 promises 127 nested blocks.
constexpr std::size_t kLongestGuard = 40;

bool has(const Refs& sorted, Ref literal) {
  return std::binary_search(sorted.begin(), sorted.end(), literal);
}

/// A job's guard is what the guards of all its uses have in common. A condition's own guard is therefore
/// part of each guard that it is in.
class Scheduler {
 public:
  explicit Scheduler(const std::vector<Job>& jobs) : jobs_(jobs), states_(jobs.size()) {}

  Schedule run(const Refs& goals) {
    for (const Ref goal : goals) use(goal, {});
    for (auto id = static_cast<Id>(jobs_.size()); id-- > 0;) {
      if (states_[id].used) pass_guard_on(id);
    }
    for (const Ref goal : goals) {
      visit(goal.id);
      schedule_.ends.push_back(schedule_.turns.size());
    }
    return std::move(schedule_);
  }

 private:
  struct State {
    bool used = false;
    bool done = false;
    std::size_t position = 0;
    Refs guard;  ///< Sorted.
    Refs args;
    std::size_t waiting = 0;  ///< Its reads by jobs that are not done.
    std::vector<Id> hasty;    ///< Those jobs that need it and are in haste.
    std::vector<Id> selects;  ///< Those that it is the condition of.
  };

  void use(Ref ref, const Refs& guard) {
    State& state = states_[ref.id];
    ++state.waiting;
    if (state.used) {
      std::erase_if(state.guard, [&](Ref literal) { return !has(guard, literal); });
    } else {
      state.used = true;
      state.guard = guard;
    }
  }

  /// Adds a literal and, if it is a conjunction, its parts. Fails on too many, or on a contradiction.
  bool assume(Ref literal, Refs& guard, std::size_t& work) const {
    if (has(guard, -literal) || ++work > 2 * kLongestGuard) return false;
    if (!has(guard, literal)) guard.insert(std::lower_bound(guard.begin(), guard.end(), literal), literal);
    const Job& job = jobs_[literal.id];
    for (std::size_t arm = 1; job.select && arm <= 2; ++arm) {
      if (job.args[3 - arm].negated_if(literal.negated) != kFalse) continue;
      const Ref other = job.args[arm].negated_if(literal.negated);
      return assume(job.args[0].negated_if(arm == 2), guard, work) && assume(other, guard, work);
    }
    return true;
  }

  Refs narrowed(const Refs& guard, Ref literal) const {
    Refs longer = guard;
    std::size_t work = 0;
    if (assume(literal, longer, work) && longer.size() <= kLongestGuard) return longer;
    longer = guard;
    if (guard.size() < kLongestGuard)
      longer.insert(std::lower_bound(longer.begin(), longer.end(), literal), literal);
    return longer;
  }

  void pass_guard_on(Id id) {
    State& state = states_[id];
    const Job& job = jobs_[id];
    state.args = job.args;
    if (job.select && (has(state.guard, job.args[0]) || has(state.guard, -job.args[0]))) {
      state.args = {job.args[has(state.guard, job.args[0]) ? 1 : 2]};
    } else if (job.select) {
      states_[job.args[0].id].selects.push_back(id);
      use(job.args[0], state.guard);
      use(job.args[1], narrowed(state.guard, job.args[0]));
      use(job.args[2], narrowed(state.guard, -job.args[0]));
      return;
    }
    for (const Ref arg : state.args) {
      use(arg, state.guard);
      if (job.haste != Job::Haste::None) states_[arg.id].hasty.push_back(id);
    }
  }

  /// Selects that can share their branches with this one, as the parts of a tuple do, and itself.
  std::vector<Id> siblings(Id id) const {
    const std::vector<Id>& all = states_[jobs_[id].args[0].id].selects;
    std::vector<Id> group;
    std::copy_if(all.rbegin(), all.rend(), std::back_inserter(group), [&](Id other) {
      const Refs& args = jobs_[other].args;
      return !states_[other].done && std::max(args[1].id, args[2].id) < id &&
             states_[other].guard == states_[id].guard;
    });
    return group;
  }

  void visit(Id id) {
    if (states_[id].done) return;
    const std::size_t count = states_[id].args.size();
    const std::vector<Id> group = jobs_[id].select && count > 1 ? siblings(id) : std::vector<Id>{id};
    for (std::size_t i = 0; i < count; ++i) {
      for (const Id member : group) visit(states_[member].args[i].id);
    }
    for (const Id member : group) finish(member);
  }

  void finish(Id id) {
    State& state = states_[id];
    if (state.done) return;
    state.done = true;
    state.position = schedule_.turns.size();
    Refs guard = state.guard;
    std::sort(guard.begin(), guard.end(),
              [&](Ref a, Ref b) { return states_[a.id].position < states_[b.id].position; });
    schedule_.turns.push_back({id, std::move(guard), state.args});
    for (const Ref arg : state.args) --states_[arg.id].waiting;
    hurry_after(id);
    for (const Ref arg : state.args) {
      if (states_[arg.id].waiting == 1) hurry_after(arg.id);
    }
  }

  void hurry_after(Id id) {
    const auto done = [this](Ref ref) { return states_[ref.id].done; };
    const auto last = [this](Ref ref) { return states_[ref.id].waiting == 1; };
    for (const Id user : states_[id].hasty) {
      const State& state = states_[user];
      if (std::all_of(state.args.begin(), state.args.end(), done) &&
          std::all_of(state.guard.begin(), state.guard.end(), done) &&
          (jobs_[user].haste == Job::Haste::Always ||
           std::all_of(state.args.begin(), state.args.end(), last))) {
        finish(user);
      }
    }
  }

  const std::vector<Job>& jobs_;
  std::vector<State> states_;
  Schedule schedule_;
};

}  // namespace

Schedule schedule(const std::vector<Job>& jobs, const Refs& goals) {
  return Scheduler(jobs).run(goals);
}

bool exclusive(const Turn& a, const Turn& b) {
  return std::any_of(a.guard.begin(), a.guard.end(), [&](Ref literal) {
    return std::find(b.guard.begin(), b.guard.end(), -literal) != b.guard.end();
  });
}

}  // namespace surd::fixed

#include "transform/draft.hpp"

#include <algorithm>
#include <set>

namespace surd {
namespace {

/// Keeps the marked entries, and gives the new number of each.
template <typename T>
std::vector<Index> keep(std::vector<T>& entries, const std::vector<bool>& marked) {
  std::vector<Index> numbers(entries.size());
  std::vector<T> kept;
  kept.reserve(std::count(marked.begin(), marked.end(), true));
  for (std::size_t i = 0; i < entries.size(); ++i) {
    numbers[i] = static_cast<Index>(kept.size());
    if (marked[i]) kept.push_back(std::move(entries[i]));
  }
  entries = std::move(kept);
  return numbers;
}

void each_cited_step(Theorem& theorem, const std::function<void(Index&)>& visit) {
  for (Index& step : theorem.proved_by) visit(step);
  for (Check& check : theorem.checks) {
    visit(check.step);
    for (Index& step : check.bridges) visit(step);
  }
  for (Template& shape : theorem.templates) {
    for (Template::Instance& instance : shape.instances) {
      for (Index& step : instance.evidence) visit(step);
    }
  }
}

void drop_unused_paths(Theorem& theorem) {
  std::vector<bool> used(theorem.paths.size());
  used[0] = true;
  for (const Step& step : theorem.steps) {
    for (Index path = step.path; !used[path]; path = theorem.paths[path].parent) used[path] = true;
  }
  const std::vector<Index> numbers = keep(theorem.paths, used);
  for (Path& path : theorem.paths) path.parent = numbers[path.parent];
  for (Step& step : theorem.steps) step.path = numbers[step.path];
}

}  // namespace

Scope& Draft::open(Term source_condition, Term target_condition, Fact bridge, bool value) {
  Scope& inner = scopes_.emplace_back();
  inner.parent = current_;
  inner.path = proof.below(current_->path, literal(terms, source_condition, value));
  inner.guard = literal(terms, target_condition, value);
  inner.bridge = bridge;
  return inner;
}

void Draft::check(Fact fact, Term statement) {
  Check check{{}, {}, proof.written(fact, statement)};
  const Index depth = proof.path(proof.path_of(fact)).depth;
  for (const Scope* outer = current_; outer->parent != nullptr; outer = outer->parent) {
    if (proof.path(outer->path).depth > depth) continue;
    check.guards.push_back(outer->guard);
    if (!outer->bridge.trivial()) check.bridges.push_back(outer->bridge.step);
  }
  std::reverse(check.guards.begin(), check.guards.end());
  std::reverse(check.bridges.begin(), check.bridges.end());
  theorem.checks.push_back(std::move(check));
}

Theorem Draft::finish() {
  std::set<std::pair<Index, TermList>> seen;
  std::erase_if(theorem.checks,
                [&seen](const Check& check) { return !seen.emplace(check.step, check.guards).second; });
  std::vector<Index> cited;
  each_cited_step(theorem, [&cited](Index& step) { cited.push_back(step); });
  const std::vector<Index> numbers = keep(theorem.steps, needed_steps(theorem.steps, cited));
  each_cited_step(theorem, [&numbers](Index& step) { step = numbers[step]; });
  for (Step& step : theorem.steps) {
    for (Index& premise : step.premises) premise = numbers[premise];
  }
  drop_unused_paths(theorem);
  return std::move(theorem);
}

}  // namespace surd

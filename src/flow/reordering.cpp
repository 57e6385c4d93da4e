#include "flow/reordering.hpp"

#include <fmt/core.h>

#include "flow/carry.hpp"

namespace surd::flow {
namespace {

/// Adds the ids of the statements that start a run of statements other than loops.
void gather_starts(const Statement& loop, std::set<std::uint32_t>& starts) {
  for (std::size_t i = 0; i < loop.body.size(); ++i) {
    if (loop.body[i].kind == Kind::For) {
      gather_starts(loop.body[i], starts);
    } else if (i == 0 || loop.body[i - 1].kind == Kind::For) {
      starts.insert(loop.body[i].id);
    }
  }
}

}  // namespace

Reordering::Reordering(Context& context, UnitPtr source, const char* done)
    : context_(context),
      source_(std::move(source)),
      done_(done),
      targets_(jump_targets(source_->program.body)),
      live_(imp::live_variables(pool(), source_->system, VariableSet(source_->program.outputs),
                                imp::Annotations::Read)) {
  imp::for_each_statement(source_->program.body, [&](const Statement& statement) {
    if (statement.kind == Kind::For) all_indices_.insert(statement.index);
  });
}

std::nullopt_t Reordering::refuse(const Statement& loop, const std::string& reason) {
  context_.notes.push_back({loop.where, fmt::format("this loop is not {}: {}", done_, reason)});
  return std::nullopt;
}

bool Reordering::allows(const Statement& loop, const Statement& last, const Nest& nest,
                        const std::optional<Nest::Swap>& swap, std::optional<std::size_t> cut) {
  const System& system = source_->system;
  const std::vector<VariableId> kept =
      (nest.indices() & live_[system[system.start_of(last)].after]).members();
  const std::vector<VariableId> reused = (nest.written() & all_indices_).members();
  std::string reason = nest.obstacle();
  if (reason.empty() && !kept.empty())
    reason = fmt::format("the last value of {} is needed", pool()[kept[0]].name);
  if (reason.empty() && !reused.empty())
    reason = fmt::format("it assigns {}, the index of a loop", pool()[reused[0]].name);
  if (reason.empty() && swap) {
    if (const std::optional<VariableId> id = nest.conflict(*swap, cut))
      reason = fmt::format("rounds that would change places may depend on each other through {}",
                           pool()[*id].name);
  }
  if (!reason.empty()) refuse(loop, reason);
  return reason.empty();
}

Expr Reordering::surviving(Expr invariant, const Location& where, const VariableSet& written,
                           const Statement* reversed) {
  Exprs kept;
  for (const Expr part : imp::conjuncts(invariant)) {
    const Expr image = !pool().mentions(part, written) ? part
                       : reversed != nullptr           ? carried_backwards(pool(), part, *reversed)
                                                       : nullptr;
    if (image != nullptr) kept.push_back(image);
    if (image == nullptr)
      context_.notes.push_back(
          {where, fmt::format("the invariant {} is dropped: the loop is {}", imp::text(part), done_)});
  }
  return kept.empty() ? nullptr : pool().all(kept);
}

void Reordering::strip(Block& block, const VariableSet& written, const Statement* reversed) {
  for (Statement& statement : block) {
    if (statement.kind == Kind::For) {
      statement = without_order(statement, written);
      continue;
    }
    if (statement.kind == Kind::Assert)
      statement.condition = surviving(statement.condition, statement.where, written, reversed);
    if (statement.kind == Kind::Assert && statement.condition == nullptr) statement.kind = Kind::Skip;
    strip(statement.body, written, nullptr);
    strip(statement.otherwise, written, nullptr);
  }
}

Statement Reordering::without_order(const Statement& loop, const VariableSet& written, bool backwards) {
  Statement copy = loop;
  copy.variant.clear();
  // At a test the indices need not be in their ranges.
  if (copy.invariant != nullptr)
    copy.invariant =
        surviving(copy.invariant, loop.where, written | all_indices_, backwards ? &loop : nullptr);
  strip(copy.body, written, backwards ? &loop : nullptr);
  return copy;
}

Block Reordering::rewritten(const Block& block, Attempt attempt) {
  Block result;
  for (std::size_t i = 0; i < block.size();) {
    std::optional<Change> change = block[i].kind == Kind::For ? attempt(*this, block, i) : std::nullopt;
    if (change) {
      result.insert(result.end(), change->loops.begin(), change->loops.end());
      regions_.push_back({&block[i], std::move(*change)});
      i += regions_.back().change.replaced;
      context_.changes += regions_.back().change.replaced;
      continue;
    }
    result.push_back(heading_of(block[i]));
    result.back().body = rewritten(block[i].body, attempt);
    result.back().otherwise = rewritten(block[i].otherwise, attempt);
    ++i;
  }
  return result;
}

witness::ReorderRecord Reordering::record_for(const Region& region, const System& target,
                                              const Block& made) const {
  const Change& change = region.change;
  witness::ReorderRecord record{change.replaced, made.size()};
  std::set<std::uint32_t> starts;
  for (std::size_t i = 0; i < change.replaced; ++i) gather_starts(region.first[i], starts);
  for (const Statement& loop : made) gather_starts(loop, starts);
  const auto table = [&](const std::vector<IndexMap>& maps, std::size_t i) {
    std::map<std::string, std::string> texts;
    for (const auto& [id, value] : i < maps.size() ? maps[i] : IndexMap())
      texts[pool()[id].name] = imp::text(value);
    return texts;
  };
  for (std::size_t i = 0; i < change.replaced; ++i) {
    imp::for_each_statement(region.first[i], [&](const Statement& part) {
      if (!starts.contains(part.id)) return;
      record.bodies.push_back({source_->system.name(source_->system.start_of(part)),
                               target.name(target.start_of(part)), table(change.source_indices, i),
                               table(change.target_indices, i)});
    });
  }
  return record;
}

void Reordering::run(Attempt attempt, std::vector<Witness>& steps) {
  Block body = rewritten(source_->program.body, attempt);
  if (regions_.empty()) return;
  const UnitPtr made = make_unit(pool(), with_body(*source_, std::move(body)));
  const System& source = source_->system;
  const System& target = made->system;
  Matching matching;
  std::unordered_map<Place, const Region*> region_at;
  VariableSet indices;
  for (const Region& region : regions_) {
    const Place first = source.start_of(*region.first);
    region_at[first] = &region;
    matching.leaps[first] = {target[target.start_of(region.change.loops.back())].after,
                             source[source.start_of(region.first[region.change.replaced - 1])].after};
    for (std::size_t i = 0; i < region.change.replaced; ++i)
      indices |= imp::assigned_variables(region.first[i]) & all_indices_;
  }
  for (Pair& pair : steps.emplace_back(match(source_, made, matching)).pairs) {
    pair.differ = indices - live_[pair.source];
    if (const auto region = region_at.find(pair.source); region != region_at.end())
      pair.reorder = record_for(*region->second, target, region->second->change.loops);
  }
}

}  // namespace surd::flow

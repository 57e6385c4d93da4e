#include "flow/fold.hpp"
#include "flow/passes.hpp"
#include "flow/reordering.hpp"

namespace surd::flow {
namespace {

using Change = Reordering::Change;

constexpr Nest::Swap kBackwards{0, std::nullopt};
constexpr Nest::Swap kCrosswise{0, 1};

Expr offset_by(Pool& pool, Expr base, Expr count, long step) {
  return fold(pool, step > 0 ? Op::Add : Op::Sub,
              {base, fold(pool, Op::Mul, {pool.number(std::abs(step)), count})});
}

/// The last of from, from + step, ... that is not past `limit`.
Expr last_within(Pool& pool, Expr from, Expr limit, long step) {
  if (std::abs(step) == 1) return limit;
  const Expr span = fold(pool, Op::Sub, step > 0 ? Exprs{limit, from} : Exprs{from, limit});
  return offset_by(pool, from, fold(pool, Op::IntDiv, {span, pool.number(std::abs(step))}), step);
}

/// The loop that is all of a loop's body, if its bounds do not depend on the outer index.
const Statement* rectangular_inner(Pool& pool, const Statement& loop) {
  if (loop.body.size() != 1 || loop.body[0].kind != Kind::For) return nullptr;
  const Statement& inner = loop.body[0];
  return pool.mentions(inner.from, loop.index) || pool.mentions(inner.to, loop.index) ? nullptr : &inner;
}

void swap_ranges(Statement& a, Statement& b) {
  std::swap(a.index, b.index);
  std::swap(a.from, b.from);
  std::swap(a.to, b.to);
  std::swap(a.step, b.step);
}

void rename_index(Pool& pool, Block& block, VariableId from, VariableId to) {
  for (Statement& statement : block) {
    imp::change_expressions(statement,
                            [&](Expr expr) { return pool.substitute(expr, from, pool.variable(to)); });
    rename_index(pool, statement.body, from, to);
    rename_index(pool, statement.otherwise, from, to);
  }
}

std::optional<Change> try_reversal(Reordering& reordering, const Block& block, std::size_t position) {
  const Statement& loop = block[position];
  const Nest nest(reordering.pool(), loop);
  if (!reordering.allows(loop, loop, nest, kBackwards)) return std::nullopt;
  Statement reversed = reordering.without_order(loop, nest.written(), true);
  reversed.from = last_within(reordering.pool(), loop.from, loop.to, loop.step);
  reversed.to = loop.from;
  reversed.step = -loop.step;
  return Change{1, {std::move(reversed)}};
}

std::optional<Change> try_interchange(Reordering& reordering, const Block& block, std::size_t position) {
  const Statement& loop = block[position];
  if (!imp::contains_kind(loop.body, {Kind::For})) return std::nullopt;
  if (rectangular_inner(reordering.pool(), loop) == nullptr)
    return reordering.refuse(loop, "its body has to be one loop, whose bounds do not depend on this index");
  const Nest nest(reordering.pool(), loop);
  if (!reordering.allows(loop, loop, nest, kCrosswise)) return std::nullopt;
  Statement swapped = reordering.without_order(loop, nest.written());
  swap_ranges(swapped, swapped.body[0]);
  return Change{1, {std::move(swapped)}};
}

/// Why a loop cannot join the one before it, whatever their bodies do; null if it can.
const char* fusion_obstacle(const Reordering& reordering, const Statement& first, const Statement& next) {
  Pool& pool = reordering.pool();
  if (first.from != next.from || first.to != next.to || first.step != next.step)
    return "its range is not that of the loop before it";
  if (reordering.is_jump_target(next)) return "a goto leads to it";
  const auto uses = [&](const Statement& loop, VariableId id) {
    return VariableSet(imp::mentioned_variables(pool, {loop})).contains(id);
  };
  const bool clash = next.index != first.index && (uses(next, first.index) || uses(first, next.index));
  return clash ? "one of the two loops uses the index of the other" : nullptr;
}

std::optional<Change> try_fusion(Reordering& reordering, const Block& block, std::size_t position) {
  Pool& pool = reordering.pool();
  Statement fused = block[position];
  Change change{1, {}, {{}}, {{}}};
  for (std::size_t i = position + 1; i < block.size() && block[i].kind == Kind::For; ++i) {
    const Statement& next = block[i];
    const char* obstacle = fusion_obstacle(reordering, fused, next);
    if (obstacle != nullptr) {
      reordering.refuse(next, obstacle);
      break;
    }
    Block added = next.body;
    rename_index(pool, added, next.index, fused.index);
    Statement joined = fused;
    joined.body.insert(joined.body.end(), added.begin(), added.end());
    // A round of the second body comes to run before the later rounds of the first.
    if (!reordering.allows(next, next, Nest(pool, next), std::nullopt) ||
        !reordering.allows(next, next, Nest(pool, joined), kBackwards, fused.body.size()))
      break;
    fused = std::move(joined);
    ++change.replaced;
    change.source_indices.emplace_back();
    change.target_indices.emplace_back();
    if (next.index == fused.index) continue;
    change.source_indices.back()[next.index] = pool.variable(fused.index);
    change.target_indices.back()[fused.index] = pool.variable(next.index);
  }
  if (change.replaced == 1) return std::nullopt;
  change.loops.push_back(reordering.without_order(fused, Nest(pool, fused).written()));
  return change;
}

std::optional<Change> try_distribution(Reordering& reordering, const Block& block, std::size_t position) {
  const Statement& loop = block[position];
  const auto acts = [](const Statement& part) {
    return part.kind != Kind::Skip && part.kind != Kind::Assert;
  };
  if (std::count_if(loop.body.begin(), loop.body.end(), acts) < 2) return std::nullopt;
  const Nest nest(reordering.pool(), loop);
  if (!reordering.allows(loop, loop, nest, std::nullopt)) return std::nullopt;
  std::vector<std::size_t> possible;
  for (std::size_t i = 0; i < loop.body.size(); ++i) {
    if (acts(loop.body[i])) possible.push_back(i + 1);
  }
  possible.pop_back();
  std::set<std::size_t> cuts;
  for (const std::size_t cut : possible) {
    if (!nest.conflict(kBackwards, cut)) cuts.insert(cut);
  }
  if (cuts.empty() && !reordering.allows(loop, loop, nest, kBackwards, possible[0])) return std::nullopt;
  Statement whole = reordering.without_order(loop, nest.written());
  Change change{1, {heading_of(whole)}};
  for (std::size_t i = 0; i < whole.body.size(); ++i) {
    if (cuts.contains(i)) {
      change.loops.push_back(heading_of(whole));
      change.loops.back().id = reordering.pool().statement_id();
      change.loops.back().labels.clear();
    }
    change.loops.back().body.push_back(std::move(whole.body[i]));
  }
  return change;
}

/// Narrows a loop to one tile, and returns the loop over the tiles, without a body.
Statement tiles_of(Reordering& reordering, Statement& loop, Reordering::IndexMap& tile_indices) {
  Pool& pool = reordering.pool();
  const long size = reordering.options().tile_size;
  Statement tiles{.kind = Kind::For,
                  .id = pool.statement_id(),
                  .where = loop.where,
                  .index = pool.add({pool[loop.index].name + "_tile"}),
                  .from = loop.from,
                  .to = loop.to,
                  .step = loop.step * size};
  tile_indices[tiles.index] = last_within(pool, loop.from, pool.variable(loop.index), tiles.step);
  loop.from = pool.variable(tiles.index);
  loop.to = pool.make(loop.step > 0 ? Op::Min : Op::Max,
                      {offset_by(pool, loop.from, pool.number(size - 1), loop.step), loop.to});
  return tiles;
}

std::optional<Change> try_tiling(Reordering& reordering, const Block& block, std::size_t position) {
  const Statement& loop = block[position];
  const Statement* inner = rectangular_inner(reordering.pool(), loop);
  const long widest = std::max(std::abs(loop.step), inner != nullptr ? std::abs(inner->step) : 0);
  if (widest * reordering.options().tile_size > std::numeric_limits<int>::max())
    return reordering.refuse(loop, "its step is too large");
  const Nest nest(reordering.pool(), loop);
  // The tiles of a single loop keep its order.
  if (!reordering.allows(loop, loop, nest, inner != nullptr ? std::optional(kCrosswise) : std::nullopt))
    return std::nullopt;
  Statement within = reordering.without_order(loop, nest.written());
  Change change{1, {}, {}, {{}}};
  Statement outer = tiles_of(reordering, within, change.target_indices[0]);
  std::swap(outer.id, within.id);
  std::swap(outer.labels, within.labels);
  if (inner != nullptr) outer.body.push_back(tiles_of(reordering, within.body[0], change.target_indices[0]));
  (inner != nullptr ? outer.body[0] : outer).body.push_back(std::move(within));
  change.loops.push_back(std::move(outer));
  return change;
}

}  // namespace

void reverse_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  Reordering(context, source, "reversed").run(try_reversal, steps);
}

void interchange_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  Reordering(context, source, "interchanged").run(try_interchange, steps);
}

void fuse_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  Reordering(context, source, "fused").run(try_fusion, steps);
}

void distribute_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  Reordering(context, source, "distributed").run(try_distribution, steps);
}

void tile_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  Reordering(context, source, "tiled").run(try_tiling, steps);
}

}  // namespace surd::flow

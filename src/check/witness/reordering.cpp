#include "check/witness/reordering.hpp"

#include <fmt/core.h>

namespace surd::witness {
namespace {

std::set<Place> starts_of(const Reorder& reorder, Place Body::*side, const std::string& name) {
  std::set<Place> starts;
  for (const Body& body : reorder.bodies) {
    if (!starts.insert(body.*side).second)
      throw Error(Fault::Rejected, {}, name + ": a body is listed twice");
  }
  return starts;
}

/// The index map of one side is about its own indices, in terms of the other's and of what stays fixed.
bool is_index_map(Pool& pool, const Bindings& map, const Piece& own, const Piece& other,
                  VariableSet changing) {
  for (const imp::Statement* loop : other.loops) changing.erase(loop->index);
  std::size_t used = 0;
  for (const imp::Statement* loop : own.loops) {
    used += map.count(loop->index);
    if (pool.mentions(map.contains(loop->index) ? map.at(loop->index) : pool.variable(loop->index), changing))
      return false;
  }
  return used == map.size();
}

}  // namespace

Reordering::Reordering(Pool& pool, const Link& link, const Pair& pair, const Reorder& reorder,
                       std::string name)
    : pool_(pool),
      pair_(pair),
      reorder_(reorder),
      name_(std::move(name)),
      source_(pool, *link.source, pair.source, reorder.source_statements,
              starts_of(reorder, &Body::source, name_), name_),
      target_(pool, *link.target, pair.target, reorder.target_statements,
              starts_of(reorder, &Body::target, name_), name_),
      indices_(source_.indices | target_.indices),
      written_(source_.written | target_.written) {
  source_.require_fixed_ranges(indices_, written_);
  target_.require_fixed_ranges(indices_, written_);
  for (const Body& body : reorder.bodies) {
    const Piece& source = source_.pieces.at(body.source);
    const Piece& target = target_.pieces.at(body.target);
    if (!is_index_map(pool, body.source_indices, source, target, indices_ | written_) ||
        !is_index_map(pool, body.target_indices, target, source, indices_ | written_)) {
      throw Error(
          Fault::Rejected, link.source->where(body.source),
          name_ + ": each index of this body has to be given in terms of the other program's indices");
    }
  }
  for (const VariableId id : (indices_ | written_).members())
    symbols_[0][id] = pool.variable(pool.add(pool[id]));
  for (const VariableId id : indices_.members()) symbols_[1][id] = pool.variable(pool.add(pool[id]));
}

std::pair<Arrival, Arrival> Reordering::step(RelatedStates& states, Query& query) const {
  const Relation alike{pair_.relation.differ - ((source_.read | target_.read | written_) - indices_)};
  states.require(query, pool_.truth(true), alike, {}, {}, [&] { return name_; });
  Bindings in_target = symbols_[0];
  for (const auto& [id, symbol] : symbols_[1]) in_target[id] = symbol;
  return {{target_.exit, pool_.truth(true), in_target}, {source_.exit, pool_.truth(true), symbols_[0]}};
}

Bindings Reordering::indices(const Piece& piece, std::size_t copy, const char* mark, Query& query) const {
  Bindings values;
  for (const imp::Statement* loop : piece.loops) {
    values[loop->index] = symbols_.at(copy).at(loop->index);
    query.shown.emplace_back(pool_[loop->index].name + mark, values[loop->index]);
  }
  return values;
}

Bindings Reordering::mapped(const Piece& piece, const Bindings& map, const Bindings& other,
                            RelatedStates& states) const {
  Bindings values;
  for (const imp::Statement* loop : piece.loops) {
    const Expr rule = map.contains(loop->index) ? map.at(loop->index) : pool_.variable(loop->index);
    values[loop->index] = pool_.substitute(
        rule, [&](Expr leaf) { return value_after(other, states.source(), pool_.variable(leaf->variable)); });
  }
  return values;
}

Expr Reordering::within(const Piece& piece, const Bindings& values, RelatedStates& states) const {
  Exprs bounds;
  for (const imp::Statement* loop : piece.loops) {
    const Expr index = pool_.variable(loop->index);
    bounds.push_back(pool_.make(loop->step > 0 ? imp::Op::GreaterEq : imp::Op::LessEq, {index, loop->from}));
    bounds.push_back(imp::loop_test(pool_, *loop));
    if (std::abs(loop->step) == 1) continue;
    const Expr offset = pool_.make(imp::Op::Sub, {index, loop->from});
    bounds.push_back(pool_.equality(pool_.make(imp::Op::Mod, {offset, pool_.number(std::abs(loop->step))}),
                                    pool_.number(0)));
  }
  return states.after(pool_.all(bounds), {}, values);
}

Expr Reordering::precedes(const Piece& a, const Bindings& at_a, const Piece& b, const Bindings& at_b) const {
  Expr result = pool_.truth(a.first < b.first);
  const auto shared = std::mismatch(a.loops.begin(), a.loops.end(), b.loops.begin(), b.loops.end()).first;
  for (auto loop = std::make_reverse_iterator(shared); loop != a.loops.rend(); ++loop) {
    const Expr left = at_a.at((*loop)->index);
    const Expr right = at_b.at((*loop)->index);
    const Expr earlier = pool_.make((*loop)->step > 0 ? imp::Op::Less : imp::Op::Greater, {left, right});
    result = pool_.any({earlier, pool_.all({pool_.equality(left, right), result})});
  }
  return result;
}

/// What the regions write is arbitrary, and the rest is as it was before them.
Reordering::Effect Reordering::any_state(const VariableSet& shown, Query& query) const {
  Effect effect{{}, pool_.truth(true)};
  for (const VariableId id : written_.members()) {
    effect.state[id] = symbols_[0].at(id);
    if (shown.contains(id)) query.shown.emplace_back(pool_[id].name, effect.state[id]);
  }
  return effect;
}

Reordering::Effect Reordering::run(const Region& region, const Piece& piece, const Bindings& values,
                                   Effect before, RelatedStates& states) const {
  const Segment segment = run_segment(
      pool_, region.system, piece.first, [&](Place from, Place to) { return to <= from || to > piece.last; },
      [&](Expr leaf) {
        return value_after(values.contains(leaf->variable) ? values : before.state, states.source(), leaf);
      });
  for (const Demand& demand : segment.demands) {
    if (!region.system[demand.place].is_invariant())
      before.defined = pool_.all({before.defined, pool_.implication(demand.guard, demand.domain)});
  }
  for (const auto& [id, value] : segment.exits.at(0).changes) before.state[id] = value;
  return before;
}

void Reordering::require_alike(Query& query, Expr guard, const Effect& source, const Effect& target,
                               const std::string& how) const {
  const Expr given = pool_.all({guard, source.defined});
  query.require(pool_.implication(given, target.defined), [&] { return "it is undefined " + how; });
  for (const VariableId id : written_.members()) {
    if (source.state.at(id) == target.state.at(id)) continue;
    // Arrays are equal if they are so at new, and therefore arbitrary, subscripts.
    Exprs cell;
    while (cell.size() < pool_[id].dimensions) cell.push_back(pool_.variable(pool_.add({"?"})));
    const auto value_in = [&](const Effect& effect) { return pool_.select(effect.state.at(id), cell); };
    const Expr expected = value_in(source);
    query.require(pool_.implication(given, pool_.equality(expected, value_in(target))),
                  [&] { return fmt::format("{} gets another value {}", pool_[id].name, how); });
  }
}

Query Reordering::correspondence(const Body& body, Detail detail) const {
  RelatedStates states(pool_, pair_.relation);
  Query query;
  const auto require_inverse = [&](const Piece& own, const Bindings& back, const Piece& other,
                                   const Bindings& there, const Bindings& start, const char* side) {
    const Bindings image = mapped(other, there, start, states);
    Exprs parts{within(other, image, states)};
    for (const auto& [id, value] : mapped(own, back, image, states))
      parts.push_back(pool_.equality(value, start.at(id)));
    query.require(pool_.implication(within(own, start, states), pool_.all(parts)), [&] {
      return fmt::format("a round of the {} has no counterpart that leads back to it", side);
    });
  };
  const Piece& source = source_.pieces.at(body.source);
  const Piece& target = target_.pieces.at(body.target);
  const Bindings in_target = indices(target, 1, "'", query);
  require_inverse(source, body.source_indices, target, body.target_indices, indices(source, 0, "", query),
                  "source");
  require_inverse(target, body.target_indices, source, body.source_indices, in_target, "target");
  const Effect start = any_state(source.read | target.read, query);
  const Effect in_source =
      run(source_, source, mapped(source, body.source_indices, in_target, states), start, states);
  require_alike(query, within(target, in_target, states), in_source,
                run(target_, target, in_target, start, states), "in the target's body");
  states.complete(query, detail);
  return query;
}

bool Reordering::may_conflict(const Body& first, const Body& second) const {
  const Piece& a = source_.pieces.at(first.source);
  const Piece& b = source_.pieces.at(second.source);
  return !(a.written & (b.read | b.written)).empty() || !(b.written & a.read).empty();
}

Query Reordering::commutation(const Body& first, const Body& second, Detail detail) const {
  RelatedStates states(pool_, pair_.relation);
  Query query;
  const Piece& a = source_.pieces.at(first.source);
  const Piece& b = source_.pieces.at(second.source);
  const Piece& a_moved = target_.pieces.at(first.target);
  const Piece& b_moved = target_.pieces.at(second.target);
  const Bindings at_a = indices(a, 0, "#1", query);
  const Bindings at_b = indices(b, 1, "#2", query);
  const Bindings a_there = mapped(a_moved, first.target_indices, at_a, states);
  const Bindings b_there = mapped(b_moved, second.target_indices, at_b, states);
  const Expr swapped = pool_.all({within(a, at_a, states), within(b, at_b, states),
                                  precedes(a, at_a, b, at_b), precedes(b_moved, b_there, a_moved, a_there)});
  const Effect start = any_state(a.read | b.read, query);
  const Effect in_order = run(source_, b, at_b, run(source_, a, at_a, start, states), states);
  require_alike(query, swapped, in_order, run(source_, a, at_a, run(source_, b, at_b, start, states), states),
                "if round #2 runs before round #1");
  states.complete(query, detail);
  return query;
}

void add_commutation(const std::shared_ptr<const Reordering>& reordering, const std::string& id,
                     Obligations& obligations) {
  const System& source = reordering->source();
  const std::vector<Body>& bodies = reordering->bodies();
  for (const Body& first : bodies) {
    const std::string body_id = fmt::format("{}.body{}", id, &first - bodies.data());
    obligations.push_back({body_id, "bijection", source.where(first.source),
                           fmt::format("from {}, both run the same rounds of {}", reordering->name(),
                                       source.name(first.source)),
                           Obligation::Need::Required, [reordering, &first](Detail detail) {
                             return reordering->correspondence(first, detail);
                           }});
    for (const Body& second : bodies) {
      if (!reordering->may_conflict(first, second)) continue;
      obligations.push_back(
          {fmt::format("{}.body{}", body_id, &second - bodies.data()), "commutation",
           source.where(first.source),
           fmt::format("from {}, {} and {} commute where they change places", reordering->name(),
                       source.name(first.source), source.name(second.source)),
           Obligation::Need::Required, [reordering, &first, &second](Detail detail) {
             return reordering->commutation(first, second, detail);
           }});
    }
  }
}

}  // namespace surd::witness

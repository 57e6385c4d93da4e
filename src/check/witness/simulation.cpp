#include "check/witness/simulation.hpp"

#include <fmt/core.h>

#include "check/witness/related.hpp"
#include "check/witness/reordering.hpp"

namespace surd::witness {
namespace {

// How far the source is followed, outside a loop, to learn that what the target computes early is defined.
constexpr Place kLookAhead = 32;

class Simulation {
 public:
  Simulation(Pool& pool, const Link& link, VariableSet outputs)
      : pool_(pool),
        link_(link),
        source_(*link.source),
        target_(*link.target),
        outputs_(std::move(outputs)),
        source_cuts_(source_.size(), !link.stuttering),
        target_cuts_(target_.size(), !link.stuttering) {
    for (const Pair& pair : link.pairs) {
      pairs_[{pair.target, pair.source}].push_back(&pair);
      source_cuts_[pair.source] = target_cuts_[pair.target] = true;
    }
    source_cuts_.back() = target_cuts_.back() = true;
    cut_cycles(source_, source_cuts_);
    cut_cycles(target_, target_cuts_);
  }

  std::string name(Place target, Place source) const {
    return fmt::format("(target {}, source {})", target_.name(target), source_.name(source));
  }

  Query initial(Detail detail) const {
    const Pair equal;
    RelatedStates states(pool_, equal.relation);
    Query query;
    arrive(query, states, stay(0), stay(0), nullptr);
    states.complete(query, detail);
    return query;
  }

  Query step(const Pair& pair, const Reordering* reordering, Detail detail) const {
    RelatedStates states(pool_, pair.relation);
    Query query;
    if (reordering != nullptr) {
      const auto [target, source] = reordering->step(states, query);
      arrive(query, states, target, source, nullptr);
    } else if (pair.source == source_.end() && pair.target == target_.end()) {
      const Relation observed{pair.relation.differ - outputs_};
      states.require(query, pool_.truth(true), observed, {}, {}, [] { return std::string("the end"); });
    } else {
      moves(pair, states, query, detail);
    }
    states.complete(query, detail);
    return query;
  }

 private:
  Arrival stay(Place place) const { return {place, pool_.truth(true)}; }

  Segment run(const System& system, Place from, const std::vector<bool>& cuts,
              const imp::Valuation& first) const {
    if (from == system.end()) return {};
    return run_segment(
        pool_, system, from, [&](Place, Place to) { return cuts[to]; }, first);
  }

  void moves(const Pair& pair, RelatedStates& states, Query& query, Detail detail) const {
    const Segment source = run(source_, pair.source, source_cuts_, states.source());
    const Segment target =
        pair.moves == Move::Source ? Segment() : run(target_, pair.target, target_cuts_, states.target());
    query.hypotheses = met(pool_, source.demands);
    std::vector<Goal> ways;
    for (const Move move : {Move::Both, Move::Source, Move::Target}) {
      const bool can = (move == Move::Source || pair.target != target_.end()) &&
                       (move == Move::Target || pair.source != source_.end());
      const bool may =
          (pair.moves == Move::Any || pair.moves == move) && (link_.stuttering || move == Move::Both);
      const char* name = move == Move::Both     ? "if both move"
                         : move == Move::Source ? "if the source moves"
                                                : "if the target moves";
      if (can && may) ways.push_back(alternative(way(pair, move, states, target, source), name));
    }
    if (ways.empty()) {
      query.goals = {
          {pool_.truth(false), pair.source == source_.end()   ? "the source has ended, but not the target"
                               : pair.target == target_.end() ? "the target has ended, but not the source"
                                                              : "in a step simulation both have to move"}};
      return;
    }
    require_one(query, std::move(ways));
    const auto inexact = [](const Goal& goal) { return goal.formula->inexact; };
    const bool partial =
        !target.demands.empty() || std::any_of(query.goals.begin(), query.goals.end(), inexact);
    if (link_.stuttering && (pair.moves == Move::Target || pair.moves == Move::Any) && !query.goals.empty() &&
        (partial || detail == Detail::Whole))
      look_ahead(pair.source, states, query);
  }

  /// The source is deterministic, so if it is about to be undefined, nothing is claimed of this run.
  void look_ahead(Place from, RelatedStates& states, Query& query) const {
    const Place last = source_[from].last > from ? source_[from].last : from + kLookAhead;
    const bool to_test = source_[from].part == imp::Part::Next;
    const Stops stops = [&](Place at, Place to) {
      return to_test ? source_[at].test != nullptr : to <= at || to > last;
    };
    for (const Expr fact : met(pool_, run_segment(pool_, source_, from, stops, states.source()).demands))
      query.hypotheses.push_back(fact);
  }

  Query way(const Pair& pair, Move move, RelatedStates& states, const Segment& target,
            const Segment& source) const {
    Query query;
    if (move != Move::Source) {
      for (const Demand& demand : target.demands) {
        query.require(pool_.implication(demand.guard, demand.domain), [&] {
          return fmt::format("the target needs {} at {}", imp::text(target_[demand.place].domain),
                             target_.name(demand.place));
        });
      }
    }
    for (const Arrival& in_target : move == Move::Source ? std::vector{stay(pair.target)} : target.exits) {
      for (const Arrival& in_source : move == Move::Target ? std::vector{stay(pair.source)} : source.exits)
        arrive(query, states, in_target, in_source, move == Move::Both ? nullptr : &pair);
    }
    return query;
  }

  /// The new states are related, and if there is a pair `stuttering`, with a rank below its own.
  void arrive(Query& query, RelatedStates& states, const Arrival& target, const Arrival& source,
              const Pair* stuttering) const {
    const Expr guard = pool_.all({target.guard, source.guard});
    if (guard->op == imp::Op::False) return;
    const auto place = [&] { return name(target.place, source.place); };
    const auto found = pairs_.find({target.place, source.place});
    if (found == pairs_.end())
      return query.require(pool_.negation(guard), [&] { return "the relation has no pair " + place(); });
    std::vector<Goal> choices;
    for (const Pair* next : found->second) {
      Query choice;
      states.require(choice, guard, next->relation, target.changes, source.changes, place);
      if (stuttering != nullptr) {
        choice.require(pool_.implication(guard, falls(states, stuttering->rank, next->rank, target, source)),
                       [&] { return "the rank does not fall, from 0 or more, on the way to " + place(); });
      }
      choices.push_back(alternative(std::move(choice), fmt::format("by pair {}", next - link_.pairs.data())));
    }
    require_one(query, std::move(choices));
  }

  /// Lexicographically, with missing parts taken as 0. The part that falls must not be negative before.
  Expr falls(RelatedStates& states, const Exprs& before, const Exprs& after, const Arrival& target,
             const Arrival& source) const {
    const Expr zero = pool_.number(0);
    Expr result = pool_.truth(false);
    for (std::size_t i = std::max(before.size(), after.size()); i-- > 0;) {
      const Expr high = i < before.size() ? states.after(before[i], {}, {}) : zero;
      const Expr low = i < after.size() ? states.after(after[i], target.changes, source.changes) : zero;
      const Expr lower =
          pool_.all({compared(imp::Op::Less, low, high), compared(imp::Op::GreaterEq, high, zero)});
      result = pool_.any({lower, pool_.all({compared(imp::Op::Equal, low, high), result})});
    }
    return result;
  }

  Expr compared(imp::Op op, Expr a, Expr b) const {
    if (a->number == nullptr || b->number == nullptr) return pool_.make(op, {a, b});
    return pool_.truth(imp::holds_at(op, cmp(*a->number, *b->number)));
  }

  Goal alternative(Query query, std::string name) const {
    Exprs parts;
    for (const Goal& goal : query.goals) parts.push_back(goal.formula);
    return {pool_.all(parts), std::move(name), std::move(query.goals)};
  }

  /// Requires all goals of at least one of the alternatives.
  void require_one(Query& query, std::vector<Goal> alternatives) const {
    if (alternatives.size() == 1) {
      for (Goal& goal : alternatives[0].parts) query.goals.push_back(std::move(goal));
      return;
    }
    Exprs formulas;
    for (const Goal& one : alternatives) formulas.push_back(one.formula);
    if (const Expr any = pool_.any(formulas); any->op != imp::Op::True)
      query.goals.push_back({any, "", std::move(alternatives)});
  }

  Pool& pool_;
  const Link& link_;
  const System& source_;
  const System& target_;
  VariableSet outputs_;
  std::vector<bool> source_cuts_;
  std::vector<bool> target_cuts_;
  std::map<std::pair<Place, Place>, std::vector<const Pair*>> pairs_;
};

}  // namespace

std::vector<Place> add_simulation(Pool& pool, const Link& link, const VariableSet& outputs,
                                  const std::string& prefix, Obligations& obligations) {
  const auto simulation = std::make_shared<const Simulation>(pool, link, outputs);
  obligations.push_back({prefix + "initial", "initial", link.source->where(0),
                         "equal first states are related at " + simulation->name(0, 0),
                         Obligation::Need::Required,
                         [simulation](Detail detail) { return simulation->initial(detail); }});
  std::vector<Place> unproved;
  for (const Pair& pair : link.pairs) {
    const std::string name = simulation->name(pair.target, pair.source);
    const bool last = pair.source == link.source->end() && pair.target == link.target->end();
    const std::string id = fmt::format("{}pair{}", prefix, &pair - link.pairs.data());
    std::shared_ptr<const Reordering> reordering;
    if (pair.reorder) {
      if (!link.stuttering) throw Error(Fault::Rejected, {}, name + ": a step simulation cannot reorder");
      reordering = std::make_shared<const Reordering>(pool, link, pair, *pair.reorder, name);
      add_commutation(reordering, id, obligations);
      for (const Place place : reordering->target_invariants()) unproved.push_back(place);
    }
    obligations.push_back({id, last ? "final" : "simulation", link.source->where(pair.source),
                           last ? "the outputs agree at " + name : "each step from " + name + " is matched",
                           Obligation::Need::Required, [simulation, &pair, reordering](Detail detail) {
                             return simulation->step(pair, reordering.get(), detail);
                           }});
  }
  return unproved;
}

}  // namespace surd::witness

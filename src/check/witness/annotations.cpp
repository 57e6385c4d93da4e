#include "check/witness/annotations.hpp"

#include "check/witness/available.hpp"
#include "check/witness/segment.hpp"

namespace surd::witness {
namespace {

// Of the steps that every run starts with, so many small ones are searched for one that is never defined.
constexpr std::size_t kFirstDemands = 16;
constexpr std::uint32_t kSmallDemand = 100;

// A brief question forgets what came so many steps before, but for the facts that are still available.
constexpr Place kBriefStretch = 24;

/// Those of `facts` that share a variable with `seeds`, directly or through others.
Exprs connected(Pool& pool, const Exprs& facts, const Exprs& seeds) {
  std::vector<bool> taken(facts.size());
  std::unordered_map<Expr, std::vector<std::size_t>> by_leaf;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    taken[i] = pool.leaves(facts[i]).empty();
    for (const Expr leaf : pool.leaves(facts[i])) by_leaf[leaf].push_back(i);
  }
  for (Exprs waiting = seeds; !waiting.empty();) {
    const auto entry = by_leaf.extract(waiting.back());
    waiting.pop_back();
    if (entry.empty()) continue;
    for (const std::size_t i : entry.mapped()) {
      if (!taken[i])
        waiting.insert(waiting.end(), pool.leaves(facts[i]).begin(), pool.leaves(facts[i]).end());
      taken[i] = true;
    }
  }
  Exprs result;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    if (taken[i]) result.push_back(facts[i]);
  }
  return result;
}

/// Each way to get to a location from the start or from a cut, which is an invariant where a loop has one.
class Approaches {
 public:
  struct Approach {
    std::shared_ptr<const Exprs> given;
    std::size_t count;  ///< Of those in `given` that come before it.
    Expr guard;
    Expr domain;
    bool first;  ///< From the start.
  };

  Approaches(Pool& pool, const System& system, Detail detail)
      : pool_(pool), system_(system), cuts_(system.size()), to_(system.size()) {
    choose_cuts();
    if (detail == Detail::Brief) cut_long_stretches();
    const AvailableFacts available(pool, system);
    if (cuts_[0]) to_[0].push_back({std::make_shared<Exprs>(), 0, pool.truth(true), system[0].domain, true});
    for (Place place = 0; place < system.end(); ++place) {
      if ((cuts_[place] || place == 0) && available.reaches(place)) follow(place, available.at(place));
    }
  }

  const std::vector<Approach>& to(Place place) const { return to_[place]; }

  /// That the step at a place is defined on each approach, or else that it is on none.
  Query query(Place place, bool defined, Detail detail) const {
    Query query;
    Exprs cases;
    for (const Approach& approach : to_[place]) {
      const Expr goal =
          pool_.implication(approach.guard, defined ? approach.domain : pool_.negation(approach.domain));
      const Exprs given(approach.given->begin(),
                        approach.given->begin() + static_cast<std::ptrdiff_t>(approach.count));
      cases.push_back(pool_.implication(
          pool_.all(detail == Detail::Whole ? given : connected(pool_, given, pool_.leaves(goal))), goal));
    }
    query.require(pool_.all(cases), [] { return "it does not follow from what is known before it"; });
    if (detail == Detail::Brief) return query;
    for (const Expr leaf : pool_.leaves(pool_.all(cases))) query.shown.emplace_back(*leaf->name, leaf);
    return query;
  }

 private:
  void cut_after_run(Place place) {
    while (system_[place].next == place + 1 && system_[place + 1].is_invariant()) ++place;
    cuts_[place] = true;
  }

  void choose_cuts() {
    using Kind = imp::Statement::Kind;
    for (Place place = 0; place < system_.end(); ++place) {
      const imp::Node& node = system_[place];
      const imp::Statement& statement = *node.statement;
      if (node.part == imp::Part::Invariant) cuts_[place] = true;
      if (statement.kind == Kind::Goto && node.next <= place && system_[node.next].is_invariant())
        cut_after_run(node.next);
      if (node.test == nullptr || !statement.is_loop() || statement.invariant != nullptr) continue;
      const auto inner = std::find_if(statement.body.begin(), statement.body.end(),
                                      [](const imp::Statement& part) { return part.kind == Kind::Assert; });
      if (inner != statement.body.end()) cut_after_run(system_.start_of(*inner));
    }
    cut_cycles(system_, cuts_);
  }

  void cut_long_stretches() {
    for (Place place = 0, last = 0; place < system_.end(); ++place) {
      if (place - last >= kBriefStretch && system_[place].domain->op != imp::Op::True) cuts_[place] = true;
      if (cuts_[place]) last = place;
    }
  }

  void follow(Place from, const Exprs& facts) {
    const imp::Valuation first = [](Expr leaf) { return leaf; };
    const Segment segment = run_segment(
        pool_, system_, from, [&](Place, Place to) { return cuts_[to]; }, first);
    const auto given = std::make_shared<Exprs>();
    for (const Expr fact : facts) given->push_back(pool_.all({pool_.domain(fact), fact}));
    for (const Demand& demand : segment.demands) {
      if (!cuts_[demand.place])
        to_[demand.place].push_back({given, given->size(), demand.guard, demand.domain, from == 0});
      given->push_back(pool_.implication(demand.guard, demand.domain));
    }
    for (const Arrival& exit : segment.exits) {
      const Expr domain = pool_.substitute(system_[exit.place].domain,
                                           [&](Expr leaf) { return value_after(exit.changes, first, leaf); });
      to_[exit.place].push_back({given, given->size(), exit.guard, domain, from == 0});
    }
  }

  Pool& pool_;
  const System& system_;
  std::vector<bool> cuts_;
  std::vector<std::vector<Approach>> to_;
};

/// The long approaches are followed only if the short ones leave something open.
struct Claims {
  Claims(Pool& in, const System& of) : pool(in), system(of), brief(in, of, Detail::Brief) {}

  Pool& pool;
  const System& system;
  Approaches brief;
  std::unique_ptr<Approaches> whole;
};

Question defined_at(const std::shared_ptr<Claims>& claims, Place place) {
  return [claims, place](Detail detail) {
    if (detail == Detail::Brief) return claims->brief.query(place, true, detail);
    if (!claims->whole) claims->whole = std::make_unique<Approaches>(claims->pool, claims->system, detail);
    return claims->whole->query(place, true, detail);
  };
}

Obligation claim_at(const System& system, Place place, const std::string& prefix, const std::string& kind) {
  const imp::Node& node = system[place];
  return {.id = prefix + kind + "." + system.name(place),
          .kind = kind,
          .where = system.where(place),
          .statement = imp::text(node.claim != nullptr ? node.claim : node.domain),
          .system = &system,
          .place = place};
}

}  // namespace

void add_source_claims(Pool& pool, const System& system, bool definedness, Obligations& obligations) {
  std::shared_ptr<Claims> claims;
  std::size_t searched = 0;
  for (Place place = 0; place < system.end(); ++place) {
    const imp::Node& node = system[place];
    if (node.domain->op == imp::Op::True) continue;
    if (!claims) claims = std::make_shared<Claims>(pool, system);
    const bool assumption = node.claim != nullptr && !node.is_invariant();
    if (node.claim != nullptr || definedness) {
      Obligation& claim = obligations.emplace_back(claim_at(system, place, "",
                                                            assumption              ? "assumption"
                                                            : node.claim != nullptr ? "invariant"
                                                                                    : "definedness"));
      claim.need = Obligation::Need::Optional;
      if (assumption) {
        claim.outcome = Outcome::Assumed;
      } else {
        claim.question = defined_at(claims, place);
      }
    }
    const std::vector<Approaches::Approach>& ways = claims->brief.to(place);
    const bool always = ways.size() == 1 && ways[0].first && ways[0].guard->op == imp::Op::True;
    const bool early = always && ways[0].domain->size <= kSmallDemand && searched++ < kFirstDemands;
    if (ways.empty() || node.is_invariant() || (!assumption && !early)) continue;
    Obligation& search =
        obligations.emplace_back(claim_at(system, place, "", always ? "satisfiable" : "reachable"));
    search.need = Obligation::Need::Vacuity;
    search.question = [claims, place](Detail detail) { return claims->brief.query(place, false, detail); };
  }
}

void add_carried_invariants(Pool& pool, const System& system, const std::vector<Place>& places,
                            const std::string& prefix, Obligations& obligations) {
  if (places.empty()) return;
  const auto claims = std::make_shared<Claims>(pool, system);
  for (const Place place : places) {
    Obligation& claim = obligations.emplace_back(claim_at(system, place, prefix, "invariant"));
    claim.need = Obligation::Need::Carried;
    claim.question = defined_at(claims, place);
  }
}

}  // namespace surd::witness

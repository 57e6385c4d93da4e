#include "check/witness/segment.hpp"

namespace surd::witness {
namespace {

void finish_order(const System& system, Place place, const Stops& stops,
                  std::unordered_map<Place, bool>& finished, std::vector<Place>& order) {
  if (const auto [entry, added] = finished.try_emplace(place, false); !added) {
    if (!entry->second) throw std::logic_error("a cycle has no stop");
    return;
  }
  const std::vector<Place> successors = system[place].successors();
  for (auto next = successors.rbegin(); next != successors.rend(); ++next) {
    if (!stops(place, *next)) finish_order(system, *next, stops, finished, order);
  }
  finished[place] = true;
  order.push_back(place);
}

void arrive(Pool& pool, std::map<Place, Arrival>& arrivals, Arrival arrival, const imp::Valuation& first) {
  if (arrival.guard->op == imp::Op::False) return;
  const auto found = arrivals.find(arrival.place);
  if (found == arrivals.end()) {
    const Place place = arrival.place;
    arrivals.emplace(place, std::move(arrival));
    return;
  }
  Arrival& merged = found->second;
  for (const auto& change : arrival.changes) {
    if (!merged.changes.contains(change.first))
      merged.changes[change.first] = first(pool.variable(change.first));
  }
  for (auto& [id, value] : merged.changes)
    value = pool.choice(merged.guard, value, value_after(arrival.changes, first, pool.variable(id)));
  merged.guard = pool.any({merged.guard, arrival.guard});
}

enum class Visit : std::uint8_t { New, Open, Done };

void cut_from(const System& system, Place place, std::vector<bool>& cuts, std::vector<Visit>& visits) {
  visits[place] = Visit::Open;
  for (const Place next : system[place].successors()) {
    if (cuts[next]) continue;
    if (visits[next] == Visit::Open) cuts[next] = true;
    if (visits[next] == Visit::New) cut_from(system, next, cuts, visits);
  }
  visits[place] = Visit::Done;
}

}  // namespace

Expr value_after(const Bindings& changes, const imp::Valuation& first, Expr leaf) {
  const auto found = changes.find(leaf->variable);
  return found == changes.end() ? first(leaf) : found->second;
}

Segment run_segment(Pool& pool, const System& system, Place from, const Stops& stops,
                    const imp::Valuation& first) {
  std::unordered_map<Place, bool> finished;
  std::vector<Place> order;
  finish_order(system, from, stops, finished, order);
  std::map<Place, Arrival> inside{{from, {from, pool.truth(true)}}};
  std::map<Place, Arrival> exits;
  Segment segment;
  for (auto place = order.rbegin(); place != order.rend(); ++place) {
    auto handle = inside.extract(*place);
    if (handle.empty()) continue;
    Arrival& here = handle.mapped();
    const imp::Node& node = system[*place];
    const auto now = [&](Expr expr) {
      return pool.substitute(expr, [&](Expr leaf) { return value_after(here.changes, first, leaf); });
    };
    const auto go = [&](Place to, Expr guard, Bindings changes) {
      arrive(pool, stops(*place, to) ? exits : inside, {to, guard, std::move(changes)}, first);
    };
    if (node.statement == nullptr) continue;
    if (node.domain->op != imp::Op::True) segment.demands.push_back({*place, here.guard, now(node.domain)});
    if (node.test != nullptr) {
      const Expr test = now(node.test);
      go(node.next, pool.all({here.guard, test}), here.changes);
      go(node.otherwise, pool.all({here.guard, pool.negation(test)}), std::move(here.changes));
      continue;
    }
    Bindings assigned;
    for (const imp::Update& update : node.updates) assigned[update.variable] = now(update.value);
    for (const auto& [id, value] : assigned) here.changes[id] = value;
    go(node.next, here.guard, std::move(here.changes));
  }
  for (auto& exit : exits) segment.exits.push_back(std::move(exit.second));
  return segment;
}

Exprs met(Pool& pool, const std::vector<Demand>& demands) {
  Exprs all;
  for (const Demand& demand : demands) all.push_back(pool.implication(demand.guard, demand.domain));
  return all;
}

void cut_cycles(const System& system, std::vector<bool>& cuts) {
  std::vector<Visit> visits(system.size(), Visit::New);
  for (Place place = 0; place < system.size(); ++place) {
    if (visits[place] == Visit::New) cut_from(system, place, cuts, visits);
  }
}

}  // namespace surd::witness

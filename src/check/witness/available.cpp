#include "check/witness/available.hpp"

#include <set>

namespace surd::witness {
namespace {

/// The sign of c in x := x + c, or 0 for any other update.
int direction_of(const imp::Update& update) {
  const Expr value = update.value;
  if (value->op != imp::Op::Add && value->op != imp::Op::Sub) return 0;
  const Expr base = value->args[0];
  const mpq_class* step = value->args[1]->number;
  if (base->op != imp::Op::Variable || base->variable != update.variable || step == nullptr) return 0;
  return value->op == imp::Op::Add ? sgn(*step) : -sgn(*step);
}

VariableSet assigned_at(const imp::Node& node) {
  VariableSet assigned;
  for (const imp::Update& update : node.updates) assigned.insert(update.variable);
  return assigned;
}

}  // namespace

AvailableFacts::AvailableFacts(Pool& pool, const System& system) : pool_(pool), before_(system.size()) {
  for (Place place = 0; place < system.end(); ++place) {
    for (const imp::Update& update : system[place].updates) {
      if (direction_of(update) != 0) counters_.insert(update.variable);
    }
  }
  before_[0].emplace();
  std::set<Place> waiting{0};
  const auto flow = [&](Place to, imp::Facts facts, Expr test) {
    if (test != nullptr) add(facts, test);
    std::optional<imp::Facts>& known = before_[to];
    if (known) facts &= *known;
    if (known != facts) waiting.insert(to);
    known = std::move(facts);
  };
  while (!waiting.empty()) {
    const Place place = waiting.extract(waiting.begin()).value();
    if (place == system.end()) continue;
    const imp::Node& node = system[place];
    const imp::Facts facts = after(node, before_[place].value_or(imp::Facts()));
    flow(node.next, facts, node.test != nullptr ? node.test : node.claim);
    if (node.test != nullptr) flow(node.otherwise, facts, pool.negation(node.test));
  }
}

/// x >= e outlives a rise of x, and x <= e a fall.
bool AvailableFacts::survives(Expr fact, const imp::Node& node) {
  if (node.updates.size() != 1 || fact->op < imp::Op::Less || fact->op > imp::Op::GreaterEq) return false;
  const imp::Update& update = node.updates[0];
  const int direction = direction_of(update);
  return direction != 0 && imp::holds_at(fact->op, direction) &&
         fact->args[0] == pool_.variable(update.variable) && !pool_.mentions(fact->args[1], update.variable);
}

/// At the test of a `for`, the index is at its start or at most a step past its bound.
Expr AvailableFacts::range_of(const imp::Statement& loop) {
  if (pool_.mentions(loop.from, loop.index) || pool_.mentions(loop.to, loop.index) ||
      pool_.domain(loop.to)->op != imp::Op::True)
    return pool_.truth(true);
  const Expr index = pool_.variable(loop.index);
  const Expr before = pool_.make(imp::Op::Sub, {index, pool_.number(loop.step)});
  return pool_.any(
      {pool_.substitute(imp::loop_test(pool_, loop), loop.index, before), pool_.equality(index, loop.from)});
}

imp::Facts AvailableFacts::after(const imp::Node& node, const imp::Facts& before) {
  imp::Facts facts = before;
  const VariableSet assigned = assigned_at(node);
  for (const imp::Update& update : node.updates) {
    for (const VariableId number : (before & pool_.facts_about(update.variable)).members()) {
      if (!survives(pool_.fact(number), node)) facts.erase(number);
    }
  }
  for (const imp::Update& update : node.updates) {
    if (pool_.mentions(update.value, assigned)) continue;
    const Exprs sides{pool_.variable(update.variable), update.value};
    add(facts, pool_.make(imp::Op::Equal, sides));
    if (!counters_.contains(update.variable)) continue;
    add(facts, pool_.all({pool_.make(imp::Op::GreaterEq, sides), pool_.make(imp::Op::LessEq, sides)}));
  }
  if (node.statement->kind == imp::Statement::Kind::For && !node.updates.empty()) {
    const std::uint32_t test = pool_.fact_number(imp::loop_test(pool_, *node.statement));
    if (node.part == imp::Part::Main || before.contains(test)) add(facts, range_of(*node.statement));
  }
  return facts;
}

}  // namespace surd::witness

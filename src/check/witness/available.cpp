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
  const auto flow = [&](Place to, VariableSet facts, Expr test) {
    if (test != nullptr) add(facts, test);
    std::optional<VariableSet>& known = before_[to];
    if (known) facts &= *known;
    if (known != facts) waiting.insert(to);
    known = std::move(facts);
  };
  while (!waiting.empty()) {
    const Place place = waiting.extract(waiting.begin()).value();
    if (place == system.end()) continue;
    const imp::Node& node = system[place];
    const VariableSet facts = after(node, before_[place].value_or(VariableSet()));
    flow(node.next, facts, node.test != nullptr ? node.test : node.claim);
    if (node.test != nullptr) flow(node.otherwise, facts, pool.negation(node.test));
  }
}

Exprs AvailableFacts::at(Place place) const {
  Exprs all;
  for (const VariableId number : before_[place].value_or(VariableSet()).members())
    all.push_back(facts_[number]);
  return all;
}

void AvailableFacts::add(VariableSet& facts, Expr condition) {
  for (const Expr fact : imp::conjuncts(condition)) {
    const auto [entry, added] = numbers_.try_emplace(fact, facts_.size());
    facts.insert(entry->second);
    if (!added) continue;
    facts_.push_back(fact);
    for (const Expr leaf : pool_.leaves(fact)) about_[leaf->variable].insert(entry->second);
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

VariableSet AvailableFacts::after(const imp::Node& node, const VariableSet& before) {
  VariableSet facts = before;
  const VariableSet assigned = assigned_at(node);
  for (const imp::Update& update : node.updates) {
    for (const VariableId number : (before & about_[update.variable]).members()) {
      if (!survives(facts_[number], node)) facts.erase(number);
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
    const auto test = numbers_.find(imp::loop_test(pool_, *node.statement));
    if (node.part == imp::Part::Main || (test != numbers_.end() && before.contains(test->second)))
      add(facts, range_of(*node.statement));
  }
  return facts;
}

}  // namespace surd::witness

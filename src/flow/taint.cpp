#include "flow/taint.hpp"

namespace surd::flow {
namespace {

VariableSet tested_in(Pool& pool, const imp::Node& node) {
  VariableSet tested;
  const auto search = [&](Expr expr) {
    imp::for_each_subterm(expr, [&](Expr part) {
      if (!is_test(part->op)) return;
      for (const Expr leaf : pool.leaves(part)) tested.insert(leaf->variable);
    });
  };
  if (node.test != nullptr) search(node.test);
  for (const imp::Update& update : node.updates) search(update.value);
  return tested;
}

std::vector<VariableSet> tested_later(Pool& pool, const System& system) {
  std::vector<VariableSet> tested(system.size());
  std::set<Place, std::greater<>> waiting;
  for (Place place = 0; place < system.end(); ++place) waiting.insert(waiting.begin(), place);
  while (!waiting.empty()) {
    const Place place = waiting.extract(waiting.begin()).value();
    const imp::Node& node = system[place];
    VariableSet before = tested[node.next];
    if (node.test != nullptr) before |= tested[node.otherwise];
    for (const imp::Update& update : node.updates) before.erase(update.variable);
    for (const imp::Update& update : node.updates) {
      if (!tested[node.next].contains(update.variable)) continue;
      for (const Expr leaf : pool.leaves(update.value)) before.insert(leaf->variable);
    }
    before |= tested_in(pool, node);
    if (before == tested[place]) continue;
    tested[place] = std::move(before);
    waiting.insert(system.predecessors(place).begin(), system.predecessors(place).end());
  }
  return tested;
}

}  // namespace

Taint find_taint(Pool& pool, const System& system) {
  Taint taint{tested_later(pool, system), {}};
  for (bool grown = true; grown;) {
    grown = false;
    for (Place place = 0; place < system.end(); ++place) {
      for (const auto& [id, value] : system[place].updates) {
        if (value->sort != imp::Sort::Real || taint.split.contains(id) ||
            !taint.tested[system[place].next].contains(id) ||
            (!value->inexact && !pool.mentions(value, taint.split)))
          continue;
        taint.split.insert(id);
        grown = true;
      }
    }
  }
  return taint;
}

}  // namespace surd::flow

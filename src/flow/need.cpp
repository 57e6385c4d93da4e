#include "flow/need.hpp"

namespace surd::flow {

Exprs variant_of(Pool& pool, const Statement& loop) {
  if (imp::contains_kind(loop.body, {Kind::While, Kind::For, Kind::Goto})) return {};
  if (loop.kind != Kind::For || pool.mentions(loop.to, imp::assigned_variables(loop)) ||
      pool.domain(loop.to)->op != Op::True)
    return loop.variant;
  const Expr index = pool.variable(loop.index);
  return {pool.make(Op::Sub, loop.step > 0 ? Exprs{loop.to, index} : Exprs{index, loop.to})};
}

Need::Need(Pool& pool, const Unit& unit) : pool_(pool), system_(unit.system), live_(system_.size()) {
  live_.back() = VariableSet(unit.program.outputs);
  for (Place place = 0; place < system_.end(); ++place) waiting_.insert(waiting_.begin(), place);
  survey(unit.program.body, nullptr, jump_targets(unit.program.body));
  while (!waiting_.empty()) update(waiting_.extract(waiting_.begin()).value());
}

void Need::survey(const Block& block, const Statement* parent, const std::set<std::string>& targets) {
  for (const Statement& statement : block) {
    parents_[&statement] = parent;
    if (statement.kind == Kind::Goto || statement.kind == Kind::Assume ||
        (statement.is_loop() && variant_of(pool_, statement).empty()))
      mark(&statement);
    if (has_label_in(statement, targets)) mark(parent);
    survey(statement.body, &statement, targets);
    survey(statement.otherwise, &statement, targets);
  }
}

void Need::mark(const Statement* statement) {
  for (; statement != nullptr && needed_.insert(statement).second; statement = parents_.at(statement)) {
    for (const imp::Part part : {imp::Part::Main, imp::Part::Test}) {
      if (const std::optional<Place> place = system_.find(statement->id, part)) waiting_.insert(*place);
    }
  }
}

void Need::update(Place place) {
  const imp::Node& node = system_[place];
  VariableSet before = live_[node.next];
  if (node.test != nullptr) before |= live_[node.otherwise];
  Exprs read;
  for (const imp::Update& one : node.updates) {
    if (assigns(place, one.variable)) read.push_back(one.value);
    before.erase(one.variable);
  }
  if (!read.empty()) mark(node.statement);
  const Expr condition = node.test != nullptr ? node.test : node.is_invariant() ? nullptr : node.claim;
  if (condition != nullptr && has(*node.statement)) read.push_back(condition);
  for (const Expr expr : read) {
    for (const Expr leaf : pool_.leaves(expr)) before.insert(leaf->variable);
  }
  if (before == live_[place]) return;
  live_[place] = std::move(before);
  waiting_.insert(system_.predecessors(place).begin(), system_.predecessors(place).end());
}

bool Need::only_may_not_end(const Statement& loop) const {
  const imp::Node& first = system_[system_.start_of(loop)];
  return loop.kind == Kind::While && loop.variant.empty() &&
         !imp::contains_kind(loop.body, {Kind::While, Kind::For, Kind::Goto, Kind::Assume}) &&
         (imp::assigned_variables(loop) & live_[first.after]).empty();
}

}  // namespace surd::flow

#include "core/imp/program.hpp"

#include "core/imp/system.hpp"

namespace surd::imp {
namespace {

template <class Holder, class Visit>
void visit_expressions(Holder& statement, const Visit& visit) {
  for (auto& assignment : statement.assignments) {
    for (auto& index : assignment.indices) visit(index);
    visit(assignment.value);
  }
  for (auto* slot : {&statement.condition, &statement.from, &statement.to, &statement.invariant}) {
    if (*slot != nullptr) visit(*slot);
  }
  for (auto& part : statement.variant) visit(part);
}

void gather_unbound(Pool& pool, const Block& block, VariableSet& bound, VariableSet& found) {
  const auto note = [&](Expr expr) {
    for (const Expr leaf : pool.leaves(expr)) {
      if (!bound.contains(leaf->variable)) found.insert(leaf->variable);
    }
  };
  for (const Statement& statement : block) {
    const bool binds = statement.kind == Statement::Kind::For;
    if (binds) {
      note(statement.from);
      bound.insert(statement.index);
    }
    for (const Assignment& assignment : statement.assignments) found.insert(assignment.variable);
    visit_expressions(statement, note);
    gather_unbound(pool, statement.body, bound, found);
    gather_unbound(pool, statement.otherwise, bound, found);
    if (binds) bound.erase(statement.index);
  }
}

StatementVisitor noting_assigned(VariableSet& assigned) {
  return [&assigned](const Statement& statement) {
    if (statement.kind == Statement::Kind::For) assigned.insert(statement.index);
    for (const Assignment& assignment : statement.assignments) assigned.insert(assignment.variable);
  };
}

}  // namespace

void for_each_statement(const Statement& statement, const StatementVisitor& visit) {
  visit(statement);
  for_each_statement(statement.body, visit);
  for_each_statement(statement.otherwise, visit);
}

void for_each_statement(const Block& block, const StatementVisitor& visit) {
  for (const Statement& statement : block) for_each_statement(statement, visit);
}

bool contains_kind(const Block& block, std::initializer_list<Statement::Kind> kinds) {
  return std::any_of(block.begin(), block.end(), [&](const Statement& statement) {
    return std::find(kinds.begin(), kinds.end(), statement.kind) != kinds.end() ||
           contains_kind(statement.body, kinds) || contains_kind(statement.otherwise, kinds);
  });
}

Exprs expressions_of(const Statement& statement) {
  Exprs all;
  visit_expressions(statement, [&](Expr expr) { all.push_back(expr); });
  return all;
}

void change_expressions(Statement& statement, const std::function<Expr(Expr)>& change) {
  visit_expressions(statement, [&](Expr& expr) { expr = change(expr); });
}

Expr loop_test(Pool& pool, const Statement& loop) {
  if (loop.kind != Statement::Kind::For) return loop.condition;
  return pool.make(loop.step > 0 ? Op::LessEq : Op::GreaterEq, {pool.variable(loop.index), loop.to});
}

VariableSet assigned_variables(const Statement& statement) {
  VariableSet assigned;
  for_each_statement(statement, noting_assigned(assigned));
  return assigned;
}

VariableSet assigned_variables(const Block& block) {
  VariableSet assigned;
  for_each_statement(block, noting_assigned(assigned));
  return assigned;
}

std::vector<VariableId> mentioned_variables(Pool& pool, const Block& block) {
  std::vector<VariableId> order;
  VariableSet seen;
  const auto note = [&](VariableId id) {
    if (!seen.contains(id)) order.push_back(id);
    seen.insert(id);
  };
  for_each_statement(block, [&](const Statement& statement) {
    if (statement.kind == Statement::Kind::For) note(statement.index);
    for (const Assignment& assignment : statement.assignments) note(assignment.variable);
    visit_expressions(statement, [&](Expr expr) {
      for (const Expr leaf : pool.leaves(expr)) note(leaf->variable);
    });
  });
  return order;
}

VariableSet unbound_variables(Pool& pool, const Block& block) {
  VariableSet bound;
  VariableSet found;
  gather_unbound(pool, block, bound, found);
  return found;
}

std::vector<VariableId> default_outputs(Pool& pool, const Program& program) {
  const VariableSet unused =
      VariableSet(program.declared) - VariableSet(mentioned_variables(pool, program.body));
  std::vector<VariableId> outputs = (unbound_variables(pool, program.body) | unused).members();
  sort_by_name(pool, outputs);
  return outputs;
}

std::vector<VariableId> default_inputs(Pool& pool, const Program& program) {
  VariableSet read = live_variables(pool, System(pool, program), {}, Annotations::Read).front();
  std::vector<VariableId> inputs;
  for (const std::vector<VariableId>& list : {program.declared, mentioned_variables(pool, program.body)}) {
    for (const VariableId id : list) {
      if (read.contains(id)) inputs.push_back(id);
      read.erase(id);
    }
  }
  return inputs;
}

void sort_by_name(const Pool& pool, std::vector<VariableId>& variables) {
  std::sort(variables.begin(), variables.end(),
            [&](VariableId a, VariableId b) { return pool[a].name < pool[b].name; });
}

}  // namespace surd::imp

#include "flow/dependence.hpp"

#include <fmt/core.h>

namespace surd::flow {
namespace {

Expr cell_of(Pool& pool, const imp::Assignment& assignment) {
  return pool.select(pool.variable(assignment.variable), assignment.indices);
}

/// `if (e > m) m := e;` as max(m, e), and likewise min. Null for any other statement.
Expr extremum_of(Pool& pool, const Statement& branch) {
  if (branch.body.size() != 1 || !branch.otherwise.empty() || branch.body[0].assignments.size() != 1)
    return nullptr;
  const Expr cell = cell_of(pool, branch.body[0].assignments[0]);
  const Expr value = branch.body[0].assignments[0].value;
  const Expr test = branch.condition;
  if (test->op < Op::Less || test->op > Op::GreaterEq ||
      (test->args != Exprs{cell, value} && test->args != Exprs{value, cell}))
    return nullptr;
  return pool.make(imp::holds_at(test->op, test->args[0] == value ? 1 : -1) ? Op::Max : Op::Min,
                   {cell, value});
}

}  // namespace

Nest::Nest(Pool& pool, const Statement& loop) : pool_(pool) {
  imp::for_each_statement(loop, [&](const Statement& part) {
    if (part.kind == Kind::For) indices_.insert(part.index);
    for (const imp::Assignment& one : part.assignments) written_.insert(one.variable);
  });
  add_loop(loop, {});
}

void Nest::add_loop(const Statement& loop, Loops loops) {
  for (const Expr bound : {loop.from, loop.to}) {
    add_reads(bound, loops);
    if (pool_.mentions(bound, written_)) obstacle_ = "the body changes a bound";
    if (pool_.domain(bound)->op != Op::True) obstacle_ = "a bound may be undefined";
  }
  loops.push_back(&loop);
  for (const Statement& statement : loop.body) {
    add(statement, loops, false);
    if (loops.size() == 1) ++position_;
  }
}

void Nest::add(const Statement& statement, const Loops& loops, bool in_branch) {
  if (statement.kind == Kind::For && !in_branch) return add_loop(statement, loops);
  if (statement.is_loop() || statement.kind == Kind::Goto)
    obstacle_ = "it has a goto, a while loop or a loop in a branch";
  if (statement.kind == Kind::Assert) return;
  for (const Expr expr : imp::expressions_of(statement)) {
    if (expr->whole_arrays) obstacle_ = "it has a statement about all elements of an array";
  }
  if (!obstacle_.empty()) return;
  const Expr extremum = statement.kind == Kind::If ? extremum_of(pool_, statement) : nullptr;
  if (extremum != nullptr && add_reduction(statement.body[0].assignments[0], extremum, loops)) return;
  if (statement.condition != nullptr) add_reads(statement.condition, loops);
  for (const imp::Assignment& one : statement.assignments) {
    if (add_reduction(one, one.value, loops)) continue;
    for (const Expr index : one.indices) add_reads(index, loops);
    add_reads(one.value, loops);
    accesses_[one.variable].push_back({one.variable, one.indices, true, {}, loops, position_});
  }
  for (const Block* block : {&statement.body, &statement.otherwise}) {
    for (const Statement& part : *block) add(part, loops, true);
  }
}

void Nest::add_reads(Expr expr, const Loops& loops) {
  imp::for_each_subterm(expr, [&](Expr part) {
    const Expr name = part->op == Op::Select ? part->args[0] : part;
    if (name->op != Op::Variable || part->dimensions > 0) return;
    const VariableId id = name->variable;
    if (indices_.contains(id) &&
        std::none_of(loops.begin(), loops.end(), [&](const Statement* loop) { return loop->index == id; }))
      obstacle_ = fmt::format("the index {} is used outside its loop", *name->name);
    const Exprs subscripts = part == name ? Exprs() : Exprs(part->args.begin() + 1, part->args.end());
    if (written_.contains(id)) accesses_[id].push_back({id, subscripts, false, {}, loops, position_});
  });
}

bool Nest::add_reduction(const imp::Assignment& assignment, Expr value, const Loops& loops) {
  const Expr cell = cell_of(pool_, assignment);
  Op op = value->op;
  Exprs operands = assignment.indices;
  if ((op == Op::Mul || op == Op::Min || op == Op::Max) &&
      (value->args[0] == cell || value->args[1] == cell)) {
    operands.push_back(value->args[value->args[0] == cell ? 1 : 0]);
  } else {
    op = Op::Add;
    // The terms are taken as they are written: one that cancels may still be undefined.
    const std::function<void(Expr, bool)> gather = [&](Expr part, bool positive) {
      if (part->op != Op::Add && part->op != Op::Sub)
        return operands.push_back(positive ? part : pool_.make(Op::Neg, {part}));
      gather(part->args[0], positive);
      gather(part->args[1], positive == (part->op == Op::Add));
    };
    gather(value, true);
    const auto own = std::find(operands.begin() + static_cast<std::ptrdiff_t>(assignment.indices.size()),
                               operands.end(), cell);
    if (own == operands.end()) return false;
    operands.erase(own);
  }
  if (std::any_of(operands.begin(), operands.end(),
                  [&](Expr part) { return pool_.mentions(part, assignment.variable); }))
    return false;
  for (const Expr operand : operands) add_reads(operand, loops);
  accesses_[assignment.variable].push_back(
      {assignment.variable, assignment.indices, true, op, loops, position_});
  return true;
}

/// The second round's indices have primes.
bool Nest::may_meet(const Access& first, const Access& second, const Swap& swap) const {
  const auto in_second = [&](Expr expr) {
    return pool_.substitute(
        expr, [&](Expr leaf) { return pool_.variable(leaf->variable, indices_.contains(leaf->variable)); });
  };
  std::vector<Constraint> constraints;
  for (const bool primed : {false, true}) {
    const auto own = [&](Expr expr) { return primed ? in_second(expr) : expr; };
    for (const Statement* loop : (primed ? second : first).loops) {
      const Expr index = own(pool_.variable(loop->index));
      const Expr rounds =
          pool_.make(Op::IntDiv, {pool_.make(Op::Sub, {index, own(loop->from)}), pool_.number(loop->step)});
      const Expr reached =
          pool_.make(Op::Add, {own(loop->from), pool_.make(Op::Mul, {pool_.number(loop->step), rounds})});
      constraints.push_back(constraint_of(Op::Equal, index, reached));
      constraints.push_back(constraint_of(Op::GreaterEq, rounds, pool_.number(0)));
      constraints.push_back(constraint_of(loop->step > 0 ? Op::LessEq : Op::GreaterEq, index, own(loop->to)));
    }
  }
  for (const bool earlier : {true, false}) {
    const std::optional<std::size_t> depth = earlier ? swap.earlier : swap.later;
    if (!depth) continue;
    const Statement& loop = *first.loops.at(*depth);
    constraints.push_back(constraint_of((loop.step > 0) == earlier ? Op::Less : Op::Greater,
                                        pool_.variable(loop.index), pool_.variable(loop.index, true)));
  }
  for (std::size_t i = 0; i < first.indices.size(); ++i) {
    const auto fixed = [&](Expr index) { return index->open == 0 && !pool_.mentions(index, written_); };
    if (fixed(first.indices[i]) && fixed(second.indices[i]))
      constraints.push_back(constraint_of(Op::Equal, first.indices[i], in_second(second.indices[i])));
  }
  return !contradictory(std::move(constraints));
}

std::optional<VariableId> Nest::conflict(const Swap& swap, std::optional<std::size_t> cut) const {
  for (const auto& [id, accesses] : accesses_) {
    for (const Access& first : accesses) {
      for (const Access& second : accesses) {
        if ((!first.writes && !second.writes) || (first.reduction && first.reduction == second.reduction))
          continue;
        if (cut && (first.position < *cut || second.position >= *cut)) continue;
        if (may_meet(first, second, swap)) return id;
      }
    }
  }
  return std::nullopt;
}

}  // namespace surd::flow

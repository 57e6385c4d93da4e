#include "flow/closed_forms.hpp"

#include "flow/need.hpp"

namespace surd::flow {
namespace {

/// By the id of the loop.
using ClosedForms = std::map<std::uint32_t, Statement>;

void find_closed_forms(Pool& pool, const Block& block, ClosedForms& forms) {
  for (std::size_t i = 0; i < block.size(); ++i) {
    const Statement& loop = block[i];
    find_closed_forms(pool, loop.body, forms);
    find_closed_forms(pool, loop.otherwise, forms);
    if (!loop.is_loop() || i + 1 == block.size() || block[i + 1].kind != Kind::Assert) continue;
    const VariableSet assigned = imp::assigned_variables(loop);
    VariableSet open = assigned;
    Statement result{Kind::Assign, pool.statement_id(), block[i + 1].where};
    for (const Expr fact : imp::conjuncts(block[i + 1].condition)) {
      for (std::size_t side = 0; side < 2 && fact->op == Op::Equal; ++side) {
        const Expr name = fact->args[side];
        const Expr value = fact->args[1 - side];
        if (name->op != Op::Variable || !open.contains(name->variable) || value->sort > name->sort ||
            value->quantified || pool.mentions(value, assigned))
          continue;
        open.erase(name->variable);
        result.assignments.push_back({name->variable, {}, value});
      }
    }
    if (!result.assignments.empty()) forms.emplace(loop.id, std::move(result));
  }
}

Block with_closed_forms(const Block& block, const ClosedForms& forms) {
  Block result;
  for (std::size_t i = 0; i < block.size(); ++i) {
    result.push_back(heading_of(block[i]));
    result.back().body = with_closed_forms(block[i].body, forms);
    result.back().otherwise = with_closed_forms(block[i].otherwise, forms);
    if (i > 0 && forms.contains(block[i - 1].id)) result.push_back(forms.at(block[i - 1].id));
  }
  return result;
}

}  // namespace

std::optional<Witness> assign_closed_forms(Context& context, const UnitPtr& source) {
  Pool& pool = context.pool;
  ClosedForms forms;
  find_closed_forms(pool, source->program.body, forms);
  if (forms.empty()) return std::nullopt;
  const auto build = [&] {
    return make_unit(pool, with_body(*source, with_closed_forms(source->program.body, forms)));
  };
  const UnitPtr trial = build();
  const Need need(pool, *trial);
  imp::for_each_statement(trial->program.body, [&](const Statement& loop) {
    if (need.has(loop) && forms.erase(loop.id) > 0 && need.only_may_not_end(loop))
      context.notes.push_back(
          {loop.where, "with `decreases`, this loop would give way to the assertion after it"});
  });
  if (forms.empty()) return std::nullopt;
  Witness result = match(source, build());
  for (Pair& pair : result.pairs) {
    if (pair.moves != Move::Target) continue;
    for (const imp::Update& update : result.target->system[pair.target].updates)
      pair.facts |= pool.facts({pool.make(Op::Equal, {pool.variable(update.variable), update.value})});
  }
  return result;
}

}  // namespace surd::flow

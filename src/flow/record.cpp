#include <numeric>

#include "flow/witness.hpp"

namespace surd::flow {
namespace {

// A relation with more entries is written as a change to the one before it, if that is shorter.
constexpr std::size_t kLongestWhole = 6;

witness::Names texts_of(const Exprs& exprs) {
  witness::Names texts;
  for (const Expr expr : exprs) texts.push_back(imp::text(expr));
  return texts;
}

/// The checker knows that the others are equal throughout, or that they are one program's own.
VariableSet worth_listing(Pool& pool, const Witness& witness) {
  const imp::Program& source = witness.source->program;
  const imp::Program& target = witness.target->program;
  const VariableSet shared = VariableSet(imp::mentioned_variables(pool, source.body)) &
                             VariableSet(imp::mentioned_variables(pool, target.body));
  return (shared | VariableSet(source.outputs)) &
         (imp::assigned_variables(source.body) | imp::assigned_variables(target.body));
}

}  // namespace

witness::StepRecord record_of(Pool& pool, const Witness& witness) {
  const std::optional<Ranks> ranks = find_ranks(pool, witness);
  if (!ranks) throw std::logic_error("a pass has made a witness without a rank");
  const std::vector<Pair>& pairs = witness.pairs;
  std::vector<std::size_t> order(pairs.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return std::pair(pairs[a].source, pairs[a].target) < std::pair(pairs[b].source, pairs[b].target);
  });
  const auto names_of = [&](const VariableSet& variables) {
    witness::Names names;
    for (const VariableId id : variables.members()) names.push_back(pool[id].name);
    return names;
  };
  const VariableSet listed = worth_listing(pool, witness);
  witness::StepRecord step{false, witness.passes};
  VariableSet last_differ;
  Facts last_facts;
  for (const std::size_t number : order) {
    const std::optional<Exprs>& rank = (*ranks)[number];
    if (!rank) continue;
    const Pair& pair = pairs[number];
    step.stuttering |= pair.moves != Move::Both || pair.reorder;
    VariableSet differ = pair.differ & listed;
    const Facts& facts = pair.facts;
    witness::PairRecord record{witness.target->system.name(pair.target),
                               witness.source->system.name(pair.source), pair.moves, texts_of(*rank)};
    const Facts added = facts - last_facts;
    const Facts dropped = last_facts - facts;
    const std::size_t whole = differ.size() + facts.size();
    record.extends =
        whole > kLongestWhole &&
        added.size() + dropped.size() + (differ - last_differ).size() + (last_differ - differ).size() < whole;
    record.differ = names_of(record.extends ? differ - last_differ : differ);
    record.holds = texts_of(pool.conditions(record.extends ? added : facts));
    if (record.extends) {
      record.agree = names_of(last_differ - differ);
      record.without = texts_of(pool.conditions(dropped));
    }
    record.reorder = pair.reorder;
    step.pairs.push_back(std::move(record));
    last_differ = std::move(differ);
    last_facts = facts;
  }
  return step;
}

}  // namespace surd::flow

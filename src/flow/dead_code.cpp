#include "flow/carry.hpp"
#include "flow/closed_forms.hpp"
#include "flow/need.hpp"
#include "flow/passes.hpp"

namespace surd::flow {
namespace {

// Each round removes one level of a nest of dead loops.
constexpr int kMostDeadRounds = 16;

class Removal {
 public:
  Removal(Context& context, const Unit& unit)
      : context_(context),
        pool_(context.pool),
        system_(unit.system),
        need_(pool_, unit),
        stale_(system_.size()) {
    std::set<Place> waiting;
    for (Place place = 0; place < system_.end(); ++place) waiting.insert(waiting.end(), place);
    while (!waiting.empty()) {
      const Place place = waiting.extract(waiting.begin()).value();
      VariableSet after = stale_[place];
      for (const imp::Update& update : system_[place].updates) {
        after.insert(update.variable);
        if (need_.assigns(place, update.variable)) after.erase(update.variable);
      }
      for (const Place next : system_[place].successors()) {
        if ((after - stale_[next]).empty()) continue;
        stale_[next] |= after;
        waiting.insert(next);
      }
    }
  }

  /// The variables whose last assignment may have been removed.
  const VariableSet& stale(Place place) const { return stale_[place]; }
  /// For the head of each loop that is gone.
  const std::unordered_map<Place, Exprs>& variants() const { return variants_; }
  const std::vector<Note>& notes() const { return notes_; }

  Block rewritten(const Block& block) {
    Block result;
    result.reserve(block.size());
    for (const Statement& statement : block) result.push_back(rewritten(statement));
    return result;
  }

 private:
  Place head_of(const Statement& loop) const {
    return system_.start_of(loop) + (loop.kind == Kind::For ? 1 : 0);
  }

  Statement removed(const Statement& statement) {
    imp::for_each_statement(statement, [&](const Statement& part) {
      context_.changes += part.kind == Kind::Skip ? 0 : 1;
      if (part.is_loop()) variants_[head_of(part)] = variant_of(pool_, part);
    });
    return {Kind::Skip, statement.is_loop() ? pool_.statement_id() : statement.id, statement.where,
            statement.labels};
  }

  Statement rewritten(const Statement& statement) {
    const Place first = system_.start_of(statement);
    Statement result = heading_of(statement);
    if (statement.kind == Kind::Assert)
      result.condition = carried_past(pool_, statement.condition, stale_[first]);
    if (statement.kind == Kind::Assert ? result.condition == nullptr : !need_.has(statement))
      return removed(statement);
    std::erase_if(result.assignments,
                  [&](const imp::Assignment& one) { return !need_.assigns(first, one.variable); });
    if (statement.is_loop()) {
      const VariableSet& lost = stale_[head_of(statement)];
      if (result.invariant != nullptr) result.invariant = carried_past(pool_, result.invariant, lost);
      const auto spoilt = [&](Expr part) { return pool_.mentions(part, lost); };
      if (result.invariant != statement.invariant ||
          std::any_of(result.variant.begin(), result.variant.end(), spoilt))
        result.variant.clear();
      if (need_.only_may_not_end(statement))
        notes_.push_back(
            {statement.where, "nothing needs this loop, but it stays: without `decreases` it may not end"});
    }
    context_.changes += imp::expressions_of(result) == imp::expressions_of(statement) ? 0 : 1;
    result.body = rewritten(statement.body);
    result.otherwise = rewritten(statement.otherwise);
    return result;
  }

  Context& context_;
  Pool& pool_;
  const System& system_;
  Need need_;
  std::vector<VariableSet> stale_;
  std::unordered_map<Place, Exprs> variants_;
  std::vector<Note> notes_;
};

}  // namespace

void remove_dead_code(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  UnitPtr current = source;
  if (std::optional<Witness> closed = assign_closed_forms(context, source)) {
    current = closed->target;
    steps.push_back(std::move(*closed));
  }
  for (int round = 1;; ++round) {
    const std::size_t before = context.changes;
    Removal removal(context, *current);
    Block body = removal.rewritten(current->program.body);
    if (context.changes > before) {
      Witness& result =
          steps.emplace_back(match(current, make_unit(context.pool, with_body(*current, std::move(body)))));
      for (Pair& pair : result.pairs) {
        pair.differ = removal.stale(pair.source);
        if (removal.variants().contains(pair.source)) pair.variant = removal.variants().at(pair.source);
      }
    }
    if (removal.variants().empty() || round == kMostDeadRounds) {
      context.notes.insert(context.notes.end(), removal.notes().begin(), removal.notes().end());
      return;
    }
    current = steps.back().target;
  }
}

}  // namespace surd::flow

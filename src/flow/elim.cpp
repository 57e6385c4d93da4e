#include "flow/fixpoint.hpp"
#include "flow/parts.hpp"
#include "flow/passes.hpp"

namespace surd::flow {
namespace {

/// The program in which each split variable lives in the holes of its templates.
class Splitting {
 public:
  Splitting(Context& context, const Unit& unit)
      : context_(context),
        pool_(context.pool),
        unit_(unit),
        fixpoint_(context, unit),
        holes_(fixpoint_.holes()) {
    for (Place place = 0; place < unit.system.size(); ++place) {
      const std::optional<State>& state = fixpoint_.at(place);
      if (!state) continue;
      for (const auto& [id, shape] : state->templates) widest_[id].widen(shape);
      for (const Fixpoint::Refit& refit : fixpoint_.refits(place, *state))
        widest_[refit.owner].widen(refit.shape);
    }
  }

  imp::Program program() {
    imp::Program result = with_body(unit_, rewritten(unit_.program.body));
    Statement first{Kind::Assign, pool_.statement_id()};
    for (const auto& [id, shape] : fixpoint_.first_state().templates) {
      const VariableId own = holes_.of(id, shape)[0];
      for (const VariableId hole : all_holes(id))
        first.assignments.push_back(
            {hole, {}, holes_.spread(hole, hole == own ? holes_.each_of(id) : holes_.neutral(hole))});
    }
    Statement last{Kind::Assign, pool_.statement_id()};
    for (const auto& [id, shape] : state_at(unit_.system.end()).templates)
      last.assignments.push_back({id, {}, holes_.value(id, shape)});
    if (!first.assignments.empty()) result.body.insert(result.body.begin(), std::move(first));
    if (!last.assignments.empty()) {
      if (!jump_targets(result.body).empty()) last.labels.swap(result.end_labels);
      result.body.push_back(std::move(last));
    }
    for (const auto& entry : widest_) {
      for (const VariableId hole : all_holes(entry.first)) result.declared.push_back(hole);
    }
    return result;
  }

  void relate(Witness& witness) {
    VariableSet all;
    for (const auto& entry : widest_) all |= VariableSet(all_holes(entry.first));
    const System& target = witness.target->system;
    for (Pair& pair : witness.pairs) {
      const bool starting =
          pair.moves == Move::Target && pair.target == 0 && !fixpoint_.first_state().templates.empty();
      pair.differ = starting ? all : all | fixpoint_.split();
      if (pair.target == target.end()) pair.differ -= VariableSet(unit_.program.outputs);
      if (!starting && pair.target != target.end()) pair.facts = pool_.facts(facts_of(state_at(pair.source)));
    }
  }

 private:
  using State = Fixpoint::State;

  State state_at(Place place) const { return fixpoint_.at(place).value_or(State()); }

  std::vector<VariableId> all_holes(VariableId owner) {
    Template& widest = widest_[owner];
    widest.parts[0].insert(imp::Monomial());
    return holes_.of(owner, widest);
  }

  /// The holes that a state keeps at their neutral values.
  VariableSet idle_holes(VariableId owner, const State& state) {
    const auto found = state.templates.find(owner);
    return found == state.templates.end()
               ? VariableSet()
               : VariableSet(all_holes(owner)) - VariableSet(holes_.of(owner, found->second));
  }

  Exprs facts_of(const State& state) {
    Exprs facts;
    for (const auto& [id, shape] : state.templates) {
      facts.push_back(pool_.make(Op::Equal, {pool_.variable(id), pool_.primed(holes_.value(id, shape))}));
      for (const VariableId hole : idle_holes(id, state).members())
        facts.push_back(
            pool_.make(Op::Equal, {pool_.variable(hole, true), holes_.spread(hole, holes_.neutral(hole))}));
    }
    for (const Expr radicand : state.nonnegative) {
      if (fixpoint_.needed().contains(radicand))
        facts.push_back(pool_.make(Op::GreaterEq, {pool_.primed(radicand), pool_.number(0)}));
    }
    return facts;
  }

  void add_refit(const Fixpoint::Refit& refit, const State& state, std::vector<imp::Assignment>& into) {
    const VariableSet idle = idle_holes(refit.owner, state);
    Exprs subscripts = refit.subscripts;
    for (Expr& index : subscripts) index = fixpoint_.tests().rewritten(index);
    for (const VariableId hole : all_holes(refit.owner)) {
      Exprs values;
      for (const Holes::Values& one : refit.values)
        values.push_back(one.contains(hole) ? fixpoint_.tests().rewritten(one.at(hole))
                                            : holes_.neutral(hole));
      const Expr value = fixpoint_.tests().by_cases(refit.cases, values);
      const Expr before =
          subscripts.empty() ? holes_.each_of(hole) : pool_.select(pool_.variable(hole), subscripts);
      if (value != before && !(idle.contains(hole) && value == holes_.neutral(hole)))
        into.push_back({hole, subscripts, subscripts.empty() ? holes_.spread(hole, value) : value});
    }
  }

  Statement rewritten_heading(const Statement& statement) {
    const System& system = unit_.system;
    const Place main = system.find(statement.id, imp::Part::Main).value_or(0);
    const Place test = system.find(statement.id, imp::Part::Test).value_or(main);
    const auto plain = [&](Expr expr, Place place) { return fixpoint_.substituted(expr, state_at(place)); };
    const auto exact = [&](Expr expr, Place place) {
      return fixpoint_.tests().rewritten(plain(expr, place));
    };
    Statement result = heading_of(statement);
    if (!fixpoint_.at(main)) {
      // Only a goto into it can make it matter, and then not its test.
      const bool holds = statement.kind == Kind::If || statement.kind == Kind::While;
      return {.kind = holds ? Kind::If : Kind::Skip,
              .id = result.id,
              .where = result.where,
              .labels = result.labels,
              .condition = holds ? pool_.truth(false) : nullptr};
    }
    std::erase_if(result.assignments,
                  [&](const imp::Assignment& one) { return fixpoint_.split().contains(one.variable); });
    for (imp::Assignment& one : result.assignments) {
      for (Expr& index : one.indices) index = exact(index, main);
      one.value = exact(one.value, main);
    }
    for (const Fixpoint::Refit& refit : fixpoint_.refits(main, state_at(main)))
      add_refit(refit, state_at(main), result.assignments);
    if (result.kind == Kind::Assign && result.assignments.empty()) result.kind = Kind::Skip;
    if (result.condition != nullptr)
      result.condition =
          system[main].claim != nullptr ? plain(result.condition, main) : exact(result.condition, main);
    if (result.kind == Kind::For) {
      result.from = exact(result.from, main);
      result.to = exact(result.to, test);
    }
    if (result.invariant != nullptr) result.invariant = plain(result.invariant, test - 1);
    if (std::any_of(result.variant.begin(), result.variant.end(),
                    [&](Expr part) { return pool_.mentions(part, fixpoint_.split()); }))
      result.variant.clear();
    return result;
  }

  Block rewritten(const Block& block) {
    Block result;
    for (const Statement& statement : block) {
      try {
        result.push_back(rewritten_heading(statement));
      } catch (const Error& error) {
        throw Error(error.fault(), statement.where, error.what());
      }
      Statement& made = result.back();
      const bool same =
          made.kind == statement.kind && imp::expressions_of(made) == imp::expressions_of(statement);
      const auto is_split = [&](const imp::Assignment& one) {
        return fixpoint_.split().contains(one.variable);
      };
      context_.changes +=
          same && std::none_of(statement.assignments.begin(), statement.assignments.end(), is_split) ? 0 : 1;
      if (made.kind == Kind::Skip) continue;
      made.body = rewritten(statement.body);
      made.otherwise = rewritten(statement.otherwise);
    }
    return result;
  }

  Context& context_;
  Pool& pool_;
  const Unit& unit_;
  Fixpoint fixpoint_;
  Holes& holes_;
  std::map<VariableId, Template> widest_;
};

}  // namespace

void eliminate(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  UnitPtr current = source;
  if (std::optional<Witness> named = name_large_parts(context.pool, source)) {
    current = named->target;
    steps.push_back(std::move(*named));
  }
  Splitting splitting(context, *current);
  imp::Program program = splitting.program();
  if (context.changes > 0)
    splitting.relate(steps.emplace_back(match(current, make_unit(context.pool, std::move(program)))));
}

}  // namespace surd::flow

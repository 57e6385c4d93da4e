#include "flow/fixpoint.hpp"

#include <fmt/core.h>

namespace surd::flow {
namespace {

// A template that has gained a root in so many rounds is taken to go on doing so.
constexpr int kMostGrowths = 4;

bool takes_roots(const System& system) {
  bool found = false;
  for (Place place = 0; place < system.end(); ++place) {
    for (const imp::Update& update : system[place].updates)
      imp::for_each_subterm(update.value, [&](Expr part) { found |= part->op == Op::Sqrt; });
  }
  return found;
}

bool has_nested_slots(const Template& shape) {
  const auto has_slot = [](const imp::Monomial& roots) {
    return std::any_of(roots.begin(), roots.end(), [](Expr root) { return root->op == Op::Bound; });
  };
  return std::any_of(shape.parts.back().begin(), shape.parts.back().end(), has_slot);
}

}  // namespace

Fixpoint::Fixpoint(Context& context, const Unit& unit)
    : pool_(context.pool),
      limits_(context.options.limits),
      system_(unit.system),
      taint_(find_taint(pool_, system_)),
      live_(imp::live_variables(pool_, system_, VariableSet(unit.program.outputs), imp::Annotations::Read)),
      ever_assigned_(imp::assigned_variables(unit.program.body)),
      algebra_(pool_),
      tests_(pool_, algebra_, limits_),
      holes_(pool_, algebra_, takes_roots(system_)) {
  imp::for_each_statement(unit.program.body, [&](const Statement& statement) {
    if (statement.kind == Kind::For) indices_.insert(statement.index);
  });
  try {
    do {
      iterate();
    } while (!settle_radicands());
  } catch (const Error&) {
    // A template that keeps growing may meet any of the limits first.
    const auto fastest = std::max_element(growth_.begin(), growth_.end(), [](const auto& a, const auto& b) {
      return a.second.times < b.second.times;
    });
    if (fastest == growth_.end() || fastest->second.times < 2) throw;
    throw Error(Fault::Limit, system_.where(fastest->first.first),
                fmt::format("no fixpoint template is found for {}, which reaches a test: {}",
                            pool_[fastest->first.second].name,
                            fastest->second.nested ? "each round puts its roots under one more root"
                                                   : "each round adds a root whose radicand may be new"));
  }
}

Fixpoint::State Fixpoint::first_state() const {
  State state;
  for (const VariableId id : (split() & live_[0]).members())
    state.templates[id].parts[0].insert(imp::Monomial());
  return state;
}

Expr Fixpoint::substituted(Expr expr, const State& state) {
  return pool_.substitute(expr, [&](Expr leaf) {
    const auto found = state.templates.find(leaf->variable);
    return found == state.templates.end() ? leaf : holes_.value(leaf->variable, found->second);
  });
}

Fixpoint::Refit Fixpoint::refit(VariableId owner, Expr value, const State& state, bool tested,
                                const VariableSet& assigned) {
  Refit result{owner};
  if (value->op == Op::Store) {
    // The other elements keep their template.
    result.shape = state.templates.at(owner);
    for (std::size_t i = 1; i + 1 < value->args.size(); ++i)
      result.subscripts.push_back(substituted(value->args[i], state));
  }
  if (value->dimensions > 0) value = value->args.back();
  imp::for_each_subterm(value, [&](Expr part) { result.chooses |= part->op == Op::If; });
  value = substituted(value, state);
  if (!tested || !value->inexact) {
    // What no test will see goes into the first hole as it is.
    result.shape.parts[0].insert(imp::Monomial());
    result.cases.emplace_back();
    result.values.push_back({{holes_.of(owner, result.shape)[0], value}});
    return result;
  }
  // An array shares only roots that never change, or all its elements would have to be written when one does.
  const VariableSet changing = pool_[owner].dimensions > 0 ? ever_assigned_ : assigned | indices_;
  const auto own = [&](Expr root) {
    return never_shared_.contains(root) || root->pointwise || holes_.depends_on(root, changing);
  };
  result.cases = tests_.cases(value);
  for (const imp::Case& one : result.cases) {
    auto [shape, values] = holes_.fit(owner, one.value, own);
    Radicands evaluated;
    for (const Expr root : Holes::shared_roots(shape)) {
      if (result.values.empty() || result.evaluated.contains(root->args[0])) evaluated.insert(root->args[0]);
    }
    result.evaluated = std::move(evaluated);
    result.shape.widen(shape);
    result.values.push_back(std::move(values));
  }
  return result;
}

std::vector<Fixpoint::Refit> Fixpoint::refits(Place place, const State& state) {
  const imp::Node& node = system_[place];
  std::map<VariableId, Expr> values;
  VariableSet assigned;
  for (const imp::Update& update : node.updates) {
    assigned.insert(update.variable);
    if (split().contains(update.variable)) values[update.variable] = update.value;
  }
  const auto spoilt = [&](Expr root) { return holes_.depends_on(root, assigned); };
  for (bool grown = !node.updates.empty(); grown;) {
    grown = false;
    for (const auto& [id, shape] : state.templates) {
      const Exprs roots = Holes::shared_roots(shape);
      if (assigned.contains(id) || !live_[node.next].contains(id) ||
          std::none_of(roots.begin(), roots.end(), spoilt))
        continue;
      assigned.insert(id);
      values[id] = pool_.variable(id);
      grown = true;
    }
  }
  std::vector<Refit> all;
  all.reserve(values.size());
  for (const auto& [id, value] : values)
    all.push_back(refit(id, value, state, taint_.tested[node.next].contains(id), assigned));
  return all;
}

void Fixpoint::watch_growth(Place place, const Refit& refit) {
  Growth& growth = growth_[{place, refit.owner}];
  if (refit.shape.slots() > growth.slots)
    growth = {refit.shape.slots(), growth.times + 1, has_nested_slots(refit.shape)};
  if (growth.times > kMostGrowths) throw Error(Fault::Limit, {}, "a template keeps growing");
  std::size_t coefficients = 0;
  for (const Shape& part : refit.shape.parts) coefficients += part.size();
  if (coefficients > limits_.coefficients)
    throw Error(Fault::Limit, {},
                fmt::format("this value has more than {} coefficients", limits_.coefficients));
}

Fixpoint::State Fixpoint::after(Place place, const State& state, bool outcome) {
  const imp::Node& node = system_[place];
  State next = state;
  VariableSet assigned;
  for (const imp::Update& update : node.updates) assigned.insert(update.variable);
  try {
    for (const Refit& one : refits(place, state)) {
      watch_growth(place, one);
      assigned.insert(one.owner);
      next.templates[one.owner] = one.shape;
      next.nonnegative.insert(one.evaluated.begin(), one.evaluated.end());
    }
  } catch (const Error& error) {
    throw Error(error.fault(), system_.where(place), error.what());
  }
  std::erase_if(next.nonnegative, [&](Expr radicand) { return holes_.depends_on(radicand, assigned); });
  if (node.test != nullptr || node.claim != nullptr)
    learn(next, node.test != nullptr ? node.test : node.claim, outcome);
  const VariableSet& live = live_[outcome ? node.next : node.otherwise];
  std::erase_if(next.templates, [&](const auto& entry) { return !live.contains(entry.first); });
  return next;
}

void Fixpoint::iterate() {
  states_.assign(system_.size(), std::nullopt);
  growth_.clear();
  states_[0] = first_state();
  for (std::set<Place> waiting{0}; !waiting.empty();) {
    const Place place = waiting.extract(waiting.begin()).value();
    const std::vector<Place> successors = system_[place].successors();
    for (std::size_t edge = 0; edge < successors.size(); ++edge) {
      State joined = after(place, states_[place].value_or(State()), edge == 0);
      std::optional<State>& known = states_[successors[edge]];
      if (known && (successors[edge] == 0 || system_.predecessors(successors[edge]).size() > 1)) {
        for (const auto& [id, shape] : known->templates) joined.templates[id].widen(shape);
        std::erase_if(joined.nonnegative,
                      [&](Expr radicand) { return !known->nonnegative.contains(radicand); });
      }
      if (known != joined) waiting.insert(successors[edge]);
      known = std::move(joined);
    }
  }
}

}  // namespace surd::flow

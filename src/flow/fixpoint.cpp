#include "flow/fixpoint.hpp"

#include <fmt/core.h>

#include "flow/fold.hpp"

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
  bool dead = false;
  const Expr result = pool_.substitute(expr, [&](Expr leaf) {
    const auto found = state.templates.find(leaf->variable);
    dead |= found == state.templates.end() && split().contains(leaf->variable);
    return found == state.templates.end() ? leaf : holes_.value(leaf->variable, found->second);
  });
  return dead ? nullptr : result;
}

Fixpoint::Refit Fixpoint::refit(VariableId owner, Expr value, bool tested, const VariableSet& assigned) {
  Refit result{owner};
  if (!tested || !value->inexact) {
    // What no test will see goes into the first hole as it is.
    result.shape.parts[0].insert(imp::Monomial());
    result.cases.emplace_back();
    result.values.push_back({{holes_.of(owner, result.shape)[0], value}});
    return result;
  }
  const auto own = [&](Expr root) {
    const Exprs& leaves = pool_.leaves(root);
    return never_shared_.contains(root) || std::any_of(leaves.begin(), leaves.end(), [&](Expr leaf) {
             return assigned.contains(holes_.owner_of(leaf->variable)) || indices_.contains(leaf->variable);
           });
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
  const auto spoilt = [&](Expr root) {
    const Exprs& leaves = pool_.leaves(root);
    return std::any_of(leaves.begin(), leaves.end(),
                       [&](Expr leaf) { return assigned.contains(holes_.owner_of(leaf->variable)); });
  };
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
    all.push_back(refit(id, substituted(value, state), taint_.tested[node.next].contains(id), assigned));
  return all;
}

/// Of `a >= b` and the like, notes a - b, with and without a negative constant.
void Fixpoint::learn(State& state, Expr condition, bool outcome) {
  for (const Expr fact : literals(pool_, condition, outcome)) {
    if (fact->op < Op::Less || fact->op > Op::GreaterEq || fact->quantified ||
        fact->size > limits_.coefficients || pool_.mentions(fact, split()))
      continue;
    const bool rising = imp::holds_at(fact->op, 1);
    try {
      const std::vector<imp::Case> all =
          algebra_.cases(pool_.make(Op::Sub, {fact->args[rising ? 0 : 1], fact->args[rising ? 1 : 0]}));
      if (all.size() != 1 || !all[0].value.bottom.empty() || !algebra_.roots(all[0].value.top).empty())
        continue;
      Polynomial difference = all[0].value.top;
      state.nonnegative.insert(imp::expression_of(pool_, difference));
      if (const auto constant = difference.find({}); constant != difference.end() && constant->second < 0)
        difference.erase(constant);
      state.nonnegative.insert(imp::expression_of(pool_, difference));
    } catch (const Error&) {
      continue;
    }
  }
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
  std::erase_if(next.nonnegative, [&](Expr radicand) {
    const Exprs& leaves = pool_.leaves(radicand);
    return std::any_of(leaves.begin(), leaves.end(),
                       [&](Expr leaf) { return assigned.contains(holes_.owner_of(leaf->variable)); });
  });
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

bool Fixpoint::plainly_nonnegative(Expr root) const {
  const Polynomial& radicand = *algebra_.radicand(root);
  return std::all_of(radicand.begin(), radicand.end(), [&](const auto& term) {
    const imp::Monomial& atoms = term.first;
    return term.second > 0 && std::all_of(atoms.begin(), atoms.end(), [&](Expr atom) {
             const bool clamped = atom->op == Op::Max && atom->args[1] == pool_.number(0);
             return ((clamped || atom->op == Op::Abs) && atoms.size() == 1 &&
                     pool_.domain(atom)->op == Op::True) ||
                    (atom->op == Op::Sqrt && plainly_nonnegative(atom)) ||
                    (std::count(atoms.begin(), atoms.end(), atom) % 2 == 0 &&
                     pool_.domain(atom)->op == Op::True);
           });
  });
}

void Fixpoint::clamp(Expr root) {
  const Expr bounded = pool_.make(Op::Max, {root->args[0], pool_.number(0)});
  algebra_.clamp(*algebra_.radicand(root), bounded);
  holes_.replace_root(root, pool_.make(Op::Sqrt, {bounded}));
}

/// A template may take a root in from another path, with the coefficient 0, but the root has to be defined
/// all the same. Where it may not be, its radicand is clamped at 0, or else it is not shared. True if no such
/// root is left.
bool Fixpoint::settle_radicands() {
  needed_.clear();
  std::set<Expr, imp::ByAge> doubtful;
  const auto compare = [&](const State& arriving, const State& joined) {
    for (const auto& [id, shape] : joined.templates) {
      const Exprs own = Holes::shared_roots(arriving.templates.at(id));
      for (const Expr root : Holes::shared_roots(shape)) {
        if (std::find(own.begin(), own.end(), root) != own.end() || plainly_nonnegative(root)) continue;
        needed_.insert(root->args[0]);
        if (!arriving.nonnegative.contains(root->args[0])) doubtful.insert(root);
      }
    }
  };
  compare(first_state(), states_[0].value_or(State()));
  for (Place place = 0; place < system_.end(); ++place) {
    const std::optional<State>& state = states_[place];
    const std::vector<Place> successors = system_[place].successors();
    for (std::size_t edge = 0; state && edge < successors.size(); ++edge)
      compare(after(place, *state, edge == 0), states_[successors[edge]].value_or(State()));
  }
  const auto clampable = [&](Expr root) {
    return !root->args[0]->inexact && pool_.domain(root->args[0])->op == Op::True;
  };
  const bool flat = std::any_of(doubtful.begin(), doubtful.end(), clampable);
  for (const Expr root : doubtful) {
    if (clampable(root)) clamp(root);
    if (flat) continue;
    // Clamping the roots under it may be enough.
    bool deeper = false;
    for (const Expr under : algebra_.roots(*algebra_.radicand(root))) {
      if (!clampable(under) || plainly_nonnegative(under)) continue;
      clamp(under);
      deeper = true;
    }
    if (!deeper) never_shared_.insert(root);
  }
  return doubtful.empty();
}

}  // namespace surd::flow

#include "flow/fixpoint.hpp"
#include "flow/fold.hpp"

// The part of Fixpoint that keeps the shared roots of its templates defined.

namespace surd::flow {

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

/// A template may take a root in from another path or another branch of an `if`, with the coefficient 0, but
/// the root has to be defined all the same. These are the roots for which that is not known.
Fixpoint::Radicands Fixpoint::doubtful_roots() {
  needed_.clear();
  Radicands doubtful;
  const auto take_in = [&](Expr root, const State& state) {
    if (plainly_nonnegative(root)) return;
    needed_.insert(root->args[0]);
    if (!state.nonnegative.contains(root->args[0])) doubtful.insert(root);
  };
  const auto has = [](const Template& shape, Expr root) {
    const Exprs roots = Holes::shared_roots(shape);
    return std::find(roots.begin(), roots.end(), root) != roots.end();
  };
  const auto join = [&](const State& arriving, const State& joined) {
    for (const auto& [id, shape] : joined.templates) {
      for (const Expr root : Holes::shared_roots(shape)) {
        if (!has(arriving.templates.at(id), root)) take_in(root, arriving);
      }
    }
  };
  const auto choose = [&](const Refit& refit, const State& state) {
    for (const Expr root : refit.chooses ? Holes::shared_roots(refit.shape) : Exprs()) {
      if (!refit.evaluated.contains(root->args[0]) &&
          std::none_of(state.templates.begin(), state.templates.end(),
                       [&](const auto& entry) { return has(entry.second, root); }))
        take_in(root, state);
    }
  };
  join(first_state(), states_[0].value_or(State()));
  for (Place place = 0; place < system_.end(); ++place) {
    const std::optional<State>& state = states_[place];
    if (!state) continue;
    for (const Refit& refit : refits(place, *state)) choose(refit, *state);
    const std::vector<Place> successors = system_[place].successors();
    for (std::size_t edge = 0; edge < successors.size(); ++edge)
      join(after(place, *state, edge == 0), states_[successors[edge]].value_or(State()));
  }
  return doubtful;
}

/// A doubtful root has its radicand clamped at 0, or else it is not shared. True if there is none.
bool Fixpoint::settle_radicands() {
  const Radicands doubtful = doubtful_roots();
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

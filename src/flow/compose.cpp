#include "flow/witness.hpp"

namespace surd::flow {
namespace {

/// `c or h = e`, or `h = e` with c false.
struct Equation {
  Expr unless;
  Expr value;
};

/// The relation between the outer programs: that some state of the middle one is related to both. It is
/// exact, or there is none.
class Elimination {
 public:
  Elimination(Pool& pool, const Witness& first, const Witness& second)
      : pool_(pool),
        in_source_(imp::mentioned_variables(pool, first.source->program.body)),
        in_target_(imp::mentioned_variables(pool, second.target->program.body)),
        lower_middle_(variables_in(first, true)),
        upper_middle_(variables_in(second, false)) {}

  /// `lower` is the pair of the first witness. False if a variable of the middle program remains.
  bool relate(const Pair& upper, const Pair& lower, Pair& result) {
    result.differ = upper.differ | lower.differ;
    Exprs pending;
    for (const bool middle_primed : {true, false}) {
      const Facts& facts = (middle_primed ? lower : upper).facts;
      const VariableSet& middle = middle_primed ? lower_middle_ : upper_middle_;
      const VariableSet shared = middle_primed ? in_target_ - upper.differ : in_source_ - lower.differ;
      Facts changed;
      for (const VariableId id : (middle - shared).members()) changed |= pool_.facts_about(id) & facts;
      result.facts |= facts - changed;
      for (const Expr fact : pool_.conditions(changed))
        pending.push_back(translated(fact, middle_primed, upper, lower));
    }
    for (Expr& part : result.variant) {
      if (lower.moves == Move::Both) part = translated(part, false, upper, lower);
      if (pool_.mentions(part, hidden_)) return false;
    }
    while (true) {
      std::erase_if(pending, [&](Expr fact) {
        if (pool_.mentions(fact, hidden_)) return false;
        if (fact->op != Op::True) result.facts.insert(pool_.fact_number(fact));
        return true;
      });
      if (pending.empty()) return true;
      const Exprs& leaves = pool_.leaves(pool_.make(Op::And, pending));
      if (std::none_of(leaves.begin(), leaves.end(), [&](Expr leaf) {
            return hidden_.contains(leaf->variable) && eliminate(leaf, pending);
          }))
        return false;
    }
  }

 private:
  /// Those that occur in a witness's facts with a prime, or without one.
  VariableSet variables_in(const Witness& witness, bool primed) const {
    Facts all;
    for (const Pair& pair : witness.pairs) all |= pair.facts;
    VariableSet variables;
    for (const Expr fact : pool_.conditions(all)) {
      for (const Expr leaf : pool_.leaves(fact)) {
        if (leaf->primed == primed) variables.insert(leaf->variable);
      }
    }
    return variables;
  }

  Expr outer_name(Expr leaf, const Pair& upper, const Pair& lower) {
    const VariableId id = leaf->variable;
    const bool as_source = !lower.differ.contains(id) && in_source_.contains(id);
    const bool as_target = !upper.differ.contains(id) && in_target_.contains(id);
    if (leaf->primed ? as_target : as_source) return leaf;
    if (as_source || as_target) return pool_.variable(id, as_target);
    Expr& stand_in = stand_ins_[id];
    if (stand_in == nullptr) {
      stand_in = pool_.variable(pool_.add({"?", pool_[id].sort, pool_[id].dimensions}));
      hidden_.insert(stand_in->variable);
    }
    return stand_in;
  }

  Expr translated(Expr fact, bool middle_primed, const Pair& upper, const Pair& lower) {
    return pool_.substitute(fact, [&](Expr leaf) {
      return leaf->primed == middle_primed ? outer_name(leaf, upper, lower) : leaf;
    });
  }

  std::optional<Equation> equation_for(Expr hidden, Expr fact) {
    const bool guarded = fact->op == Op::Or && fact->args.size() == 2;
    const Expr equal = guarded ? fact->args[1] : fact;
    if (equal->op != Op::Equal || (equal->args[0] != hidden && equal->args[1] != hidden)) return std::nullopt;
    const Equation found{guarded ? fact->args[0] : pool_.truth(false),
                         equal->args[equal->args[0] == hidden ? 1 : 0]};
    if (found.value->sort > hidden->sort || pool_.mentions(found.value, hidden->variable) ||
        pool_.mentions(found.unless, hidden->variable))
      return std::nullopt;
    return found;
  }

  /// Replaces the facts by some that say the same of all other variables.
  bool eliminate(Expr hidden, Exprs& facts) {
    std::vector<Equation> equations;
    Exprs others;
    bool only_equations = true;
    for (const Expr fact : facts) {
      const std::optional<Equation> equation = equation_for(hidden, fact);
      if (equation) equations.push_back(*equation);
      if (!equation) others.push_back(fact);
      only_equations &= equation || !pool_.mentions(fact, hidden->variable);
    }
    for (const Equation& equation : equations) {
      if (equation.unless->op != Op::False) continue;
      for (Expr& fact : facts) {
        fact = pool_.substitute(fact, hidden->variable, equation.value);
        if (fact->op == Op::Equal && fact->args[0] == fact->args[1]) fact = pool_.domain(fact);
      }
      return true;
    }
    if (!only_equations) return false;
    for (std::size_t i = 0; i < equations.size(); ++i) {
      const Equation& one = equations[i];
      others.push_back(pool_.any({one.unless, pool_.domain(one.value)}));
      for (std::size_t j = 0; j < i; ++j)
        others.push_back(
            pool_.any({one.unless, equations[j].unless, pool_.equality(one.value, equations[j].value)}));
    }
    facts = std::move(others);
    return true;
  }

  Pool& pool_;
  VariableSet in_source_;
  VariableSet in_target_;
  VariableSet lower_middle_;
  VariableSet upper_middle_;
  std::unordered_map<VariableId, Expr> stand_ins_;
  VariableSet hidden_;
};

bool any_pair(const Witness& witness, bool (*test)(const Pair&)) {
  return std::any_of(witness.pairs.begin(), witness.pairs.end(), test);
}

bool composable(const Witness& first, const Witness& second) {
  const auto reorders = [](const Pair& pair) { return pair.reorder.has_value(); };
  // To see that an early quotient is defined, the checker would have to look past a loop that is gone.
  const bool hides_loop =
      second.computes_early && any_pair(first, [](const Pair& pair) { return !pair.variant.empty(); });
  return !any_pair(first, reorders) && !any_pair(second, reorders) && !hides_loop && !first.stands_alone &&
         !second.stands_alone;
}

}  // namespace

std::optional<Witness> compose(Pool& pool, const Witness& first, const Witness& second) {
  if (!composable(first, second)) return std::nullopt;
  Witness result{
      first.source, second.target, {}, first.passes, first.computes_early || second.computes_early};
  if (result.passes.back() != second.passes.back()) result.passes.push_back(second.passes.back());
  const PairIndex uppers(second);
  const PairIndex lowers(first);
  std::set<std::pair<std::size_t, std::size_t>> seen;
  std::vector<std::pair<std::size_t, std::size_t>> waiting;
  const auto reach = [&](const std::vector<std::size_t>& above, const std::vector<std::size_t>& below) {
    for (const std::size_t a : above) {
      for (const std::size_t b : below) {
        if (second.pairs[a].source == first.pairs[b].target && seen.emplace(a, b).second)
          waiting.emplace_back(a, b);
      }
    }
  };
  reach(uppers.at(0, 0), lowers.at(0, 0));
  Elimination elimination(pool, first, second);
  while (!waiting.empty()) {
    const auto [a, b] = waiting.back();
    waiting.pop_back();
    const Pair& upper = second.pairs[a];
    const Pair& lower = first.pairs[b];
    Pair pair{upper.target, lower.source};
    if (lower.moves == Move::Source) {
      pair.moves = Move::Source;
      pair.variant = lower.variant;
      reach({a}, lowers.after(lower));
    } else if (upper.moves == Move::Target) {
      pair.moves = Move::Target;
      reach(uppers.after(upper), {b});
    } else {
      reach(uppers.after(upper), lowers.after(lower));
      // Only the middle program moves, and the pair that it comes to stands for this one.
      if (upper.moves == Move::Source && lower.moves == Move::Target) continue;
      pair.moves = upper.moves == Move::Both ? lower.moves : upper.moves;
      pair.variant = upper.variant;
    }
    if (!elimination.relate(upper, lower, pair)) return std::nullopt;
    result.pairs.push_back(std::move(pair));
  }
  if (!find_ranks(pool, result)) return std::nullopt;
  return result;
}

}  // namespace surd::flow

#pragma once

#include "flow/exact_tests.hpp"
#include "flow/taint.hpp"
#include "flow/templates.hpp"

namespace surd::flow {

/// A template for each live variable at each node, such that every step keeps it. It is found by running the
/// program on templates, and widening them where paths meet until nothing changes.
class Fixpoint {
 public:
  using Radicands = std::set<Expr, imp::ByAge>;

  struct State {
    std::map<VariableId, Template> templates{};
    Radicands nonnegative{};

    bool operator==(const State&) const = default;
  };

  /// A variable's new value, by cases. For an array it is that of one element, or of each.
  struct Refit {
    VariableId owner;
    Exprs subscripts{};
    Template shape{};
    std::vector<imp::Case> cases{};
    std::vector<Holes::Values> values{};
    Radicands evaluated{};  ///< Those of the roots that every case has.
    bool chooses = false;   ///< The source's value has an `if`, which may pass a root by.
  };

  /// Throws Fault::Limit, with the variable and the reason, if a template grows in every round.
  Fixpoint(Context& context, const Unit& unit);

  const VariableSet& split() const { return taint_.split; }
  /// None for a node that no path leads to.
  const std::optional<State>& at(Place place) const { return states_[place]; }
  /// Before the first statement, where each variable is its own only coefficient.
  State first_state() const;
  /// The split variables that a node assigns, and those whose shared roots it would spoil.
  std::vector<Refit> refits(Place place, const State& state);
  /// With templates for the split variables, which have to be live.
  Expr substituted(Expr expr, const State& state);
  /// The radicands that have to be known as not negative where a template takes their root in.
  const Radicands& needed() const { return needed_; }

  Holes& holes() { return holes_; }
  ExactTests& tests() { return tests_; }

 private:
  /// Of the template that one node gives to one variable.
  struct Growth {
    std::size_t slots = 0;
    int times = 0;
    bool nested = false;
  };

  Refit refit(VariableId owner, Expr value, const State& state, bool tested, const VariableSet& assigned);
  State after(Place place, const State& state, bool outcome);
  void watch_growth(Place place, const Refit& refit);
  void iterate();

  // In radicands.cpp.
  Radicands doubtful_roots();
  bool settle_radicands();
  void learn(State& state, Expr condition, bool outcome);
  void clamp(Expr root);
  bool plainly_nonnegative(Expr root) const;

  Pool& pool_;
  const Limits& limits_;
  const System& system_;
  Taint taint_;
  std::vector<VariableSet> live_;
  VariableSet indices_;
  VariableSet ever_assigned_;
  imp::Algebra algebra_;
  ExactTests tests_;
  Holes holes_;
  std::vector<std::optional<State>> states_;
  std::map<std::pair<Place, VariableId>, Growth> growth_;
  Radicands needed_;
  std::unordered_set<Expr> never_shared_;
};

}  // namespace surd::flow

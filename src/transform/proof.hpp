#pragma once

#include <limits>
#include <optional>

#include "transform/schema.hpp"
#include "transform/workspace.hpp"

namespace surd {

/// A step of the proof in the making. The default one stands for any `t = t`, which costs no step.
struct Fact {
  Index step = std::numeric_limits<Index>::max();

  bool trivial() const { return step == Fact().step; }
};

using Facts = std::vector<Fact>;

/// In a claim, `variable` goes from one term to another; `equation` relates the two, in either order.
struct Move {
  Term variable;
  Term from;
  Term to;
  Fact equation;
};

/// Writes the steps of one theorem. A step goes on the shortest path that its premises allow, and a fact that
/// is already known there is not proved again.
class Proof {
 public:
  Proof(Workspace& workspace, Theorem& theorem);

  Index here = 0;                   ///< The path that the transformation is on.
  const Location* place = nullptr;  ///< The construct that it is at.

  /// The path one branch below another.
  Index below(Index path, Term literal);
  const Path& path(Index number) const { return theorem_.paths[number]; }
  Index path_of(Fact fact) const { return fact.trivial() ? 0 : theorem_.steps[fact.step].path; }
  /// Whether a fact can be used here.
  bool usable(Fact fact) const { return leads_to(path_of(fact), here); }
  Term statement(Fact fact) const { return theorem_.steps[fact.step].fact; }
  std::optional<Fact> find(Term statement) const;

  Fact add(Step step);
  /// A step by a lemma over the schema's variables.
  Fact apply(Rule rule, Schema& schema, const TermList& hypotheses, Term conclusion, const Facts& premises,
             const TermList& witness = {});
  Fact apply_library(Rule rule, const TermList& arguments, const Facts& premises = {});
  /// call = the callee's body on the arguments. A recursion on a real needs a premise.
  Fact definition(Term call, const std::vector<Index>& premises = {});
  /// `goal` from a fact that differs from it by `equations`. From a trivial fact, `goal` is an equation whose
  /// sides differ in that way.
  Fact transport(Term goal, Fact from, const Facts& equations);
  /// A claim at the moves' ends, from the claim at their starts.
  Fact carry(Term claim, const std::vector<Move>& moves, Fact from);
  /// The number of a step for the fact, which states `statement`.
  Index written(Fact fact, Term statement);

  /// Refuses the construct at hand for its size.
  [[noreturn]] void exceed(const std::string& message) const;

 private:
  bool leads_to(Index above, Index path) const;
  Fact instantiate(Index lemma, TermList arguments, const Facts& premises, Term fact,
                   const std::function<Term(Term)>& lower);

  Workspace& workspace_;
  Terms& terms_;
  Theorem& theorem_;
  std::map<std::pair<Index, Index>, Index> children_;
  std::unordered_map<Term, Facts> proved_;
};

}  // namespace surd

#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// A set of facts, by their numbers in a Knowledge.
using Facts = VariableSet;

/// Numbers facts about a program's variables, and reasons with sets of them. Each operation adds to `used`
/// the facts that its result rests on.
class Knowledge {
 public:
  explicit Knowledge(Pool& pool) : pool_(pool) {}

  Expr fact(VariableId number) const { return facts_[number]; }

  /// With constants for variables, folded, and with the comparisons decided that the facts decide.
  Expr simplified(Expr expr, const Facts& known, Facts& used);
  /// Adds what a condition with an outcome says, and what then follows from the known facts that have cases.
  void learn(Facts& known, Expr condition, bool outcome, Facts& used);
  void learn_value(Facts& known, VariableId id, Expr number) {
    add(known, pool_.make(Op::Equal, {pool_.variable(id), number}));
  }
  void forget(Facts& known, VariableId id) { known -= about_[id]; }

 private:
  void add(Facts& known, Expr fact);
  Expr constant_for(Expr leaf, const Facts& known, Facts& used);
  Expr decided(Expr comparison, const Facts& known, Facts& used);

  Pool& pool_;
  Exprs facts_;
  std::unordered_map<Expr, VariableId> numbers_;
  std::unordered_map<VariableId, Facts> about_;
  Facts constants_;    ///< x = n
  Facts comparisons_;  ///< Linear in atoms without roots and quotients.
  Facts with_cases_;
};

}  // namespace surd::flow

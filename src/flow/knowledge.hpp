#pragma once

#include "flow/linear.hpp"

namespace surd::flow {

/// Reasons with sets of facts about a program's variables. Each operation adds to `used` the facts that its
/// result rests on.
class Knowledge {
 public:
  explicit Knowledge(Pool& pool) : pool_(pool) {}

  /// With constants for variables, folded, and with the comparisons decided that the facts decide.
  Expr simplified(Expr expr, const Facts& known, Facts& used);
  /// Adds what a condition with an outcome says, and what then follows from the known facts that have cases.
  void learn(Facts& known, Expr condition, bool outcome, Facts& used);
  void learn_value(Facts& known, VariableId id, Expr number) {
    add(known, pool_.make(Op::Equal, {pool_.variable(id), number}));
  }
  void forget(Facts& known, VariableId id) { known -= pool_.facts_about(id); }

 private:
  void add(Facts& known, Expr fact);
  Expr constant_for(Expr leaf, const Facts& known, Facts& used);
  Facts premises_for(Expr comparison, const Facts& known);
  Expr decided(Expr comparison, const Facts& known, Facts& used);

  Pool& pool_;
  Facts sorted_;       ///< Those that have been put into the sets below.
  Facts constants_;    ///< x = n
  Facts comparisons_;  ///< Linear in atoms without roots and quotients, and other than !=.
  std::unordered_map<std::uint32_t, Constraint> constraints_;
  std::unordered_map<Expr, Facts> unequal_;  ///< e != 0, by the normal form of e.
  Facts with_cases_;
};

}  // namespace surd::flow

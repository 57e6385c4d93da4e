#pragma once

#include "transform/value.hpp"

namespace surd {

/// Whether algebra computes with a term as a number. A longer one counts as a variable, or repeated squaring
/// would fill the memory with digits.
bool is_foldable(Term term);

/// One step of algebra. Coefficients and roots become variables, so the polynomials stay as small as the step
/// is, whatever the program terms behind them. All terms that are passed in and out are over those variables.
class Ring {
 public:
  explicit Ring(Draft& draft) : draft_(draft), terms_(draft.terms), schema_(draft.terms) {}

  /// A real value: source * denominator = numerator.
  struct Operand {
    Term source;
    Term numerator;
    Term denominator;
    Fact fact;
  };

  /// An equation that an identity adds `factor` times.
  struct Use {
    Term equation;
    Term factor;
    Fact fact;
  };

  /// A polynomial with no root squared, and the form that it stands for.
  struct Normal {
    Term term;
    Form form;
  };

  /// A term of the target, or of a form.
  Term lift(Term actual);
  /// A variable for a term that is not looked into.
  Term opaque(Term actual) { return schema_.fresh(actual); }
  Term lower(Term term) { return schema_.lower(term); }
  Operand operand(const Value& value);
  /// Takes apart every product that ends in `scale`, whatever its size or name.
  void set_scale(Term scale) { scale_ = scale; }
  /// Lets `term` count as `root`, which the equation says it is.
  void alias(Term term, Term root, Fact equation);

  Use use(const Operand& operand, Term factor);
  Term times(Term a, Term b);
  Normal normal(Term term);
  /// left = right, from the uses and the squares of the roots. With a `divisor`, which is known not to be 0,
  /// the uses add up to the equation times it.
  Fact prove(Term left, Term right, const std::vector<Use>& uses = {}, Term divisor = nullptr);

 private:
  struct Alias {
    Term equation;
    Fact fact;
  };

  Term lift_root(Term root);
  bool looks_into(Term actual) const;
  const Reduction& reduce(Term term, TermList& equations);

  Draft& draft_;
  Terms& terms_;
  Schema schema_;
  TermMap lifted_;
  Term scale_ = nullptr;
  std::vector<Alias> aliases_;
  std::map<Term, Term, ById> squares_;  ///< For each root, the equation of its square.
};

}  // namespace surd

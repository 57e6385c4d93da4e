#pragma once

#include "core/imp/algebra.hpp"
#include "flow/witness.hpp"

namespace surd::flow {

/// Rewrites comparisons, and with them abs, min and max, so that they use only + - *.
class ExactTests {
 public:
  ExactTests(Pool& pool, imp::Algebra& algebra, const Limits& limits)
      : pool_(pool), algebra_(algebra), limits_(limits) {}

  /// The same value wherever `expr` is defined. Roots and quotients outside its tests stay.
  Expr rewritten(Expr expr);
  /// The cases of a value, with no root or quotient inside any atom but a root.
  std::vector<imp::Case> cases(Expr value);
  /// One of `values` for each of the cases.
  Expr by_cases(const std::vector<imp::Case>& cases, const Exprs& values);

 private:
  struct Signs {
    Expr positive;
    Expr negative;
  };

  Expr with_exact_atoms(Expr value);
  Expr compared(Op op, const imp::Fraction& difference);
  Expr has_sign(Op op, const Polynomial& polynomial, Expr factor);

  Pool& pool_;
  imp::Algebra& algebra_;
  const Limits& limits_;
  std::unordered_map<Expr, Expr> comparisons_;
  std::unordered_map<Expr, Expr> prepared_;
};

}  // namespace surd::flow

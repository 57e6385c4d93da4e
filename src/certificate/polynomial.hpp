#pragma once

#include <vector>

#include "core/term.hpp"

namespace surd {

// Exact algebra on the small terms of lemmas: variables, numbers, + - * and literal powers. Program terms are
// never multiplied out. Any other operator throws std::invalid_argument; too many monomials throw a limit
// error.

bool is_zero_polynomial(Term term);

/// `coefficient` times the product of `factors`.
struct Monomial {
  TermList factors;
  Term coefficient;
};

struct Reduction {
  std::vector<Monomial> remainder;  ///< Collected by the leading variables.
  TermList quotients;               ///< One for each equation.
};

/// Rewrites with equations `x = t` and `x * x = t` until none applies. Each t may use the x of later
/// equations only.
Reduction reduce_polynomial(Terms& terms, Term term, const TermList& equations);

/// a = common * first and b = common * second, with the greatest common factor.
struct Factors {
  Term common;
  Term first;
  Term second;
};

Factors common_factor(Terms& terms, Term a, Term b);

}  // namespace surd

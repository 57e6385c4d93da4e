#pragma once

#include <vector>

#include "certificate/polynomial.hpp"
#include "core/term.hpp"

namespace surd {

/// A sum of exact coefficients times products of different square roots. A monomial's roots run from the
/// newest to the oldest, so an outer root comes before those in its radicand, and monomials are in
/// lexicographic order.
struct Form {
  std::vector<Monomial> monomials;
  Term term = nullptr;  ///< low + high * sqrt(q) for the newest root, and so on down.

  bool is_zero() const { return monomials.empty(); }
  bool is_one() const { return term->op == Op::Number && *term->number == 1; }
  /// The newest root, or none.
  Term top() const;
  /// The coefficient of a product of roots, or none.
  Term coefficient(const TermList& roots) const;
};

/// The order of monomials in a form.
struct MonomialOrder {
  bool operator()(const TermList& a, const TermList& b) const;
};

/// The form of monomials that are in order.
Form make_form(Terms& terms, std::vector<Monomial> monomials);
Form exact_form(Terms& terms, Term term);

/// form = low + high * root, for a root that is no older than the form's own.
struct Halves {
  Form low;
  Form high;
};

Halves split(Terms& terms, const Form& form, Term root);

struct Fraction {
  Form numerator;
  Form denominator;
};

/// The square roots that occur in forms, with their radicands.
class Roots {
 public:
  Term add(Terms& terms, const Form& radicand);
  /// The radicand of a term that was added; none for any other term.
  const Form* radicand(Term root) const;
  /// Adds the form's roots, and those under them, to a list that is kept from the oldest to the newest.
  void gather(const Form& form, TermList& into) const;
  void gather(const Fraction& fraction, TermList& into) const;

 private:
  std::unordered_map<Term, Form> radicands_;
};

}  // namespace surd

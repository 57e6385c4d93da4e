#pragma once

#include "core/imp/expression.hpp"

namespace surd::imp {

/// A product of atoms, oldest first, with repeats. An atom is any expression that is not taken apart.
using Monomial = Exprs;

/// Higher degrees first. It is compatible with multiplication.
struct MonomialOrder {
  bool operator()(const Monomial& a, const Monomial& b) const;
};

/// No coefficient is 0.
using Polynomial = std::map<Monomial, mpq_class, MonomialOrder>;

Polynomial constant_polynomial(const mpq_class& value);
Polynomial atom_polynomial(Expr atom);
std::optional<mpq_class> constant_value(const Polynomial& polynomial);

/// sum += factor * monomial * polynomial
void add_multiple(Polynomial& sum, const Polynomial& polynomial, const mpq_class& factor,
                  const Monomial& monomial = {});
Polynomial scaled(const Polynomial& polynomial, const mpq_class& factor);
/// a / b, if b divides a.
std::optional<Polynomial> exact_quotient(Polynomial a, const Polynomial& b);
/// The positive number c such that polynomial / c has whole coefficients without a common factor; 1 for 0.
mpq_class content(const Polynomial& polynomial);
/// Divided by its content, and with a positive first coefficient.
Polynomial primitive(const Polynomial& polynomial);

/// Opens + and -, and products with a number; anything else is an atom.
Polynomial linear_form(Expr expr);
/// Equal polynomials give equal expressions.
Expr expression_of(Pool& pool, const Polynomial& polynomial);
/// `polynomial op 0`, with whole coefficients and the negative terms on the right.
Expr comparison_of(Pool& pool, Op op, const Polynomial& polynomial);

}  // namespace surd::imp

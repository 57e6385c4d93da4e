#include "core/imp/polynomial.hpp"

namespace surd::imp {
namespace {

void add_linear(Polynomial& sum, Expr expr, const mpq_class& factor) {
  const Exprs& args = expr->args;
  if (expr->op == Op::Add || expr->op == Op::Sub) {
    add_linear(sum, args[0], factor);
    add_linear(sum, args[1], expr->op == Op::Add ? factor : mpq_class(-factor));
  } else if (expr->op == Op::Neg) {
    add_linear(sum, args[0], -factor);
  } else if (expr->op == Op::Mul && args[0]->op == Op::Number) {
    add_linear(sum, args[1], factor * *args[0]->number);
  } else if (expr->op == Op::Mul && args[1]->op == Op::Number) {
    add_linear(sum, args[0], factor * *args[1]->number);
  } else {
    add_multiple(sum, expr->op == Op::Number ? constant_polynomial(*expr->number) : atom_polynomial(expr),
                 factor);
  }
}

Expr term_of(Pool& pool, const Monomial& monomial, const mpq_class& coefficient) {
  Expr term = abs(coefficient) == 1 && !monomial.empty() ? nullptr : pool.number(coefficient);
  for (const Expr atom : monomial) {
    term = term != nullptr   ? pool.make(Op::Mul, {term, atom})
           : coefficient < 0 ? pool.make(Op::Neg, {atom})
                             : atom;
  }
  return term;
}

}  // namespace

bool MonomialOrder::operator()(const Monomial& a, const Monomial& b) const {
  if (a.size() != b.size()) return a.size() > b.size();
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), ByAge());
}

Polynomial constant_polynomial(const mpq_class& value) {
  Polynomial polynomial;
  if (value != 0) polynomial.emplace(Monomial(), value);
  return polynomial;
}

Polynomial atom_polynomial(Expr atom) {
  Polynomial polynomial;
  polynomial.emplace(Monomial{atom}, 1);
  return polynomial;
}

std::optional<mpq_class> constant_value(const Polynomial& polynomial) {
  if (polynomial.empty()) return mpq_class(0);
  return polynomial.begin()->first.empty() ? std::optional(polynomial.begin()->second) : std::nullopt;
}

void add_multiple(Polynomial& sum, const Polynomial& polynomial, const mpq_class& factor,
                  const Monomial& monomial) {
  for (const auto& [atoms, coefficient] : polynomial) {
    Monomial product(atoms.size() + monomial.size());
    std::merge(atoms.begin(), atoms.end(), monomial.begin(), monomial.end(), product.begin(), ByAge());
    const auto entry = sum.try_emplace(std::move(product)).first;
    entry->second += factor * coefficient;
    if (entry->second == 0) sum.erase(entry);
  }
}

Polynomial scaled(const Polynomial& polynomial, const mpq_class& factor) {
  if (factor == 0) return {};
  Polynomial result = polynomial;
  for (auto& term : result) term.second *= factor;
  return result;
}

std::optional<Polynomial> exact_quotient(Polynomial a, const Polynomial& b) {
  const auto& [divisor, coefficient] = *b.begin();
  Polynomial quotient;
  while (!a.empty()) {
    const Monomial& first = a.begin()->first;
    if (!std::includes(first.begin(), first.end(), divisor.begin(), divisor.end(), ByAge()))
      return std::nullopt;
    Monomial rest;
    std::set_difference(first.begin(), first.end(), divisor.begin(), divisor.end(), std::back_inserter(rest),
                        ByAge());
    const mpq_class factor = a.begin()->second / coefficient;
    add_multiple(a, b, -factor, rest);
    quotient.emplace(std::move(rest), factor);
  }
  return quotient;
}

mpq_class content(const Polynomial& polynomial) {
  mpz_class top = polynomial.empty() ? 1 : 0;
  mpz_class bottom = 1;
  for (const auto& term : polynomial) {
    top = gcd(top, term.second.get_num());
    bottom = lcm(bottom, term.second.get_den());
  }
  return {top, bottom};
}

Polynomial primitive(const Polynomial& polynomial) {
  return polynomial.empty() ? polynomial
                            : scaled(polynomial, sgn(polynomial.begin()->second) / content(polynomial));
}

Polynomial linear_form(Expr expr) {
  Polynomial sum;
  add_linear(sum, expr, 1);
  return sum;
}

Expr expression_of(Pool& pool, const Polynomial& polynomial) {
  Expr sum = nullptr;
  for (const int sign : {1, -1}) {
    for (const auto& [monomial, coefficient] : polynomial) {
      if (sgn(coefficient) != sign) continue;
      sum = sum == nullptr
                ? term_of(pool, monomial, coefficient)
                : pool.make(sign > 0 ? Op::Add : Op::Sub, {sum, term_of(pool, monomial, abs(coefficient))});
    }
  }
  return sum == nullptr ? pool.number(0) : sum;
}

Expr comparison_of(Pool& pool, Op op, const Polynomial& polynomial) {
  if (const std::optional<mpq_class> value = constant_value(polynomial))
    return pool.truth(holds_at(op, sgn(*value)));
  Polynomial left;
  Polynomial right;
  for (const auto& [monomial, coefficient] : primitive(polynomial))
    (coefficient > 0 ? left : right).emplace(monomial, abs(coefficient));
  if (polynomial.begin()->second < 0 && op != Op::Equal && op != Op::NotEqual)
    op = op == Op::Less      ? Op::Greater
         : op == Op::Greater ? Op::Less
         : op == Op::LessEq  ? Op::GreaterEq
                             : Op::LessEq;
  return pool.make(op, {expression_of(pool, left), expression_of(pool, right)});
}

}  // namespace surd::imp

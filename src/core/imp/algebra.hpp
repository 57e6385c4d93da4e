#pragma once

#include "core/imp/polynomial.hpp"

namespace surd::imp {

/// top / (the product of bottom). The factors are primitive and not constant.
struct Fraction {
  Polynomial top{};
  std::vector<Polynomial> bottom{};
};

/// The value of an expression where some conditions hold.
struct Case {
  Exprs conditions;
  Fraction value;
};

/// p * sqrt(q) + r
struct Split {
  Polynomial p;
  Polynomial r;
};

/// abs, min or max, written with `if`.
Expr as_choice(Pool& pool, Expr expr);

/// Arithmetic on quotients of polynomials in which square roots are atoms, each of degree 1 at most. A result
/// is right wherever the expression that it comes from is defined. Throws Fault::Limit if one grows too
/// large.
class Algebra {
 public:
  using ProductObserver =
      std::function<void(const Polynomial& a, const Polynomial& b, const Polynomial& product)>;

  /// `observer` is told of each product of two polynomials that are not constant.
  explicit Algebra(Pool& pool, ProductObserver observer = {}) : pool_(pool), observer_(std::move(observer)) {}

  /// The cases exclude each other, and one applies.
  const std::vector<Case>& cases(Expr expr);
  Polynomial multiply(const Polynomial& a, const Polynomial& b);
  Polynomial product(const std::vector<Polynomial>& factors);

  /// From now on the root of `radicand` is written as that of `bounded`, which is max(radicand, 0).
  void clamp(const Polynomial& radicand, Expr bounded);
  /// Null for an atom that is no root.
  const Polynomial* radicand(Expr atom) const;
  /// Those of a polynomial and those under them, in an order that goes by their depth and their variables'
  /// names, so that it is the same in every pool. A root comes after those under it.
  Exprs roots(const Polynomial& polynomial) const;
  /// Neither of two roots comes before the other by depth and names.
  bool level(Expr a, Expr b) const { return roots_.at(a).key == roots_.at(b).key; }
  static Split split(const Polynomial& polynomial, Expr root);
  /// p * p * q - r * r
  Polynomial norm(const Split& parts, Expr root);

 private:
  struct Root {
    Polynomial radicand;
    std::pair<std::size_t, std::vector<std::string>> key;
  };
  using Cases = std::vector<Case>;

  Cases compute(Expr expr);
  Cases combine(Op op, const Cases& a, const Cases& b);
  Cases choose(Expr condition, const Cases& a, const Cases& b);
  Cases reciprocal(Expr divisor);
  Cases square_root(const Cases& radicands);
  Polynomial root_of(const Polynomial& radicand);
  Fraction add(const Fraction& a, const Fraction& b, int sign);
  Fraction divided(Fraction fraction, Polynomial divisor);
  Fraction cancelled(Fraction fraction);
  void add_reduced(Polynomial& sum, Monomial monomial, const mpq_class& coefficient);

  Pool& pool_;
  ProductObserver observer_;
  std::unordered_map<Expr, Cases> cases_;
  std::unordered_map<Expr, Root> roots_;
  std::unordered_map<Expr, Expr> clamps_;
  std::size_t reductions_ = 0;  ///< Of the product that is being made.
};

}  // namespace surd::imp

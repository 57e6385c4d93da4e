#pragma once

#include <map>
#include <vector>

#include "fixed/signs.hpp"

namespace surd::fixed {

/// Numbers with square roots, as exact coefficients in a graph. With k roots a number has 2^k of them, and
/// bit j of a coefficient's position says whether root j is among its factors.
class Tower {
 public:
  using Number = Refs;

  explicit Tower(SignBuilder& signs) : signs_(signs), graph_(signs.graph()) {}

  /// Adds a root above all others, and returns it.
  Number extend(Number radicand);
  Number add(const Number& x, const Number& y);
  Number mul(const Number& x, const Number& y);
  static Number negate(Number x);

  /// By + - * alone.
  Ref sign(const Number& x);
  /// By roots, quotients, products, and sums of terms that have the same sign. Nothing cancels, so each of
  /// these may round.
  Ref value(const Number& x);

 private:
  /// low + high * sqrt(radicand)
  struct Halves {
    Number low;
    Number high;
    const Number& radicand;
  };

  Halves split(const Number& x, std::size_t size) const;
  /// high^2 * radicand - low^2
  Number norm(const Halves& x);

  SignBuilder& signs_;
  Graph& graph_;
  std::vector<Number> radicands_;
  std::map<Number, Ref> values_;
};

}  // namespace surd::fixed

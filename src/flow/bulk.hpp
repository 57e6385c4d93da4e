#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// Bounds on the size of a value as fractions of polynomials, one for each case. The default is for a
/// variable.
struct Bulk {
  struct Side {
    double terms = 1;
    double degree = 0;
  };

  Side top{1, 1};
  Side bottom{};
  double cases = 1;
  double tests = 0;  ///< The cost of the conditions in it.

  double cost() const { return (top.terms * top.degree + bottom.terms * bottom.degree + tests) * cases; }
  /// Whether it is quick to multiply out, and to check.
  bool is_small() const;
};

/// That of arithmetic or of a condition, from those of its operands.
Bulk bulk_of(Expr operation, const std::vector<Bulk>& operands);

}  // namespace surd::flow

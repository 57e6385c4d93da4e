#pragma once

#include "check/witness/obligation.hpp"

namespace surd::witness {

/// A query in linear forms, with products as uninterpreted functions. One with roots or quotients has two: as
/// the signs of polynomials, and as it is written, which shows that two values differ only in parts that are
/// equal.
class Brief {
 public:
  Brief(Pool& pool, Query query);

  bool has_second() const { return formula_->inexact; }
  /// SMT-LIB for the first or the second form. It is unsatisfiable only if the query is valid.
  std::string commands(bool first);
  /// A model of those commands is a counterexample.
  bool exact() const { return exact_; }

 private:
  Pool& pool_;
  Expr formula_;
  bool exact_;
};

}  // namespace surd::witness

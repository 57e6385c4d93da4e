#pragma once

#include "check/witness/chain.hpp"
#include "core/imp/algebra.hpp"

namespace surd::witness {

/// The algebra takes some subterms as atoms, and sees that two are equal only if they are written alike. This
/// brings those of one formula closer to that.
class Atoms {
 public:
  /// `encode` gives an equivalent for a condition inside a subscript, a div or a mod.
  Atoms(Pool& pool, imp::Algebra& algebra, std::function<Expr(Expr)> encode)
      : pool_(pool), algebra_(algebra), encode_(std::move(encode)) {}

  /// Call it first, with the whole formula.
  void survey(Expr formula);
  /// The same value, wherever that is defined.
  Expr unified(Expr value) { return unified(value, false); }

 private:
  Expr unified(Expr value, bool inside);
  Expr with_expanded_operands(Expr choice);

  Pool& pool_;
  imp::Algebra& algebra_;
  std::function<Expr(Expr)> encode_;
  std::unordered_set<Expr> opened_;  ///< Atoms that the formula also has in a form that is taken by cases.
  std::unordered_map<Expr, Expr> inside_;
  std::unordered_map<Expr, Expr> outside_;
};

}  // namespace surd::witness

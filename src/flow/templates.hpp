#pragma once

#include "core/imp/algebra.hpp"
#include "flow/witness.hpp"

namespace surd::flow {

/// Products of roots. Each stands with a hole for its coefficient.
using Shape = std::set<imp::Monomial, imp::MonomialOrder>;

/// The form in which the target holds a variable: top / bottom. A root in it is shared, and written as it is,
/// or the variable's own, with a slot for its radicand. Holes that a template lacks are kept at 0, or at 1
/// for the divisor, so a value fits every larger template. All elements of an array have one template, and
/// its holes are arrays.
struct Template {
  /// The top, the bottom, then the slots. The bottom is empty for 1, and else has the empty product.
  std::vector<Shape> parts{{}, {}};

  bool operator==(const Template&) const = default;
  std::size_t slots() const { return parts.size() - 2; }
  /// Becomes the least common template of itself and another.
  void widen(const Template& other);
};

/// The variables of the target that stand for holes.
class Holes {
 public:
  using Values = std::map<VariableId, Expr>;

  Holes(Pool& pool, imp::Algebra& algebra, bool with_roots)
      : pool_(pool), algebra_(algebra), with_roots_(with_roots) {}

  Expr value(VariableId owner, const Template& shape);
  /// The value of `variable` in which it, or each of its elements, is `each`.
  Expr spread(VariableId variable, Expr each) const;
  /// A scalar, or any element of an array.
  Expr each_of(VariableId variable) const;
  /// The shared roots of a template.
  static Exprs shared_roots(const Template& shape);
  /// The holes of a template, made if need be.
  std::vector<VariableId> of(VariableId owner, const Template& shape);
  /// Whether an expression has one of some variables, or a hole of one.
  bool depends_on(Expr expr, const VariableSet& variables) const;
  /// A root has been replaced by another everywhere, which takes over its holes.
  void replace_root(Expr old, Expr successor) { originals_[successor] = old; }
  /// What a hole, or each of its elements, holds while it is not in use.
  Expr neutral(VariableId hole) const { return pool_.number(divisors_.contains(hole) ? 1 : 0); }

  /// The least template for a value, and what its holes then hold. `own` says which roots cannot be shared.
  std::pair<Template, Values> fit(VariableId owner, const imp::Fraction& value,
                                  const std::function<bool(Expr)>& own);

 private:
  VariableId hole(VariableId owner, std::size_t part, imp::Monomial roots);
  Expr slot(std::size_t number) { return pool_.bound("slot", number); }

  Pool& pool_;
  imp::Algebra& algebra_;
  bool with_roots_;
  std::map<std::pair<VariableId, std::size_t>, std::map<imp::Monomial, VariableId, imp::MonomialOrder>>
      holes_;
  std::unordered_map<VariableId, VariableId> owners_;
  std::unordered_map<Expr, Expr> originals_;
  VariableSet divisors_;
};

}  // namespace surd::flow

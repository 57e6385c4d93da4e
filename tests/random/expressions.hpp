#pragma once

#include "random/scope.hpp"

namespace surd::random {

/// Makes well-typed expressions of about `size` nodes.
class Expressions {
 public:
  /// If `safe`, every radicand, divisor and argument is made to lie in its domain.
  Expressions(Dice& dice, Namer& namer, Language language, bool safe)
      : dice_(dice), namer_(namer), language_(language), safe_(safe) {}

  Expr of_shape(const Shape& shape, Scope& scope, int size);
  Expr real(Scope& scope, int size);
  Shape any_shape();
  Shape tuple_shape(int depth);

 private:
  Expr node(Form form, std::vector<Expr> args);
  int part_of(int size);

  Expr leaf(const Shape& shape, Scope& scope);
  std::optional<Expr> use(const Shape& shape, Scope& scope, int size, bool defined);
  Expr call(const Symbol& function, Scope& scope, int size);
  Expr argument(const Symbol& function, const std::vector<Expr>& earlier, Scope& scope, int size);
  Expr let(const Shape& shape, Scope& scope, int size);
  Pattern pattern(const Shape& shape, Scope& scope, std::vector<std::string>& taken);
  Expr conditional(const Shape& shape, Scope& scope, int size);
  Expr guarded(const Shape& shape, Scope& scope, int size);
  Expr projection(const Shape& shape, Scope& scope, int size);
  Expr tuple(const Shape& shape, Scope& scope, int size);

  Expr boolean(Scope& scope, int size);
  Expr comparison(Scope& scope, int size);
  std::vector<Expr> equal_sides(Scope& scope, int size);

  Expr arithmetic(Scope& scope, int size);
  Expr root(Scope& scope, int size);
  Expr divisor(Scope& scope, int size);
  Expr positive_literal();
  Expr nonnegative(Scope& scope, int size);
  Expr positive(Scope& scope, int size);
  Expr nonzero(Scope& scope, int size);

  Dice& dice_;
  Namer& namer_;
  Language language_;
  bool safe_;
};

}  // namespace surd::random

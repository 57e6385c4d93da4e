#pragma once

#include <vector>

#include "read/pvs/scope.hpp"

namespace surd::pvs {

/// Finds the shapes of written types. It never looks into a predicate, so a declaration that cannot be read
/// still takes part in overloading, and a result type may say anything.
class Signatures {
 public:
  Signatures(Terms& terms, const Scope& scope) : terms_(terms), scope_(scope) {}

  /// A fault is kept in the shape, not thrown.
  Shape shape(const TypeExpr& type) const;
  /// One for each id, and one for a part without an id.
  std::vector<Shape> shapes(const Bindings& bindings) const;

  // The declarations that types refer to. These throw if there is none.
  const Entry& named_type(const Name& name) const;
  const Entry& variable(const Name& name) const;
  const Entry& predicate(const Expr& expr) const;

 private:
  Shape named_shape(const Name& name) const;
  Shape predicate_shape(const Expr& expr) const;
  Shape foreign(const TypeExpr& type, std::string_view what) const;

  Terms& terms_;
  const Scope& scope_;
};

/// `{x: T | p}` or `LAMBDA (x: T): p`.
bool is_predicate_literal(const Expr& expr);

}  // namespace surd::pvs

#include "read/pvs/signature.hpp"

#include <fmt/core.h>

namespace surd::pvs {

bool is_predicate_literal(const Expr& expr) {
  return expr.kind == Expr::Kind::Set ||
         (expr.kind == Expr::Kind::Binder && (expr.name.id == "LAMBDA" || expr.name.id == "λ"));
}

Shape Signatures::shape(const TypeExpr& type) const {
  using Kind = TypeExpr::Kind;
  try {
    switch (type.kind) {
      case Kind::Name: return named_shape(type.name);
      case Kind::Predicate: return predicate_shape(*type.arguments[0]);
      case Kind::Subtype:
      case Kind::Tuple:
        return type.parts.empty() ? foreign(type, "the empty tuple is") : product(terms_, shapes(type.parts));
      case Kind::Enumeration: return foreign(type, "enumerations are");
      case Kind::Cotuple: return foreign(type, "cotuples are");
      case Kind::Function: return foreign(type, "higher-order functions and function types are");
      case Kind::Record: return foreign(type, "records are");
      case Kind::Extension: break;
    }
    return {nullptr, shape(*type.other).foreign, scope_.outside(type.name.offset, "extending a type is")};
  } catch (const Error& error) {
    return {nullptr, false, error};
  }
}

std::vector<Shape> Signatures::shapes(const Bindings& bindings) const {
  std::vector<Shape> all;
  for (const Binding& binding : bindings) {
    Shape each;
    try {
      each = binding.type != nullptr ? shape(*binding.type) : variable(binding.names.back()).shape;
    } catch (const Error& error) {
      each.error = error;
    }
    all.insert(all.end(), binding.names.empty() ? 1 : binding.names.size(), each);
  }
  return all;
}

const Entry& Signatures::named_type(const Name& name) const {
  const std::vector<const Entry*> types = scope_.visible(Entry::Kind::Type, name);
  if (types.empty() && !scope_.visible(Entry::Kind::Value, name).empty()) {
    throw scope_.unknown(name, "is not a type");
  }
  return scope_.nearest(types, name);
}

const Entry& Signatures::variable(const Name& name) const {
  const std::vector<const Entry*> variables = scope_.visible(Entry::Kind::Variable, name);
  if (variables.empty()) {
    throw scope_.error(name.offset,
                       fmt::format("'{}' has no type: give it one, or declare it by VAR", name.id));
  }
  return scope_.nearest(variables, name);
}

const Entry& Signatures::predicate(const Expr& expr) const {
  if (expr.kind != Expr::Kind::Name) {
    throw scope_.outside(expr.name.offset, "a type from a higher-order predicate is");
  }
  std::vector<const Entry*> values = scope_.visible(Entry::Kind::Value, expr.name);
  if (values.empty()) throw scope_.unknown(expr.name);
  std::erase_if(values, [](const Entry* entry) {
    return entry->parameters.empty() || (entry->shape.type != nullptr && !entry->shape.type->is_bool());
  });
  if (values.empty())
    throw scope_.error(expr.name.offset, fmt::format("'{}' is not a predicate", expr.name.id));
  return scope_.nearest(values, expr.name);
}

Shape Signatures::named_shape(const Name& name) const {
  Shape found = named_type(name).shape;
  if (found.type == nullptr && !found.error) {
    found.error = scope_.outside(name.offset, fmt::format("the type '{}' is", name.id));
  }
  return found;
}

Shape Signatures::predicate_shape(const Expr& expr) const {
  if (!is_predicate_literal(expr)) return product(terms_, predicate(expr).parameters);
  return product(terms_, shapes(expr.bindings));
}

Shape Signatures::foreign(const TypeExpr& type, std::string_view what) const {
  return {nullptr, true, scope_.outside(type.name.offset, what)};
}

}  // namespace surd::pvs

#include <fmt/core.h>

#include <algorithm>

#include "read/pvs/elaborator.hpp"
#include "read/pvs/library.hpp"

// Shapes never look into a predicate, so a declaration that cannot be read still takes part in overloading,
// and a result type may say anything. A fault is kept in the shape, not thrown.

namespace surd::pvs {
namespace {

using TypeKind = TypeExpr::Kind;

Shape foreign(const Context& context, std::size_t offset, std::string_view what) {
  return {nullptr, true, context.scope->outside(offset, what)};
}

Shape arrow(std::vector<Shape> parameters, const Shape& result, const Context& context, std::size_t offset) {
  Shape made = foreign(context, offset, "higher-order functions are");
  if (parameters.empty()) return made;
  made.arrow = std::move(parameters);
  made.arrow.push_back(result);
  return made;
}

bool is_set_type(std::string_view name) {
  return name == "pred" || name == "PRED" || name == "predicate" || name == "set" || name == "setof";
}

/// The shape of `p`, or of `p(...)`, if that is a predicate.
const Shape* as_predicate(const Shape& shape, const Expr& expr) {
  const Shape* set = &shape;
  if (expr.kind == Expr::Kind::Apply)
    set = shape.arrow.size() == expr.parts.size() ? &shape.arrow.back() : nullptr;
  if (set == nullptr || !set->is_function()) return nullptr;
  return set->arrow.back().type != nullptr && set->arrow.back().type->is_bool() ? set : nullptr;
}

}  // namespace

bool is_lambda(const Expr& expr) {
  return expr.kind == Expr::Kind::Set ||
         (expr.kind == Expr::Kind::Binder && (expr.name.id == "LAMBDA" || expr.name.id == "λ"));
}

const Shape& Elaborator::shape(const Entry& entry) {
  if (const auto known = shapes_.find(&entry); known != shapes_.end()) return known->second;
  Shape made = declared_shape(entry);
  return shapes_[&entry] = std::move(made);
}

Shape Elaborator::declared_shape(const Entry& entry) {
  const Declaration& declaration = *entry.declaration;
  const Context context = context_of(entry);
  const Name& name = entry.name;
  if (entry.role == Entry::Role::OfDatatype) {
    Shape made = foreign(context, declaration.names[0].offset, "datatypes are");
    const Shape any{nullptr, false, made.error};
    if (entry.index > 0) made.arrow.assign(entry.index + 1, any);
    return made;
  }
  if (entry.scope->is_builtin() && (name.id == "real" || name.id == "boolean"))
    return {name.id == "real" ? terms_.real() : terms_.boolean()};
  if (declaration.type == nullptr) {
    if (entry.role == Entry::Role::Formal)
      return {nullptr, false, entry.scope->outside(name.offset, "a type as a theory parameter is")};
    return foreign(context, name.offset, fmt::format("the type '{}' is", name.id));
  }
  if (declaration.type->kind == TypeKind::Enumeration && entry.scope->formals().empty()) {
    std::vector<std::string> labels;
    for (const Binding& value : declaration.type->parts) {
      for (const Name& label : value.names) labels.emplace_back(label.id);
    }
    return {terms_.enumeration(fmt::format("{}.{}", entry.scope->name(), declaration.names[0].id), labels)};
  }
  Shape made = shape(*declaration.type, context);
  if (entry.kind != Entry::Kind::Value) return made;
  for (auto list = declaration.parameters.rbegin(); list != declaration.parameters.rend(); ++list)
    made = arrow(shapes(*list, context), made, context, name.offset);
  return made;
}

Shape Elaborator::shape(const TypeExpr& type, const Context& context) {
  const std::size_t offset = type.name.offset;
  try {
    switch (type.kind) {
      case TypeKind::Name: return named_shape(type.name, context);
      case TypeKind::Predicate: {
        const Expr& expr = *type.arguments[0];
        return product(terms_, is_lambda(expr)
                                   ? shapes(expr.bindings, context)
                                   : as_predicate(shape(predicate(expr, context)), expr)->parameters());
      }
      case TypeKind::Subtype:
      case TypeKind::Tuple:
        if (type.parts.empty()) return foreign(context, offset, "the empty tuple is");
        return product(terms_, shapes(type.parts, context));
      case TypeKind::Enumeration:
        return foreign(context, offset, "an enumeration in a theory with parameters is");
      case TypeKind::Cotuple: return foreign(context, offset, "cotuples are");
      case TypeKind::Function:
        return arrow(shapes(type.parts, context), shape(*type.other, context), context, offset);
      case TypeKind::Record:
      case TypeKind::Extension: break;
    }
    return record_shape(type, context);
  } catch (const Error& error) {
    // The prelude's other types and predicates are about sets, functions, lists and the like.
    const Name& name = type.kind == TypeKind::Predicate ? type.arguments[0]->name : type.name;
    return {nullptr, is_prelude_name(name.id), error};
  }
}

/// With the instance that a named type comes from, if that can be told.
Shape Elaborator::located_shape(const TypeExpr& type, const Context& context) {
  Shape made = shape(type, context);
  if (type.kind != TypeKind::Name || made.type == nullptr) return made;
  try {
    const Entry& entry = nearest(Entry::Kind::Type, type.name, context);
    if (!entry.scope->formals().empty()) made.origin = instance(entry, type.name, context);
  } catch (const Error&) {
    made.origin = {};
  }
  return made;
}

Shape Elaborator::named_shape(const Name& name, const Context& context) {
  const Entry& entry = nearest(Entry::Kind::Type, name, context);
  if (!entry.scope->is_builtin() || entry.declaration->type != nullptr || shape(entry).type != nullptr)
    return shape(entry);
  if (!is_set_type(name.id) || name.qualifiers == nullptr || name.qualifiers->actuals.size() != 1)
    return foreign(context, name.offset, fmt::format("the type '{}' is", name.id));
  const Expr& actual = *name.qualifiers->actuals[0];
  Shape member{nullptr, false, context.scope->outside(actual.name.offset, "this type is")};
  if (actual.kind == Expr::Kind::Type) member = shape(*actual.type, context);
  if (actual.kind == Expr::Kind::Name && !actual.bracketed)
    member = shape({TypeKind::Name, actual.name, {}, {}}, context);
  return arrow({member}, {terms_.boolean()}, context, name.offset);
}

void Elaborator::add_fields(const TypeExpr& type, const Context& context,
                            std::map<std::string, Shape>& fields) {
  if (type.kind == TypeKind::Extension) {
    add_fields(*type.parts[0].type, context, fields);
    add_fields(*type.other, context, fields);
  } else if (type.kind == TypeKind::Record) {
    for (const Binding& field : type.parts) {
      for (const Name& label : field.names) fields[std::string(label.id)] = shape(*field.type, context);
    }
  } else {
    Type base = shape(type, context).require();
    if (!base->is_record())
      throw context.scope->outside(type.name.offset, "extending a type that is no record is");
    for (std::size_t i = 0; i < base->parts.size(); ++i) fields[base->labels[i]] = {base->parts[i]};
  }
}

Shape Elaborator::record_shape(const TypeExpr& type, const Context& context) {
  std::map<std::string, Shape> fields;
  try {
    add_fields(type, context, fields);
  } catch (const Error& error) {
    return {nullptr, true, error};
  }
  if (fields.size() < 2) return foreign(context, type.name.offset, "a record with fewer than two fields is");
  std::vector<std::string> labels;
  std::vector<Type> parts;
  for (const auto& [label, field] : fields) {
    if (field.type == nullptr) return {nullptr, true, field.error};
    labels.push_back(label);
    parts.push_back(field.type);
  }
  return {terms_.tuple_type(parts, labels)};
}

std::vector<Shape> Elaborator::shapes(const Bindings& bindings, const Context& context) {
  std::vector<Shape> all;
  for (const Binding& binding : bindings) {
    Shape each;
    try {
      each = binding.type != nullptr ? shape(*binding.type, context)
                                     : shape(nearest(Entry::Kind::Variable, binding.names.back(), context));
    } catch (const Error& error) {
      each.error = error;
    }
    all.insert(all.end(), binding.names.empty() ? 1 : binding.names.size(), each);
  }
  return all;
}

/// The `p` of a type `(p)` or `(p(...))`.
const Entry& Elaborator::predicate(const Expr& expr, const Context& context) {
  const Expr& head = expr.kind == Expr::Kind::Apply ? *expr.parts[0] : expr;
  const Scope& scope = *context.scope;
  if (head.kind != Expr::Kind::Name)
    throw scope.outside(expr.name.offset, "a type from a higher-order predicate is");
  std::vector<const Entry*> values = scope.visible(Entry::Kind::Value, head.name, context.position);
  if (values.empty()) throw scope.unknown(head.name);
  const Shape first = shape(*values[0]);
  std::erase_if(values, [&](const Entry* entry) { return as_predicate(shape(*entry), expr) == nullptr; });
  if (values.empty() && first.error && !first.is_function()) throw Error(*first.error);
  if (values.empty())
    throw scope.error(head.name.offset, fmt::format("'{}' is not a predicate", head.name.id));
  if (values.size() > 1 && scope.distance(*values[0]) == scope.distance(*values[1]))
    throw scope.ambiguous(head.name, *values[0], *values[1]);
  return *values[0];
}

}  // namespace surd::pvs

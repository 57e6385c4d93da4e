#include "read/pvs/declare.hpp"

namespace surd::pvs {
namespace {

using DeclarationKind = Declaration::Kind;
using Role = Entry::Role;

void collect(const Bindings& bindings, std::string_view suffix, std::set<std::string>& into) {
  for (const Binding& binding : bindings) {
    for (const Name& name : binding.names) into.insert(std::string(name.id).append(suffix));
  }
}

void collect(const Declaration& declaration, std::set<std::string>& into) {
  for (const Name& name : declaration.names) into.emplace(name.id);
  for (const Constructor& constructor : declaration.constructors) {
    into.emplace(constructor.name.id);
    into.emplace(constructor.recognizer.id);
    collect(constructor.fields, "", into);
  }
  if (declaration.type != nullptr && declaration.type->kind == TypeExpr::Kind::Enumeration) {
    collect(declaration.type->parts, "", into);
    collect(declaration.type->parts, "?", into);
  }
}

void add_names(Scope& scope, const Declaration& declaration, Entry::Kind kind, Role role = Role::Plain) {
  for (const Name& name : declaration.names) scope.add({kind, role, name, &declaration});
}

void add_datatype(Scope& scope, const Declaration& declaration) {
  add_names(scope, declaration, Entry::Kind::Type, Role::OfDatatype);
  const auto add = [&](const Name& name, std::size_t arguments) {
    scope.add({Entry::Kind::Value, Role::OfDatatype, name, &declaration, arguments});
  };
  for (const Constructor& constructor : declaration.constructors) {
    std::size_t fields = 0;
    for (const Binding& field : constructor.fields) {
      for (const Name& accessor : field.names) add(accessor, 1);
      fields += field.names.size();
    }
    add(constructor.name, fields);
    add(constructor.recognizer, 1);
  }
}

void add_enumeration(Scope& scope, const Declaration& declaration) {
  if (declaration.type == nullptr || declaration.type->kind != TypeExpr::Kind::Enumeration) return;
  std::size_t index = 0;
  for (const Binding& value : declaration.type->parts) {
    for (const Name& name : value.names)
      scope.add({Entry::Kind::Value, Role::Enumerator, name, &declaration, index++});
  }
}

}  // namespace

void declare(Scope& scope, const Declaration& declaration) {
  switch (declaration.kind) {
    case DeclarationKind::Type:
    case DeclarationKind::TypeFrom:
      add_names(scope, declaration, Entry::Kind::Type);
      return add_enumeration(scope, declaration);
    case DeclarationKind::Variable: return add_names(scope, declaration, Entry::Kind::Variable);
    case DeclarationKind::Constant:
    case DeclarationKind::Macro:
    case DeclarationKind::Recursive: return add_names(scope, declaration, Entry::Kind::Value);
    case DeclarationKind::Datatype: return add_datatype(scope, declaration);
    case DeclarationKind::Conversion:
      return scope.add(
          {Entry::Kind::Value, Role::Plain, {kConversion, declaration.value->name.offset}, &declaration});
    case DeclarationKind::Import:
    case DeclarationKind::Other: return;
  }
}

void declare_formal(Scope& scope, const Declaration& declaration) {
  if (declaration.kind == DeclarationKind::Other && !declaration.names.empty())
    scope.import_unread(std::string(declaration.names[0].id));
  add_names(scope, declaration,
            declaration.kind == DeclarationKind::Constant ? Entry::Kind::Value : Entry::Kind::Type,
            Role::Formal);
}

void collect_names(const Module& module, bool with_variables, std::set<std::string>& into) {
  into.emplace(module.name.id);
  for (const Declaration& formal : module.formals) {
    if (with_variables) collect(formal, into);
  }
  for (const Declaration& declaration : module.declarations) {
    if (with_variables || declaration.kind != DeclarationKind::Variable) collect(declaration, into);
  }
}

}  // namespace surd::pvs

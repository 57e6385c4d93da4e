#include "read/pvs/declare.hpp"

#include <fmt/core.h>

#include <memory>
#include <utility>

#include "read/pvs/elaborator.hpp"
#include "read/pvs/lexer.hpp"
#include "read/pvs/library.hpp"

namespace surd::pvs {
namespace {

using Kind = Declaration::Kind;

SubtypePtr domain_of(Elaborator& elaborator, const Declaration& declaration) {
  const bool none = declaration.parameters.empty();
  return std::make_shared<const Subtype>(none ? Subtype{} : elaborator.bind(declaration.parameters[0]));
}

/// On one line and without comments.
std::string compact(std::string_view text) {
  std::string line;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '%') i = text.find_first_of("\r\n", i);
    const bool blank = static_cast<unsigned char>(text[i]) <= ' ';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : text[i];
  }
  return line;
}

/// A parameter list that means the same in another theory, where the VAR declarations do not reach.
std::string binders_of(const Signatures& signatures, const Bindings& bindings) {
  std::string text;
  for (const Binding& binding : bindings) {
    for (const Name& name : binding.names) text.append(text.empty() ? "(" : ", ").append(name.id);
    text += " : " + compact(binding.type != nullptr ? binding.type_text
                                                    : signatures.variable(binding.names.back()).type_text);
    if (binding.predicate != nullptr) text += " | " + compact(binding.predicate_text);
  }
  return text + ")";
}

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

}  // namespace

void collect_names(const Module& module, std::set<std::string>& into) {
  into.emplace(module.name.id);
  for (const Declaration& formal : module.formals) collect(formal, into);
  for (const Declaration& declaration : module.declarations) collect(declaration, into);
}

void Declarer::formal(const Declaration& declaration) {
  for (const Name& name : declaration.names) {
    if (declaration.kind == Kind::Other) scope_.import_unread(std::string(name.id), name.id);
    const bool is_value = declaration.kind == Kind::Constant;
    Entry entry = outline(is_value ? Entry::Kind::Value : Entry::Kind::Type, declaration, name);
    entry.is_formal = true;
    entry.error = scope_.outside(name.offset, "theory parameters are");
    if (declaration.type == nullptr) entry.shape.error = entry.error;
    scope_.add(std::move(entry));
  }
}

void Declarer::declare(const Declaration& declaration) {
  switch (declaration.kind) {
    case Kind::Type:
    case Kind::TypeFrom:
    case Kind::Variable:
      for (const Name& name : declaration.names) scope_.add(type(declaration, name));
      if (declaration.type != nullptr) enumeration(*declaration.type);
      return;
    case Kind::Constant:
    case Kind::Macro:
    case Kind::Recursive:
      for (const Name& name : declaration.names) scope_.add(value(declaration, name));
      return;
    case Kind::Datatype: return datatype(declaration);
    case Kind::Import:
    case Kind::Conversion:
    case Kind::Other: return;
  }
}

/// What overloading needs to know, whether or not the rest can be read.
Entry Declarer::outline(Entry::Kind kind, const Declaration& declaration, const Name& name) const {
  Entry entry;
  entry.kind = kind;
  entry.name = name.id;
  if (declaration.type != nullptr) entry.shape = signatures_.shape(*declaration.type);
  entry.may_be_constant = declaration.parameters.empty();
  if (!entry.may_be_constant) {
    entry.parameters = signatures_.shapes(declaration.parameters[0]);
  } else if (kind == Entry::Kind::Value && declaration.type->kind == TypeExpr::Kind::Function) {
    entry.parameters = signatures_.shapes(declaration.type->parts);
    entry.shape = signatures_.shape(*declaration.type->other);
  } else if (kind == Entry::Kind::Value && entry.shape.type == nullptr) {
    entry.parameters = {{nullptr, false, entry.shape.error}};
  }
  return entry;
}

/// A type, or the type of a VAR.
Entry Declarer::type(const Declaration& declaration, const Name& name) {
  Entry entry = outline(declaration.kind == Kind::Variable ? Entry::Kind::Variable : Entry::Kind::Type,
                        declaration, name);
  entry.type_text = declaration.type_text;
  if (scope_.is_library() && (name.id == "real" || name.id == "boolean")) {
    entry.shape.type = name.id == "real" ? terms_.real() : terms_.boolean();
    entry.subtype = std::make_shared<const Subtype>(Subtype{entry.shape.type});
  } else if (declaration.type == nullptr) {
    entry.shape.foreign = true;
  } else if (declaration.kind != Kind::TypeFrom) {
    try {
      refuse_parameters(declaration, name);
      Elaborator elaborator(terms_, scope_, limits_);
      entry.domain = domain_of(elaborator, declaration);
      entry.subtype = elaborator.subtype(*declaration.type);
    } catch (const Error& error) {
      entry.error = error;
    }
  }
  return entry;
}

Entry Declarer::value(const Declaration& declaration, const Name& name) {
  Entry entry = outline(Entry::Kind::Value, declaration, name);
  if (scope_.is_library()) entry.primitive = primitive(name.id);
  if (entry.primitive && *entry.primitive != Op::Stack) {
    Elaborator elaborator(terms_, scope_, limits_);
    entry.domain = domain_of(elaborator, declaration);
  }
  if (declaration.value == nullptr) return entry;
  try {
    define(entry, declaration, name);
    theory_.functions.push_back(entry.function);
  } catch (const Error& error) {
    entry.error = error;
    theory_.unreadable.push_back({std::string(name.id), error});
  }
  return entry;
}

void Declarer::define(Entry& entry, const Declaration& declaration, const Name& name) {
  refuse_parameters(declaration, name);
  if (declaration.kind == Kind::Recursive) throw scope_.outside(name.offset, "recursion is");
  if (declaration.kind == Kind::Macro) throw scope_.outside(name.offset, "MACRO is");
  if (!is_identifier(name.id)) throw scope_.outside(name.offset, "defining an operator or a number is");
  Elaborator elaborator(terms_, scope_, limits_);
  entry.domain = domain_of(elaborator, declaration);
  Function function;
  function.name = name.id;
  function.theory = scope_.name();
  function.origin = scope_.is_library() ? Origin::Library : Origin::User;
  function.location = scope_.place(name.offset);
  for (const Subtype::Part& parameter : entry.domain->parts) {
    function.parameters.push_back(parameter.variable);
    conditions(terms_, *parameter.type, parameter.variable, function.preconditions);
  }
  if (!declaration.parameters.empty()) function.binders = binders_of(signatures_, declaration.parameters[0]);
  function.body = elaborator.term(*declaration.value, signatures_.shape(*declaration.type).require());
  if (function.preconditions.empty()) refuse_repetition(entry, name);
  entry.function = terms_.define(std::move(function));
}

/// Nothing could tell two such definitions apart.
void Declarer::refuse_repetition(const Entry& entry, const Name& name) const {
  for (const Entry* other : scope_.visible(Entry::Kind::Value, name)) {
    if (other->scope != &scope_ || other->function == nullptr || !other->function->preconditions.empty())
      continue;
    if (other->domain->base == entry.domain->base && other->shape.type == entry.shape.type) {
      throw scope_.error(name.offset, fmt::format("'{}' is already defined with this type", name.id));
    }
  }
}

void Declarer::refuse_parameters(const Declaration& declaration, const Name& name) const {
  for (const Declaration& formal : scope_.module().formals) {
    if (!formal.names.empty()) throw scope_.outside(formal.names[0].offset, "theory parameters are");
  }
  if (!declaration.formals.empty()) throw scope_.outside(name.offset, "parameters in square brackets are");
  if (declaration.parameters.size() > 1) {
    throw scope_.outside(name.offset, "curried and higher-order functions are");
  }
}

void Declarer::datatype(const Declaration& declaration) {
  const Error error = scope_.outside(declaration.names[0].offset, "datatypes are");
  const Shape shape{nullptr, true, error};
  for (const Name& name : declaration.names) {
    Entry entry = outline(Entry::Kind::Type, declaration, name);
    entry.shape = shape;
    entry.error = error;
    scope_.add(std::move(entry));
  }
  for (const Constructor& constructor : declaration.constructors) {
    add_refused(constructor.name, signatures_.shapes(constructor.fields), error);
    add_refused(constructor.recognizer, {shape}, error);
    for (const Binding& field : constructor.fields) {
      for (const Name& accessor : field.names) add_refused(accessor, {shape}, error);
    }
  }
}

void Declarer::enumeration(const TypeExpr& type) {
  if (type.kind != TypeExpr::Kind::Enumeration) return;
  const Error error = scope_.outside(type.name.offset, "enumerations are");
  for (const Binding& constant : type.parts) add_refused(constant.names[0], {}, error);
}

void Declarer::add_refused(const Name& name, std::vector<Shape> parameters, const Error& error) {
  Entry entry;
  entry.name = name.id;
  entry.may_be_constant = parameters.empty();
  entry.parameters = std::move(parameters);
  entry.error = error;
  scope_.add(std::move(entry));
}

}  // namespace surd::pvs

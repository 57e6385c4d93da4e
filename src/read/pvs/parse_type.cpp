#include <utility>

#include "read/pvs/parser.hpp"

namespace surd::pvs {
namespace {

using TypeKind = TypeExpr::Kind;

/// Ids that no type followed: each has that of its own VAR declaration.
void add_untyped(Binding& pending, Bindings& into) {
  for (const Name& name : pending.names) into.push_back({{name}});
  pending = {};
}

}  // namespace

TypeExpr& Parser::new_type(TypeKind kind) {
  TypeExpr& made = syntax_.types.emplace_back();
  made.kind = kind;
  made.name = here();
  return made;
}

bool Parser::at_compound_type() const {
  return at_any({"[", "[#", "FUNCTION", "ARRAY"});
}

const TypeExpr* Parser::type() {
  const Nested nested(*this);
  accept("GHOST");
  const TypeExpr* base = simple_type();
  if (!at("WITH")) return base;
  TypeExpr& extension = new_type(TypeKind::Extension);
  take();
  extension.parts = {{{}, base}};
  extension.other = type();
  return &extension;
}

const TypeExpr* Parser::simple_type() {
  if (at("{")) return braced_type();
  if (at("[#")) return record_type();
  if (at_compound_type()) return bracketed_type();
  TypeExpr& made = new_type(at("(") ? TypeKind::Predicate : TypeKind::Name);
  if (accept("(")) {
    made.arguments = {expression()};
    expect(")");
    return &made;
  }
  if (!at_id() || token_.kind == Token::Kind::Number) expected("a type");
  made.name = name();
  if (accept("(")) {
    if (at(")")) expected("an argument");
    made.arguments = elements(")");
  }
  return &made;
}

const TypeExpr* Parser::braced_type() {
  TypeExpr& made = new_type(TypeKind::Enumeration);
  take();
  made.parts = set_formals();
  if (accept("|")) {
    made.kind = TypeKind::Subtype;
    made.arguments = {expression()};
  } else {
    for (const Binding& part : made.parts) {
      if (part.type != nullptr || part.predicate != nullptr) expected("'|'");
    }
  }
  expect("}");
  return &made;
}

const TypeExpr* Parser::bracketed_type() {
  TypeExpr& made = new_type(TypeKind::Tuple);
  const bool needs_range = accept_any({"FUNCTION", "ARRAY"});
  expect("[");
  if (!needs_range && accept("]")) return &made;
  do {
    Binding& part = made.parts.emplace_back();
    if (next_.is(":")) {
      part.names = {id()};
      take();
    }
    part.type = type();
    if (made.parts.size() == 1 && at("+")) made.kind = TypeKind::Cotuple;
  } while (accept(made.kind == TypeKind::Cotuple ? "+" : ","));
  if (needs_range || at("->")) {
    expect("->");
    made.kind = TypeKind::Function;
    made.other = type();
  }
  expect("]");
  return made.kind == TypeKind::Tuple && made.parts.size() == 1 ? made.parts[0].type : &made;
}

const TypeExpr* Parser::record_type() {
  TypeExpr& made = new_type(TypeKind::Record);
  take();
  if (accept("#]")) return &made;
  do {
    Binding& field = made.parts.emplace_back();
    field.names = ids();
    expect(":");
    field.type = type();
    if (made.parts.size() == 1 && at("+")) made.kind = TypeKind::Cotuple;
  } while (accept(made.kind == TypeKind::Cotuple ? "+" : ","));
  expect("#]");
  return &made;
}

/// annotation ::= [: type] [| predicate]
void Parser::annotation(Binding& binding) {
  if (accept(":")) {
    const std::size_t start = token_.offset;
    binding.type = type();
    binding.type_text = text_since(start);
  }
  if (accept("|")) {
    const std::size_t start = token_.offset;
    binding.predicate = expression();
    binding.predicate_text = text_since(start);
  }
}

Binding Parser::typed_ids() {
  Binding binding{ids()};
  annotation(binding);
  if (binding.predicate != nullptr && binding.names.size() > 1) {
    fail(binding.names[1].offset, "a binding with '|' in brackets of its own takes only one name");
  }
  return binding;
}

/// parameters ::= ( parameter, ... )       parameter ::= id annotation | ( id, ... annotation )
Bindings Parser::parameters() {
  Bindings all;
  Binding pending;
  expect("(");
  do {
    const bool bracketed = accept("(");
    if (bracketed) {
      add_untyped(pending, all);
      pending = typed_ids();
      expect(")");
    } else {
      pending.names.push_back(id());
      annotation(pending);
    }
    if (pending.type != nullptr || pending.predicate != nullptr) all.push_back(std::exchange(pending, {}));
    if (bracketed) add_untyped(pending, all);
  } while (accept(","));
  add_untyped(pending, all);
  expect(")");
  return all;
}

std::vector<Bindings> Parser::parameter_lists() {
  std::vector<Bindings> lists;
  while (at("(")) lists.push_back(parameters());
  return lists;
}

/// set-formals ::= (id [: type] | parameters) [,] ...
Bindings Parser::set_formals() {
  Bindings all;
  Binding pending;
  do {
    if (at("(")) {
      add_untyped(pending, all);
      for (Binding& binding : parameters()) all.push_back(std::move(binding));
      continue;
    }
    pending.names.push_back(id());
    if (accept(":")) {
      pending.type = type();
      all.push_back(std::exchange(pending, {}));
    }
  } while (accept(",") || at("(") || at_id());
  add_untyped(pending, all);
  return all;
}

}  // namespace surd::pvs

#include <fmt/core.h>

#include <utility>

#include "read/pvs/parser.hpp"

namespace surd::pvs {
namespace {

using DeclarationKind = Declaration::Kind;

}  // namespace

/// module ::= id [formals] : (THEORY [exports] BEGIN [assuming] declaration... END id | datatype)
Module Parser::module() {
  Module made;
  made.name = expect(Token::Kind::Identifier, "the name of a theory");
  made.formals = formals();
  expect(":");
  if (at_any({"DATATYPE", "CODATATYPE"})) {
    Declaration datatype;
    datatype.names = {made.name};
    datatype_body(datatype, made.declarations);
    made.declarations.push_back(std::move(datatype));
    return made;
  }
  expect("THEORY");
  if (accept("EXPORTING")) made.exports = exports();
  expect("BEGIN");
  if (at("ASSUMING")) assuming(made.declarations);
  while (!at("END")) declaration(made.declarations);
  end_of(made.name);
  return made;
}

void Parser::end_of(const Name& name) {
  expect("END");
  if (token_.text != name.id) expected(fmt::format("'{}' after END", name.id));
  take();
}

Exports Parser::exports() {
  Exports made;
  made.all_but = accept("ALL");
  if (!made.all_but || accept("BUT")) {
    do {
      made.names.push_back(id());
      if (accept(":") && !accept_any({"TYPE", "FORMULA"})) type();
    } while (accept(","));
  }
  made.all_theories = false;
  if (!accept("WITH")) return made;
  made.all_theories = accept_any({"ALL", "CLOSURE"});
  if (made.all_theories) return made;
  do {
    made.theories.push_back(name());
  } while (accept(","));
  return made;
}

/// formals ::= [ [([id : LIBRARY path] IMPORTING ...)] id [(type, ...)], ... : kind, ... ]
std::vector<Declaration> Parser::formals() {
  std::vector<Declaration> all;
  if (!accept("[")) return all;
  const Nested nested(*this);
  do {
    if (accept("(")) {
      if (!at("IMPORTING")) declaration(all);
      importing(all);
      expect(")");
    }
    Declaration formal;
    do {
      formal.names.push_back(id());
      if (!accept("(")) continue;
      do {
        type();
      } while (accept(","));
      expect(")");
    } while (accept(","));
    expect(":");
    if (accept("THEORY")) {
      formal.target = name();
    } else if (at_any({"TYPE", "TYPE+", "NONEMPTY_TYPE"})) {
      type_body(formal);
    } else {
      formal.kind = DeclarationKind::Constant;
      formal.type = type();
    }
    all.push_back(std::move(formal));
  } while (accept(","));
  expect("]");
  return all;
}

void Parser::assuming(std::vector<Declaration>& into) {
  expect("ASSUMING");
  while (!accept("ENDASSUMING")) declaration(into);
}

void Parser::declaration(std::vector<Declaration>& into) {
  if (at("IMPORTING")) {
    importing(into);
  } else if (at_any({"CONVERSION", "CONVERSION+", "CONVERSION-"})) {
    conversions(into);
  } else if (accept_any({"AUTO_REWRITE", "AUTO_REWRITE+", "AUTO_REWRITE-"})) {
    rewrites();
  } else if (at_any({"JUDGEMENT", "RECURSIVE"})) {
    judgement();
  } else {
    accept("§");
    if (!at_id()) expected("a declaration or END");
    Declaration made;
    made.names = ids();
    made.formals = formals();
    made.parameters = parameter_lists();
    expect(":");
    declaration_body(made, into);
    into.push_back(std::move(made));
  }
  accept_any({";", "§"});
}

void Parser::importing(std::vector<Declaration>& into) {
  expect("IMPORTING");
  do {
    if (token_.kind != Token::Kind::Identifier) expected("the name of a theory");
    Declaration& made = into.emplace_back();
    made.kind = DeclarationKind::Import;
    made.target = name();
    if (accept("AS")) made.names = {id()};
  } while (accept(","));
}

void Parser::conversions(std::vector<Declaration>& into) {
  const bool removes = take().is("CONVERSION-");
  do {
    Declaration& made = into.emplace_back();
    made.kind = removes ? DeclarationKind::Other : DeclarationKind::Conversion;
    made.value = expression();
    if (accept(":")) made.type = type();
  } while (accept(","));
}

void Parser::rewrites() {
  do {
    name();
    if (accept("!")) accept("!");
    if (!accept(":")) continue;
    if (token_.symbol != nullptr && token_.symbol->is_formula) {
      take();
    } else {
      type();
    }
  } while (accept(","));
}

void Parser::judgement() {
  accept("RECURSIVE");
  expect("JUDGEMENT");
  in_judgement_ = true;
  do {
    at_compound_type() ? actual() : element();
  } while (accept(","));
  in_judgement_ = false;
  if (!accept("SUBTYPE_OF")) expect("HAS_TYPE");
  type();
}

/// What follows the colon. An inline datatype adds its imports to `into`.
void Parser::declaration_body(Declaration& declaration, std::vector<Declaration>& into) {
  if (at("ASSUMPTION") || (token_.symbol != nullptr && token_.symbol->is_formula)) {
    take();
    expression();
  } else if (at("JUDGEMENT") || (at("RECURSIVE") && next_.is("JUDGEMENT"))) {
    judgement();
  } else if (at_any({"TYPE", "TYPE+", "NONEMPTY_TYPE"})) {
    type_body(declaration);
  } else if (at_any({"DATATYPE", "CODATATYPE"})) {
    datatype_body(declaration, into);
  } else if (accept("VAR")) {
    declaration.kind = DeclarationKind::Variable;
    const std::size_t start = token_.offset;
    declaration.type = type();
    declaration.type_text = text_since(start);
  } else if (accept("LIBRARY")) {
    accept("=");
    expect(Token::Kind::String, "a path in quotes");
  } else if (accept("THEORY")) {
    expect("=");
    declaration.kind = DeclarationKind::Import;
    declaration.target = name();
  } else if (accept("_UNIT")) {
    expect("=");
    expression();
  } else {
    constant_body(declaration);
  }
}

void Parser::type_body(Declaration& declaration) {
  take();
  declaration.kind = DeclarationKind::Type;
  if (at("<") && next_.is(":")) {
    take();
  } else if (!at("=") && !at("FROM")) {
    return;
  }
  if (!take().is("=")) declaration.kind = DeclarationKind::TypeFrom;
  declaration.type = type();
  if (accept("CONTAINING")) expression();
}

void Parser::constant_body(Declaration& declaration) {
  const bool measured = at("RECURSIVE");
  declaration.kind = DeclarationKind::Constant;
  if (accept("MACRO")) {
    declaration.kind = DeclarationKind::Macro;
  } else if (accept_any({"RECURSIVE", "INDUCTIVE", "COINDUCTIVE", "CORECURSIVE"})) {
    declaration.kind = DeclarationKind::Recursive;
  }
  declaration.type = type();
  if (declaration.kind == DeclarationKind::Constant && !at("=")) return;
  expect("=");
  declaration.value = expression();
  if (!measured) return;
  expect("MEASURE");
  const Expr* measure = expression();
  if (accept("BY")) {
    expression();
  } else {
    declaration.measure = measure;
  }
}

void Parser::datatype_body(Declaration& declaration, std::vector<Declaration>& into) {
  const Nested nested(*this);
  take();
  declaration.kind = DeclarationKind::Datatype;
  if (accept("WITH")) {
    expect("SUBTYPES");
    for (const Name& subtype : ids()) declaration.names.push_back(subtype);
  }
  expect("BEGIN");
  do {
    datatype_element(declaration, into);
  } while (!at("END"));
  end_of(declaration.names.front());
}

/// element ::= importing | assuming | id : THEORY = name | id [formals] [parameters] : id [: id]
void Parser::datatype_element(Declaration& datatype, std::vector<Declaration>& into) {
  if (at("ASSUMING")) return assuming(into);
  if (at("IMPORTING")) return declaration(into);
  Constructor constructor;
  constructor.name = id();
  formals();
  if (at("(")) constructor.fields = parameters();
  expect(":");
  if (at("THEORY")) {
    Declaration theory;
    theory.names = {constructor.name};
    declaration_body(theory, into);
    into.push_back(std::move(theory));
    accept(";");
    return;
  }
  constructor.recognizer = id();
  if (accept(":")) id();
  datatype.constructors.push_back(std::move(constructor));
}

}  // namespace surd::pvs

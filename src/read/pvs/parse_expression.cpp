#include <utility>

#include "read/pvs/parser.hpp"

namespace surd::pvs {
namespace {

using Kind = Expr::Kind;

Level infix_level(const Token& token) {
  return token.symbol != nullptr ? token.symbol->infix : Level::None;
}

bool groups_to_the_right(Level level) {
  return level <= Level::And;
}

}  // namespace

Expr& Parser::new_expr(Kind kind, Name name, ExprList parts) {
  Expr& made = syntax_.expressions.emplace_back();
  made.kind = kind;
  made.name = name;
  made.parts = std::move(parts);
  return made;
}

/// An expression whose operators bind more tightly than `above`.
const Expr* Parser::expression(Level above) {
  const Expr* left = operand();
  while (true) {
    const Expr* longer = infix_level(token_) > above ? infix(left) : postfix(left, above);
    if (longer == nullptr) return left;
    left = longer;
  }
}

/// A run that groups to the right is built in a loop as well: its length is not nesting.
const Expr* Parser::infix(const Expr* left) {
  const Level level = infix_level(token_);
  Expr* const top = &new_expr(Kind::Infix, id(), {left, nullptr});
  for (Expr* last = top;;) {
    const Expr* right = expression(level);
    if (!groups_to_the_right(level) || infix_level(token_) != level) {
      last->parts[1] = right;
      return top;
    }
    Expr* const rest = &new_expr(Kind::Infix, id(), {right, nullptr});
    last->parts[1] = rest;
    last = rest;
  }
}

/// Null if nothing follows that extends `left`.
const Expr* Parser::postfix(const Expr* left, Level above) {
  const bool extends = at("(") || at("`") || (at("::") && Level::Coercion > above) ||
                       (at("WHERE") && Level::Where > above) || (at("WITH") && Level::With > above);
  if (!extends) return nullptr;
  const Nested nested(*this);
  Expr& made = new_expr(Kind::Apply, here(), {left});
  const Token word = take();
  if (word.is("(")) {
    if (at(")")) expected("an argument");
    made.name.offset = left->name.offset;
    for (const Expr* argument : elements(")")) made.parts.push_back(argument);
  } else if (word.is("`")) {
    made.kind = Kind::Select;
    made.name = selector();
  } else if (word.is("::")) {
    made.kind = Kind::Coercion;
    made.type = type();
  } else if (word.is("WHERE")) {
    made.kind = Kind::Let;
    made.parts = binds();
    made.parts.push_back(left);
  } else {
    made.kind = Kind::Update;
    expect("[");
    assignments(made.parts);
    expect("]");
  }
  return &made;
}

const Expr* Parser::operand() {
  const Nested nested(*this);
  if (token_.kind == Token::Kind::Number) return number();
  if (token_.kind == Token::Kind::String) return &new_expr(Kind::String, expect(token_.kind, "a string"));
  if (token_.kind == Token::Kind::Identifier && next_.is("!")) {
    const Name word = id();
    take();
    return token_.kind == Token::Kind::Number ? &new_expr(Kind::Binder, word, {number()}) : binder(word);
  }
  if (token_.symbol != nullptr) {
    if (at("(")) return round_brackets();
    if (const Level level = token_.symbol->prefix; level != Level::None && operand_follows()) {
      const Name word = id();
      return &new_expr(Kind::Prefix, word, {expression(level)});
    }
    if (const Expr* made = construct()) return made;
    if (const Expr* made = other_brackets()) return made;
  }
  if (!at_id()) expected("an expression");
  return &new_expr(Kind::Name, name());
}

/// Tells the operator in `-x` from the name in `fold(-, x)`.
bool Parser::operand_follows() const {
  if (next_.symbol == nullptr) return next_.kind != Token::Kind::End;
  if (next_.symbol->is_name || !next_.symbol->closer.empty()) return true;
  for (std::string_view openers = "( (: (# [: {: { ` LET COND CASES TABLE LAMBDA FORALL EXISTS λ ∀ ∃";
       !openers.empty();) {
    if (next_.text == next_word(openers)) return true;
  }
  return false;
}

const Expr* Parser::number() {
  Expr& made = new_expr(Kind::Number, id());
  if (accept(".")) made.parts = {&new_expr(Kind::Number, expect(Token::Kind::Number, "digits after '.'"))};
  return &made;
}

const Expr* Parser::round_brackets() {
  const Name opener = here();
  take();
  ExprList parts = elements(")");
  if (parts.size() != 1) return &new_expr(Kind::Tuple, opener, std::move(parts));
  // The tree is the parser's own until it is finished.
  const_cast<Expr*>(parts[0])->bracketed = true;
  return parts[0];
}

/// Null if no bracket or backquote starts here.
const Expr* Parser::other_brackets() {
  const Name opener = here();
  if (const Symbol& symbol = *token_.symbol; !symbol.closer.empty()) {
    take();
    return &new_expr(Kind::Bracket, {symbol.applies, opener.offset}, elements(symbol.closer));
  }
  if (accept("(:")) return &new_expr(Kind::List, opener, elements(":)"));
  if (accept("[:")) return &new_expr(Kind::Collection, opener, elements(":]"));
  if (accept("{:")) return &new_expr(Kind::Collection, opener, elements(":}"));
  if (accept("(#")) {
    Expr& record = new_expr(Kind::Record, opener);
    if (!at("#)")) assignments(record.parts);
    expect("#)");
    return &record;
  }
  if (!accept("`")) return nullptr;
  Expr& select = new_expr(Kind::Select, selector());
  if (at("[")) {
    select.name.qualifiers = &syntax_.qualifiers.emplace_back();
    instance(syntax_.qualifiers.back());
  }
  return &select;
}

const Expr* Parser::element() {
  if (!in_judgement_ || !at_id() || !(next_.is(":") || next_.is("|"))) return expression();
  Expr& typed = new_expr(Kind::Typed, here());
  const Nested nested(*this);
  typed.bindings = {typed_ids()};
  return &typed;
}

/// The rest of a bracket whose opener has been taken.
ExprList Parser::elements(std::string_view closer) {
  ExprList all;
  if (accept(closer)) return all;
  do {
    all.push_back(element());
  } while (accept(","));
  expect(closer);
  return all;
}

Name Parser::selector() {
  if (token_.kind == Token::Kind::Number) return id();
  return expect(Token::Kind::Identifier, "a position or a field");
}

/// assignment ::= ((expr, ...) | [`] selector [! number])... (:= | |->) expr
void Parser::assignments(ExprList& into) {
  do {
    ExprList parts;
    do {
      const Name start = here();
      if (accept("(")) {
        parts.push_back(&new_expr(Kind::Tuple, start, elements(")")));
        continue;
      }
      if (!parts.empty() && !at("`") && token_.symbol != nullptr) expected("':='");
      accept("`");
      parts.push_back(&new_expr(Kind::Select, selector()));
      if (accept("!")) expect(Token::Kind::Number, "a number");
    } while (!at(":=") && !at("|->"));
    const Name sign = here();
    take();
    parts.push_back(expression());
    into.push_back(&new_expr(Kind::Assignment, sign, std::move(parts)));
  } while (accept(","));
}

}  // namespace surd::pvs

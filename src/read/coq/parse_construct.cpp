// The part of the parser that reads what starts with a keyword or a bracket.
#include "read/coq/parser.hpp"

namespace surd::coq {
namespace {

using Kind = Expr::Kind;

}  // namespace

Expr* Parser::binder() {
  if (!is_name(peek()) || !is_identifier(peek().text)) unexpected("a name");
  return node(Kind::Binder, take().text);
}

Expr* Parser::let() {
  const Token& keyword = take();
  const Expr* pattern = let_pattern();
  expect(":=");
  Expr* value = term();
  expect("in");
  return node(Kind::Let, keyword.text, {pattern, value, term()});
}

Expr* Parser::let_pattern() {
  if (accept("'")) return operation(kLoosestLevel);
  const Token& first = peek();
  if (accept("(")) {
    Parts names{binder()};
    while (accept(",")) names.push_back(binder());
    expect(")");
    return node(Kind::Parts, first.text, names);
  }
  Expr* name = binder();
  if (is_name(peek()) || peek().is("(") || peek().is("'")) refuse(first, "a function inside a term");
  return accept(":") ? node(Kind::Cast, first.text, {name, operation(kLoosestLevel)}) : name;
}

Expr* Parser::conditional() {
  const Token& keyword = take();
  const Expr* test = term();
  expect("then");
  const Expr* yes = term();
  expect("else");
  return node(Kind::If, keyword.text, {test, yes, term()});
}

Expr* Parser::tuple() {
  const Token& open = take();
  if (sentence_[next_ + 1].is(":=")) refuse(peek(), "a named argument");
  Expr* value = term();
  while (accept(",")) value = node(Kind::Pair, open.text, {value, term()});
  if (peek().is("|")) refuse(peek(), "a choice inside a pattern");
  expect(")");
  return value;
}

Parser::Parts Parser::separated(std::string_view separator) {
  Parts parts{term()};
  while (accept(separator)) parts.push_back(term());
  return parts;
}

Expr* Parser::list() {
  const Token& open = take();
  Parts items = peek().is("]") ? Parts{} : separated(";");
  expect("]");
  return node(Kind::List, open.text, items);
}

/// "| A | B => t" becomes two clauses.
Expr* Parser::match() {
  const Token& keyword = take();
  Parts parts{node(Kind::List, keyword.text, separated(","))};
  if (peek().is("in")) refuse(peek(), "an 'in' clause");
  expect("with");
  if (peek().is("end")) refuse(keyword, "a match without clauses");
  accept("|");
  do {
    std::vector<Expr*> clauses;
    do {
      const Token& first = peek();
      clauses.push_back(node(Kind::Clause, first.text, separated(",")));
    } while (accept("|"));
    expect("=>");
    const Expr* result = term();
    for (Expr* clause : clauses) {
      add_part(*clause, result);
      parts.push_back(clause);
    }
  } while (accept("|"));
  expect("end");
  return node(Kind::Match, keyword.text, parts);
}

/// {| a := x; b := y |} or {A} + {B}.
Expr* Parser::braces() {
  const Token& open = take();
  Parts parts;
  if (accept("|")) {
    while (!peek().is("|")) {
      if (!is_name(peek())) unexpected("the name of a field");
      parts.push_back(node(Kind::Name, take().text));
      if (!peek().is(":=")) refuse(peek(), "a field with parameters");
      ++next_;
      parts.push_back(term());
      if (!accept(";")) break;
    }
    expect("|");
    expect("}");
    if (parts.empty()) refuse(open, "a record without fields");
    return node(Kind::Record, open.text, parts);
  }
  const std::size_t start = next_;
  skip_to({});
  if (!sentence_[next_ + 1].is("+") || !sentence_[next_ + 2].is("{")) refuse(open, "a subset type");
  next_ = start;
  parts.push_back(term());
  for (const std::string_view text : {"}", "+", "{"}) expect(text);
  parts.push_back(term());
  expect("}");
  return node(Kind::Decision, open.text, parts);
}

}  // namespace surd::coq

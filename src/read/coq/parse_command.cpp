// The part of the parser that reads whole declarations.
#include <algorithm>

#include "read/coq/parser.hpp"

namespace surd::coq {

void Parser::add_binders(std::vector<Binders>& groups) {
  for (;;) {
    if (is_name(peek())) {
      groups.push_back({{binder()}});
    } else if (accept("'")) {
      groups.push_back({{atom()}});
    } else if (accept("(")) {
      Binders group{{binder()}};
      while (is_name(peek())) group.patterns.push_back(binder());
      if (!peek().is(":=")) {
        expect(":");
        group.type = term();
      }
      if (peek().is_any({":=", "|"})) refuse(peek(), "a binder with a value or a condition");
      expect(")");
      groups.push_back(std::move(group));
    } else {
      return;
    }
  }
}

void Parser::add_open_binders(std::vector<Binders>& groups) {
  const std::size_t first = groups.size();
  add_binders(groups);
  if (groups.size() == first) unexpected("a name");
  const auto untyped = [](const Binders& group) { return group.type == nullptr; };
  if (!std::all_of(groups.begin() + static_cast<std::ptrdiff_t>(first), groups.end(), untyped) ||
      !accept(":"))
    return;
  for (std::size_t i = first + 1; i < groups.size(); ++i)
    groups[first].patterns.push_back(groups[i].patterns[0]);
  groups.resize(first + 1);
  groups[first].type = term();
}

DefinitionSyntax Parser::definition() {
  DefinitionSyntax syntax;
  syntax.name = take().text;
  syntax.recursive = sentence_[0].is("Fixpoint");
  add_binders(syntax.binders);
  if (syntax.recursive && accept("{")) {
    if (!accept("struct")) refuse(peek(), "an implicit parameter or a measure");
    syntax.counter = binder();
    expect("}");
  }
  if (accept(":")) syntax.result = term();
  expect(":=");
  if (peek().is("Eval")) refuse(peek(), "'Eval'");
  const std::size_t start = next_;
  const bool bracketed = accept("(") && peek().is_any({"fun", "λ"});
  if (!bracketed) next_ = start;
  while (peek().is_any({"fun", "λ"})) {
    const Token& keyword = take();
    add_open_binders(syntax.lambdas);
    expect(keyword.is("fun") ? "=>" : ",");
  }
  syntax.body = term();
  if (bracketed) expect(")");
  if (bracketed && peek().kind != Token::Kind::Stop) refuse(sentence_[start + 1], "a function inside a term");
  if (peek().kind != Token::Kind::Stop) unexpected("'.'");
  return syntax;
}

DefinitionSyntax Parser::decider() {
  DefinitionSyntax syntax;
  syntax.name = take().text;
  add_binders(syntax.binders);
  expect(":");
  while (accept("forall") || accept("∀")) {
    add_open_binders(syntax.binders);
    expect(",");
  }
  syntax.body = term();
  if (peek().kind != Token::Kind::Stop) expect(":=");
  return syntax;
}

std::vector<Binders> Parser::assumptions() {
  std::vector<Binders> groups;
  add_open_binders(groups);
  if (peek().kind != Token::Kind::Stop) unexpected("'.'");
  return groups;
}

InductiveSyntax::Field Parser::field() {
  while (accept("#")) {
    expect("[");
    skip_to({});
    expect("]");
  }
  InductiveSyntax::Field made{binder()->token, nullptr, peek().is(":>")};
  const std::size_t start = next_;
  try {
    if (accept(":") || accept(":>")) made.type = term();
    if (!peek().is_any({";", "}"})) made.type = nullptr;
  } catch (const Error&) {
    made.type = nullptr;
    depth_ = 0;
    awaited_ = {};
  }
  next_ = start;
  skip_to({";", ":=", "let"});
  if (peek().is_any({":=", "let"})) refuse(peek(), "a field with a value");
  return made;
}

InductiveSyntax::Constructor Parser::constructor() {
  InductiveSyntax::Constructor made{std::string(binder()->token)};
  std::vector<Binders> groups;
  add_binders(groups);
  for (const Binders& group : groups)
    made.fields.insert(made.fields.end(), group.patterns.size(), {{}, group.type});
  if (!accept(":")) return made;
  for (const Expr* type = term(); type->key == "_ -> _"; type = type->parts[1])
    made.fields.push_back({{}, type->parts[0]});
  return made;
}

InductiveSyntax Parser::inductive() {
  InductiveSyntax syntax{binder()->token};
  if (accept(":") && !accept("Set")) expect("Type");
  expect(":=");
  if (peek().is("{") || sentence_[next_ + 1].is("{")) {
    const std::string name =
        peek().is("{") ? "Build_" + std::string(syntax.name) : std::string(binder()->token);
    std::vector<InductiveSyntax::Field> fields;
    for (++next_; !peek().is("}"); accept(";")) fields.push_back(field());
    ++next_;
    syntax.constructors.push_back({name, std::move(fields)});
  } else {
    accept("|");
    do {
      syntax.constructors.push_back(constructor());
    } while (accept("|"));
  }
  if (peek().kind != Token::Kind::Stop) unexpected("'.'");
  return syntax;
}

const Expr* Parser::notation_body() {
  skip_to({":="});
  expect(":=");
  return atom();
}

}  // namespace surd::coq

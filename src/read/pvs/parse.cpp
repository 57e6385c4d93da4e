#include "read/pvs/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/limits.hpp"
#include "read/pvs/parser.hpp"

namespace surd::pvs {
namespace {

constexpr std::size_t kLongestQuoted = 40;

std::string describe(const Token& token) {
  if (token.kind == Token::Kind::End) return "the end of the file";
  if (token.kind == Token::Kind::String) return "a string";
  if (token.text.size() > kLongestQuoted) return token.kind == Token::Kind::Number ? "a number" : "a name";
  const bool keyword = token.symbol != nullptr && token.text.front() >= 'A' && token.text.front() <= 'Z';
  return fmt::format("{}'{}'", keyword ? "the keyword " : "", token.text);
}

}  // namespace

std::unique_ptr<const Syntax> parse(const SourcePtr& file, const Limits& limits) {
  auto syntax = std::make_unique<Syntax>();
  syntax->file = file;
  Parser parser(*syntax, limits);
  do {
    syntax->modules.push_back(parser.module());
  } while (!parser.at_end());
  return syntax;
}

Parser::Parser(Syntax& syntax, const Limits& limits)
    : syntax_(syntax), limits_(limits), lexer_(syntax.file), token_(lexer_.next()), next_(lexer_.next()) {}

Parser::Nested::Nested(Parser& parser) : parser_(parser) {
  if (parser.depth_ > parser.limits_.nesting)
    throw past_nesting({parser.syntax_.file, parser.token_.offset}, parser.limits_);
  ++parser.depth_;
}

std::string_view Parser::text_since(std::size_t offset) const {
  return std::string_view(syntax_.file->text()).substr(offset, taken_end_ - offset);
}

Token Parser::take() {
  taken_end_ = token_.offset + token_.text.size();
  return std::exchange(token_, std::exchange(next_, lexer_.next()));
}

bool Parser::at_any(std::initializer_list<std::string_view> symbols) const {
  return token_.symbol != nullptr && std::find(symbols.begin(), symbols.end(), token_.text) != symbols.end();
}

bool Parser::at_id() const {
  return token_.kind == Token::Kind::Identifier || token_.kind == Token::Kind::Number ||
         (token_.symbol != nullptr && token_.symbol->is_name);
}

bool Parser::accept(std::string_view symbol) {
  return accept_any({symbol});
}

bool Parser::accept_any(std::initializer_list<std::string_view> symbols) {
  if (!at_any(symbols)) return false;
  take();
  return true;
}

void Parser::expect(std::string_view symbol) {
  if (!accept(symbol)) expected(fmt::format("'{}'", symbol));
}

Name Parser::expect(Token::Kind kind, std::string_view what) {
  if (token_.kind != kind) expected(what);
  const Token token = take();
  return {token.text, token.offset};
}

void Parser::expected(std::string_view what) const {
  fail(token_.offset, fmt::format("expected {}, but found {}", what, describe(token_)));
}

void Parser::fail(std::size_t offset, const std::string& message) const {
  throw Error(Fault::Input, {syntax_.file, offset}, message);
}

Name Parser::id() {
  if (!at_id()) expected("a name");
  const Token token = take();
  return {token.text, token.offset};
}

std::vector<Name> Parser::ids() {
  std::vector<Name> names{id()};
  while (accept(",")) names.push_back(id());
  return names;
}

Name Parser::name() {
  Name result = id();
  if (!at_any({"@", "[", "{{", ":->", "."})) return result;
  const Nested nested(*this);
  Qualifiers& qualifiers = syntax_.qualifiers.emplace_back();
  result.qualifiers = &qualifiers;
  if (accept("@")) qualifiers.library = std::exchange(result.id, id().id);
  instance(qualifiers);
  while (accept(".")) {
    qualifiers.theory = std::exchange(result.id, id().id);
    instance(qualifiers);
  }
  return result;
}

/// instance ::= [actual, ...]... [{{ mapping, ... }}] [:-> name]
void Parser::instance(Qualifiers& qualifiers) {
  while (accept("[")) {
    if (accept("]")) continue;
    do {
      qualifiers.actuals.push_back(actual());
    } while (accept(","));
    expect("]");
  }
  if (accept("{{")) {
    do {
      qualifiers.mappings.push_back(mapping());
    } while (accept(","));
    expect("}}");
  }
  if (at(":->")) {
    const Name arrow = here();
    take();
    qualifiers.mappings.push_back({arrow, &new_expr(Expr::Kind::Name, name())});
  }
}

Mapping Parser::mapping() {
  Name from = id();
  while (accept(".")) from = id();
  formals();
  parameter_lists();
  if (accept(":") && !accept_any({"TYPE", "THEORY"})) type();
  if (!accept("::=")) expect(":=");
  return {from, actual()};
}

const Expr* Parser::actual() {
  if (!at_compound_type()) return expression();
  Expr& wrapper = new_expr(Expr::Kind::Type, here());
  wrapper.type = type();
  return &wrapper;
}

}  // namespace surd::pvs

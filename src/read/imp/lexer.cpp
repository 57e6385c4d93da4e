#include "read/imp/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace surd::imp {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr std::array kKeywords{"and",     "assert",    "assume", "by",  "decreases", "div",
                               "do",      "else",      "false",  "for", "goto",      "if",
                               "implies", "invariant", "int",    "mod", "not",       "or",
                               "real",    "skip",      "then",   "to",  "true",      "while"};

// Longer ones first.
constexpr std::array<Spelling, 20> kSpellings{
    {{"****", "****"}, {"==>", "implies"}, {":=", ":="}, {"<=", "<="}, {">=", ">="},
     {"!=", "!="},     {"/=", "!="},       {"<>", "!="}, {"==", "="},  {"=>", "implies"},
     {"&&", "and"},    {"||", "or"},       {"!", "not"}, {"%", "mod"}, {"≤", "<="},
     {"≥", ">="},      {"≠", "!="},        {"∧", "and"}, {"∨", "or"},  {"−", "-"}}};

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

std::size_t number_length(std::string_view text) {
  const auto digit_at = [&](std::size_t i) { return i < text.size() && is_digit(text[i]); };
  std::size_t end = 0;
  const auto digits_after = [&](std::string_view marks) {
    if (end >= text.size() || marks.find(text[end]) == std::string_view::npos) return;
    const bool sign = marks != "." && (text.substr(end + 1, 1) == "-" || text.substr(end + 1, 1) == "+");
    if (!digit_at(end + (sign ? 2 : 1))) return;
    for (end += sign ? 2 : 1; digit_at(end);) ++end;
  };
  while (digit_at(end)) ++end;
  digits_after(".");
  digits_after("eE");
  return end;
}

}  // namespace

Lexer::Lexer(SourcePtr file) : file_(std::move(file)), text_(file_->text()) {
  first_ = scan();
  second_ = scan();
}

void Lexer::skip_blanks() {
  while (true) {
    offset_ = std::min(text_.find_first_not_of(" \t\r\n\f", offset_), text_.size());
    const std::string_view rest = text_.substr(offset_);
    if (rest.starts_with("//") || rest.starts_with('#')) {
      offset_ = std::min(text_.find_first_of("\r\n", offset_), text_.size());
    } else if (rest.starts_with("/*")) {
      const std::size_t end = text_.find("*/", offset_ + 2);
      if (end == std::string_view::npos)
        throw Error(Fault::Input, {file_, offset_}, "this comment does not end");
      offset_ = end + 2;
    } else {
      return;
    }
  }
}

Token Lexer::scan() {
  skip_blanks();
  const std::string_view rest = text_.substr(offset_);
  const auto take = [&](Token::Kind kind, std::size_t length, std::string_view spelling = "") {
    return Token{kind, spelling.empty() ? rest.substr(0, length) : spelling,
                 std::exchange(offset_, offset_ + length)};
  };
  if (rest.empty()) return take(Token::Kind::End, 0);
  if (is_digit(rest[0])) return take(Token::Kind::Number, number_length(rest));
  if (is_letter(rest[0])) {
    std::size_t length = 1;
    while (length < rest.size() && (is_letter(rest[length]) || is_digit(rest[length]))) ++length;
    const bool reserved =
        std::find(kKeywords.begin(), kKeywords.end(), rest.substr(0, length)) != kKeywords.end();
    return take(reserved ? Token::Kind::Keyword : Token::Kind::Name, length);
  }
  for (const auto& [written, meant] : kSpellings) {
    if (rest.starts_with(written)) return take(Token::Kind::Symbol, written.size(), meant);
  }
  if (std::string_view("+-*/^<>=()[]{},;:'").find(rest[0]) != std::string_view::npos)
    return take(Token::Kind::Symbol, 1);
  throw Error(Fault::Input, {file_, offset_}, "this character has no meaning in a program");
}

Token Lexer::next() {
  return std::exchange(first_, std::exchange(second_, scan()));
}

bool Lexer::accept(std::string_view word) {
  if (!first_.is(word)) return false;
  next();
  return true;
}

void Lexer::expect(std::string_view word) {
  if (!accept(word)) refuse(fmt::format("'{}'", word));
}

Token Lexer::expect_name(std::string_view what) {
  if (first_.kind != Token::Kind::Name) refuse(what);
  return next();
}

void Lexer::refuse(std::string_view what) const {
  const std::string found =
      first_.kind == Token::Kind::End ? "the end" : fmt::format("'{:.40}'", first_.text);
  throw Error(Fault::Input, here(), fmt::format("expected {}, but found {}", what, found));
}

}  // namespace surd::imp

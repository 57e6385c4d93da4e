#include "read/letf/lexer.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace surd::letf {
namespace {

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kWord = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_'?";

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr std::array<std::string_view, 17> kKeywords{"let",   "letf",   "in",        "if",    "then", "else",
                                                     "fi",    "fst",    "snd",       "sqrt",  "not",  "true",
                                                     "false", "THEORY", "IMPORTING", "BEGIN", "END"};
constexpr std::array<std::string_view, 21> kMarks{"->", "<=", ">=", "<>", "&&", "||", "(", ")", ",", ";", ":",
                                                  "+",  "-",  "*",  "/",  "^",  "=",  "<", ">", "@", "!"};
constexpr std::array<Spelling, 2> kOtherMarks{{{"/=", "<>"}, {"!=", "<>"}}};

}  // namespace

void Lexer::fail(std::size_t offset, const std::string& message) const {
  throw Error(Fault::Input, {file_, offset}, message);
}

std::size_t Lexer::end_of(std::string_view characters, std::size_t from) const {
  return std::min(text_.find_first_not_of(characters, from), text_.size());
}

/// Comments are those of OCaml, and nest.
void Lexer::skip_blanks() {
  while (text_.substr(at_ = end_of(" \t\r\n", at_)).starts_with("(*")) {
    const std::size_t start = at_;
    std::size_t depth = 0;
    do {
      if (at_ == text_.size()) fail(start, "this comment is never closed");
      const std::string_view two = text_.substr(at_, 2);
      depth += two == "(*" ? 1 : 0;
      depth -= two == "*)" ? 1 : 0;
      at_ += two == "(*" || two == "*)" ? 2 : 1;
    } while (depth > 0);
  }
}

Token Lexer::next() {
  const std::size_t last = at_;
  skip_blanks();
  const std::size_t start = at_;
  if (start == text_.size()) return {Token::Kind::End, "", last};
  if (kDigits.find(text_[start]) != std::string_view::npos) return number();
  if (kWord.find(text_[start]) < kWord.find('\'')) return word();
  for (const auto& [written, usual] : kOtherMarks) {
    if (!text_.substr(start).starts_with(written)) continue;
    at_ += written.size();
    return {Token::Kind::Symbol, usual, start};
  }
  for (const std::string_view mark : kMarks) {
    if (!text_.substr(start).starts_with(mark)) continue;
    at_ += mark.size();
    return {Token::Kind::Symbol, mark == "!" ? "not" : mark, start};
  }
  fail(start, static_cast<unsigned char>(text_[start]) < 0x80U
                  ? "unexpected character"
                  : "outside comments, letf is written in ASCII");
}

Token Lexer::number() {
  const std::size_t start = std::exchange(at_, end_of(kDigits, at_));
  for (const std::string_view part : {".", "e", "e-", "e+", "E", "E-", "E+"}) {
    const std::size_t digits = at_ + part.size();
    if (text_.substr(at_).starts_with(part) && end_of(kDigits, digits) > digits)
      at_ = end_of(kDigits, digits);
  }
  if (end_of(kWord, at_) > at_) fail(at_, "expected an operator between a number and a name");
  return {Token::Kind::Number, text_.substr(start, at_ - start), start};
}

Token Lexer::word() {
  const std::size_t start = std::exchange(at_, end_of(kWord, at_));
  const std::string_view text = text_.substr(start, at_ - start);
  if (text == "True" || text == "False")
    return {Token::Kind::Symbol, text == "True" ? "true" : "false", start};
  const bool keyword = std::find(kKeywords.begin(), kKeywords.end(), text) != kKeywords.end();
  return {keyword ? Token::Kind::Symbol : Token::Kind::Name, text, start};
}

}  // namespace surd::letf

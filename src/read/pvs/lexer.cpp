#include "read/pvs/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

namespace surd::pvs {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kNoBreakSpace = "\xC2\xA0";
constexpr std::string_view kBlanks = " \t\n\r\f\x1A";

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

char upper(char c) {
  return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

/// The bytes of the character outside ASCII that starts `text`, or 0 if there is none.
std::size_t utf8_length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  if (first < 0xC2U || first > 0xF4U) return 0;
  const std::size_t length = first < 0xE0U ? 2 : first < 0xF0U ? 3 : 4;
  if (text.size() < length) return 0;
  const auto continues = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; };
  return std::all_of(text.begin() + 1, text.begin() + length, continues) ? length : 0;
}

bool is_number(std::string_view word) {
  const int radix = radix_of(word);
  const std::string_view digits = std::string_view("0123456789ABCDEF").substr(0, radix);
  word.remove_prefix(radix == 10 ? 0 : 2);
  return std::all_of(word.begin(), word.end(),
                     [digits](char c) { return digits.find(upper(c)) != std::string_view::npos; });
}

}  // namespace

bool is_identifier(std::string_view id) {
  return !is_digit(id.front()) && find_symbol(id) == nullptr;
}

int radix_of(std::string_view number) {
  if (number.size() < 3 || number[0] != '0') return 10;
  switch (upper(number[1])) {
    case 'X': return 16;
    case 'O': return 8;
    case 'B': return 2;
    default: return 10;
  }
}

Lexer::Lexer(SourcePtr file) : file_(std::move(file)), text_(file_->text()) {
  if (text_.starts_with(kByteOrderMark)) at_ = kByteOrderMark.size();
}

Token Lexer::next() {
  skip_blanks();
  if (at_ == text_.size()) return {Token::Kind::End, {}, text_.find_last_not_of(kBlanks) + 1};
  if (text_[at_] == '"' || text_[at_] == '\'') return quoted();
  return letter_length() > 0 ? word() : mark();
}

void Lexer::skip_blanks() {
  while (true) {
    at_ = std::min(text_.size(), text_.find_first_not_of(kBlanks, at_));
    if (at_ == text_.size() || text_[at_] != '%') return;
    at_ = text_.find('\n', at_);
  }
}

/// The bytes of the next character if it can be part of a word, or else 0.
std::size_t Lexer::letter_length() const {
  if (at_ == text_.size()) return 0;
  const char c = upper(text_[at_]);
  if ((c >= 'A' && c <= 'Z') || is_digit(c) || c == '_' || c == '?') return 1;
  const std::string_view letter = text_.substr(at_, utf8_length(text_.substr(at_)));
  if (letter.empty() || letter == kNoBreakSpace || letter == kByteOrderMark) return 0;
  return letter == "λ" || find_symbol(letter) == nullptr ? letter.size() : 0;
}

Token Lexer::word() {
  const std::size_t start = at_;
  while (const std::size_t length = letter_length()) at_ += length;
  const std::string_view text = text_.substr(start, at_ - start);
  if (is_digit(text.front())) {
    if (!is_number(text)) fail(start, "this is not a number; PVS writes numbers as 12 or 0.25");
    return {Token::Kind::Number, text, start};
  }
  std::string capitals(text);
  std::transform(capitals.begin(), capitals.end(), capitals.begin(), upper);
  const Symbol* keyword = find_symbol(capitals);
  if (keyword == nullptr) {
    if (text != "_" && (text[0] == '_' || text[0] == '?')) fail(start, "a name must start with a letter");
    return {Token::Kind::Identifier, text, start};
  }
  if (at_ < text_.size() && (text_[at_] == '+' || text_[at_] == '-')) {
    if (const Symbol* longer = find_symbol(capitals + text_[at_])) {
      keyword = longer;
      ++at_;
    }
  }
  return {Token::Kind::Symbol, keyword->text, start, keyword};
}

Token Lexer::quoted() {
  const std::size_t start = at_++;
  while (at_ < text_.size() && text_[at_] != text_[start]) at_ += text_[at_] == '\\' ? 2 : 1;
  if (at_ >= text_.size()) fail(start, "this quote is never closed");
  ++at_;
  return {Token::Kind::String, text_.substr(start, at_ - start), start};
}

bool Lexer::closes_nothing(std::string_view text) const {
  return (text == "]|" && open_headings_ == 0) || (text == "}}" && open_mappings_ == 0);
}

Token Lexer::mark() {
  const std::size_t start = at_;
  for (std::size_t length = kLongestMark; length > 0; --length) {
    const Symbol* symbol = find_symbol(text_.substr(start, length));
    if (symbol == nullptr || closes_nothing(symbol->text)) continue;
    at_ += symbol->text.size();
    if (symbol->text == "|[") ++open_headings_;
    if (symbol->text == "]|") --open_headings_;
    if (symbol->text == "{{") ++open_mappings_;
    if (symbol->text == "}}") --open_mappings_;
    return {Token::Kind::Symbol, symbol->text, start, symbol};
  }
  const auto byte = static_cast<unsigned char>(text_[start]);
  if (byte > ' ' && byte <= '~') fail(start, fmt::format("unexpected character '{}'", text_[start]));
  if (utf8_length(text_.substr(start)) > 0) fail(start, "unexpected invisible character");
  fail(start, fmt::format("unexpected byte 0x{:02X}; a PVS file is text in UTF-8", byte));
}

void Lexer::fail(std::size_t offset, const std::string& message) const {
  throw Error(Fault::Input, {file_, offset}, message);
}

}  // namespace surd::pvs

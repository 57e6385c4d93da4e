#include "read/coq/lexer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/encoding.hpp"

namespace surd::coq {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";
constexpr std::string_view kDigits = "0123456789";

struct Character {
  char32_t code = 0;
  std::size_t length = 0;  ///< 0 where the bytes are not UTF-8.
};

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80U) return {lead, 1};
  const std::size_t length = lead < 0xE0U ? 2 : lead < 0xF0U ? 3 : 4;
  if (lead < 0xC2U || lead > 0xF4U || text.size() < length) return {};
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if ((byte & 0xC0U) != 0x80U) return {};
    code = code << 6U | (byte & 0x3FU);
  }
  return {code, length};
}

/// Beyond ASCII, everything outside the blocks of punctuation, superscripts and operators counts as a letter.
bool is_letter(char32_t code) {
  if (code < 0x80) return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_';
  constexpr std::array<std::pair<char32_t, char32_t>, 10> kSymbols{{{0x80, 0xB4},
                                                                    {0xB6, 0xBF},
                                                                    {0xD7, 0xD7},
                                                                    {0xF7, 0xF7},
                                                                    {0x2000, 0x207F},
                                                                    {0x20A0, 0x20FF},
                                                                    {0x2190, 0x2BFF},
                                                                    {0x2E00, 0x303F},
                                                                    {0xFEFF, 0xFEFF},
                                                                    {0x1F000, 0x1FAFF}}};
  return std::none_of(kSymbols.begin(), kSymbols.end(),
                      [code](const auto& block) { return block.first <= code && code <= block.second; });
}

bool has_at(std::string_view text, std::size_t at, std::string_view choices) {
  return at < text.size() && choices.find(text[at]) != std::string_view::npos;
}

std::size_t identifier_length(std::string_view text) {
  std::size_t length = 0;
  for (;;) {
    const Character next = first_character(text.substr(length));
    if (!is_letter(next.code) && (length == 0 || !has_at(text, length, "0123456789'"))) return length;
    length += next.length;
  }
}

std::size_t word_length(std::string_view text) {
  std::size_t length = identifier_length(text);
  while (length > 0 && has_at(text, length, ".")) {
    const std::size_t field = identifier_length(text.substr(length + 1));
    if (field == 0) break;
    length += 1 + field;
  }
  return length;
}

std::size_t number_length(std::string_view text) {
  const bool hexadecimal = text[0] == '0' && has_at(text, 1, "xX");
  const std::string_view digits = hexadecimal ? "0123456789abcdefABCDEF" : kDigits;
  const auto run = [text](std::size_t at, std::string_view choices) {
    while (has_at(text, at, choices) || has_at(text, at, "_")) ++at;
    return at;
  };
  std::size_t length = run(hexadecimal ? 2 : 0, digits);
  if (has_at(text, length, ".") && has_at(text, length + 1, digits)) length = run(length + 1, digits);
  if (!has_at(text, length, hexadecimal ? "pP" : "eE")) return length;
  const std::size_t exponent = length + (has_at(text, length + 1, "+-") ? 2 : 1);
  return has_at(text, exponent, kDigits) ? run(exponent, kDigits) : length;
}

bool is_balanced(const std::vector<std::string_view>& terminals, char open, char close) {
  std::size_t depth = 0;
  for (const std::string_view terminal : terminals) {
    for (const char byte : terminal) {
      if (byte == open) ++depth;
      if (byte == close && depth-- == 0) return false;
    }
  }
  return depth == 0;
}

}  // namespace

bool Token::is_any(std::initializer_list<std::string_view> choices) const {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

Location place(const SourcePtr& file, std::string_view part) {
  return {file, static_cast<std::size_t>(part.data() - file->text().data())};
}

void fail(const SourcePtr& file, std::string_view part, const std::string& message) {
  throw Error(Fault::Input, place(file, part), message);
}

bool is_identifier(std::string_view text) {
  return !text.empty() && identifier_length(text) == text.size();
}

Lexicon::Lexicon()
    : symbols_{":=",  "=>",  "->",  "<->", "<=", ">=", "<>", "<?", "<=?", ">?", ">=?", "=?",
               "<>?", "/\\", "\\/", "&&",  "||", "::", "++", "==", "<:",  ":>", "..",  "..."} {}

void Lexicon::learn(const std::vector<std::string_view>& terminals) {
  for (const std::string_view terminal : terminals) {
    if (terminal.find_first_of("()[]{}") == std::string_view::npos) symbols_.emplace(terminal);
  }
  for (const std::string_view pair : {"()", "[]", "{}"}) {
    if (!is_balanced(terminals, pair[0], pair[1])) unpaired_.insert(pair.begin(), pair.end());
  }
}

void Lexicon::merge(const Lexicon& other) {
  symbols_.insert(other.symbols_.begin(), other.symbols_.end());
  unpaired_.insert(other.unpaired_.begin(), other.unpaired_.end());
}

std::size_t Lexicon::match(std::string_view text) const {
  std::size_t longest = 0;
  for (std::size_t length = 1; length <= text.size(); ++length) {
    const std::string_view start = text.substr(0, length);
    const auto candidate = symbols_.lower_bound(start);
    if (candidate == symbols_.end() || !candidate->starts_with(start)) break;
    if (candidate->size() == length) longest = length;
  }
  return longest;
}

Lexer::Lexer(SourcePtr file, const Lexicon& lexicon)
    : file_(std::move(file)), lexicon_(lexicon), rest_(file_->text()) {
  if (rest_.starts_with(kUtf8Mark)) rest_.remove_prefix(kUtf8Mark.size());
}

Token Lexer::next() {
  skip_blanks();
  if (rest_.empty()) return take(Token::Kind::End, 0);
  if (rest_[0] == '"') return take(Token::Kind::String, string_length());
  if (has_at(rest_, 0, kDigits)) return take(Token::Kind::Number, number_length(rest_));
  if (const std::size_t length = word_length(rest_); length > 0) return take(Token::Kind::Word, length);
  return symbol();
}

Token Lexer::take(Token::Kind kind, std::size_t length) {
  const Token token{kind, rest_.substr(0, length)};
  rest_.remove_prefix(length);
  return token;
}

void Lexer::skip_blanks() {
  for (;;) {
    while (has_at(rest_, 0, kBlanks)) rest_.remove_prefix(1);
    if (!rest_.starts_with("(*")) return;
    skip_comment();
  }
}

void Lexer::skip_comment() {
  const std::string_view start = rest_;
  std::size_t depth = 0;
  do {
    if (rest_.empty()) fail(file_, start, "this comment is never closed");
    if (rest_.starts_with("(*") || rest_.starts_with("*)")) {
      depth = rest_[0] == '(' ? depth + 1 : depth - 1;
      rest_.remove_prefix(2);
    } else {
      // Coq reads strings inside comments too.
      rest_.remove_prefix(rest_[0] == '"' ? string_length() : 1);
    }
  } while (depth > 0);
}

std::size_t Lexer::string_length() const {
  std::size_t length = 0;
  while (has_at(rest_, length, "\"")) {  // Two quotes in a row stand for one.
    const std::size_t close = rest_.find('"', length + 1);
    if (close == std::string_view::npos) fail(file_, rest_, "this string is never closed");
    length = close + 1;
  }
  return length;
}

Token Lexer::symbol() {
  const Character first = first_character(rest_);
  if (first.length == 0) fail(file_, rest_, "this byte is not UTF-8 text");
  if (first.code < ' ' || first.code == 0x7F) fail(file_, rest_, "this control character is not Coq text");
  const std::size_t length = std::max(first.length, lexicon_.match(rest_));
  const std::string_view text = rest_.substr(0, length);
  const bool stops =
      (text == "." || text == "...") && (length == rest_.size() || has_at(rest_, length, kBlanks));
  return take(stops ? Token::Kind::Stop : Token::Kind::Symbol, length);
}

}  // namespace surd::coq

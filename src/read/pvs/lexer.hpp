#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/diagnostic.hpp"
#include "read/pvs/symbols.hpp"

namespace surd::pvs {

struct Token {
  /// A Number is a natural number, in decimal or after 0x, 0o or 0b. A String may be a 'character'.
  enum class Kind : std::uint8_t { Identifier, Number, String, Symbol, End };

  Kind kind = Kind::End;
  std::string_view text;  ///< As written, except that a keyword is in upper case.
  std::size_t offset = 0;
  const Symbol* symbol = nullptr;

  bool is(std::string_view wanted) const { return symbol != nullptr && text == wanted; }
};

class Lexer {
 public:
  explicit Lexer(SourcePtr file);

  /// Throws a located error on text that is no token.
  Token next();

 private:
  void skip_blanks();
  Token word();
  Token quoted();
  Token mark();
  bool closes_nothing(std::string_view text) const;
  std::size_t letter_length() const;
  [[noreturn]] void fail(std::size_t offset, const std::string& message) const;

  SourcePtr file_;
  std::string_view text_;
  std::size_t at_ = 0;
  // "]|" and "}}" are single tokens only where "|[" and "{{" are open.
  std::size_t open_headings_ = 0;
  std::size_t open_mappings_ = 0;
};

/// Of a name: it is neither an operator nor a number.
bool is_identifier(std::string_view id);

/// The base that a Number token is written in.
int radix_of(std::string_view number);

}  // namespace surd::pvs

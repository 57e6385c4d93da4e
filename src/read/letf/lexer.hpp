#pragma once

#include <cstdint>
#include <string_view>

#include "core/diagnostic.hpp"

namespace surd::letf {

struct Token {
  /// A Symbol is a mark or a keyword, in its one usual spelling.
  enum class Kind : std::uint8_t { Name, Number, Symbol, End };

  Kind kind = Kind::End;
  std::string_view text;
  std::size_t offset = 0;

  bool is(std::string_view symbol) const { return kind == Kind::Symbol && text == symbol; }
};

class Lexer {
 public:
  explicit Lexer(SourcePtr file) : file_(std::move(file)), text_(file_->text()) {}

  /// Throws a located error on text that is no token.
  Token next();

 private:
  void skip_blanks();
  Token number();
  Token word();
  std::size_t end_of(std::string_view characters, std::size_t from) const;
  [[noreturn]] void fail(std::size_t offset, const std::string& message) const;

  SourcePtr file_;
  std::string_view text_;
  std::size_t at_ = 0;
};

}  // namespace surd::letf

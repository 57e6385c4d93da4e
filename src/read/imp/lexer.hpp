#pragma once

#include <string_view>

#include "core/diagnostic.hpp"

namespace surd::imp {

struct Token {
  enum class Kind { Name, Keyword, Number, Symbol, End };

  Kind kind = Kind::End;
  std::string_view text{};  ///< Of an operator with several spellings, the usual one.
  std::size_t offset = 0;

  bool is(std::string_view word) const { return kind != Kind::Name && text == word; }
};

/// The tokens of a file, with two of lookahead. Comments run from // or # to the end of the line, or from /*
/// to */.
class Lexer {
 public:
  explicit Lexer(SourcePtr file);

  const Token& peek() const { return first_; }
  const Token& peek_second() const { return second_; }
  Token next();
  bool accept(std::string_view word);
  void expect(std::string_view word);
  Token expect_name(std::string_view what);

  Location at(const Token& token) const { return {file_, token.offset}; }
  Location here() const { return at(first_); }
  /// "expected WHAT, but found ..."
  [[noreturn]] void refuse(std::string_view what) const;

 private:
  void skip_blanks();
  Token scan();

  SourcePtr file_;
  std::string_view text_;
  std::size_t offset_ = 0;
  Token first_;
  Token second_;
};

}  // namespace surd::imp

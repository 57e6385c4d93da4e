#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostic.hpp"

namespace surd::coq {

struct Token {
  enum class Kind : std::uint8_t {
    Word,  ///< A keyword or a name, with its qualifiers.
    Number,
    String,  ///< With its quotes.
    Symbol,  ///< A bracket is always a symbol of its own.
    Stop,    ///< The dot that ends a sentence.
    End,     ///< The end of the file.
  };

  Kind kind = Kind::End;
  std::string_view text;  ///< A part of the file's text.

  bool is(std::string_view wanted) const { return text == wanted; }
  bool is_any(std::initializer_list<std::string_view> choices) const;
  bool is_word() const { return kind == Kind::Word; }
  bool opens() const { return is("(") || is("[") || is("{"); }
  bool closes() const { return is(")") || is("]") || is("}"); }
};

/// Where a part of the file's text starts.
Location place(const SourcePtr& file, std::string_view part);

/// Throws an input error at a part of the file's text.
[[noreturn]] void fail(const SourcePtr& file, std::string_view part, const std::string& message);

/// Whether `text` is an identifier without qualifiers.
bool is_identifier(std::string_view text);

/// The symbols of several characters. Notations add to them.
class Lexicon {
 public:
  Lexicon();

  /// Takes in the literal parts of one notation.
  void learn(const std::vector<std::string_view>& terminals);
  void merge(const Lexicon& other);
  /// The length of the longest symbol that starts `text`, or 0.
  std::size_t match(std::string_view text) const;
  /// False once a notation such as "]a, b[" uses this kind of bracket on its own.
  bool is_paired(char bracket) const { return !unpaired_.contains(bracket); }

 private:
  std::set<std::string, std::less<>> symbols_;
  std::set<char> unpaired_;
};

class Lexer {
 public:
  Lexer(SourcePtr file, const Lexicon& lexicon);

  /// Throws on an unclosed comment or string, and on bytes that are not text.
  Token next();

 private:
  Token take(Token::Kind kind, std::size_t length);
  void skip_blanks();
  void skip_comment();
  std::size_t string_length() const;
  Token symbol();

  SourcePtr file_;
  const Lexicon& lexicon_;
  std::string_view rest_;
};

}  // namespace surd::coq

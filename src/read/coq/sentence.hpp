#pragma once

#include <optional>
#include <vector>

#include "read/coq/lexer.hpp"

namespace surd::coq {

/// One command or tactic, or a bullet or brace of a proof.
struct Sentence {
  /// From the first word after the attributes and prefixes, up to and with the token that ends it.
  std::vector<Token> tokens;
  bool local = false;    ///< Local or #[local].
  bool program = false;  ///< Program, #[program] or #[refine]: parts of the term are left to proofs.
  bool undone = false;   ///< Fail or Succeed: the sentence leaves no trace.

  /// The last token stands for all those past it.
  const Token& operator[](std::size_t index) const {
    return index < tokens.size() ? tokens[index] : tokens.back();
  }
};

class Splitter {
 public:
  /// What is added to `lexicon` counts from the next sentence on.
  Splitter(const SourcePtr& file, const Lexicon& lexicon);

  /// Nothing at the end of the file. Throws on unbalanced brackets and on a missing dot.
  std::optional<Sentence> next();

 private:
  void check_brackets(const Sentence& sentence) const;
  void check_single(const Sentence& sentence) const;

  SourcePtr file_;
  const Lexicon& lexicon_;
  Lexer lexer_;
};

}  // namespace surd::coq

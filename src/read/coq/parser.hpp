#pragma once

#include <optional>

#include "read/coq/environment.hpp"
#include "read/coq/sentence.hpp"
#include "read/coq/syntax.hpp"
#include "read/limits.hpp"

namespace surd::coq {

/// Parses one sentence, from its second token on. Throws a located error on a syntax error, on syntax outside
/// the subset, and past Limits::nesting or Limits::height.
class Parser {
 public:
  Parser(const Source& source, const Sentence& sentence, const Limits& limits, ExprPool& pool)
      : source_(source), sentence_(sentence), limits_(limits), pool_(pool) {}

  // parse_command.cpp
  /// A Definition or a Let that has a body.
  DefinitionSyntax definition();
  /// Any declaration whose type is "forall binders, {A} + {B}", up to its body. The type is the `body`.
  DefinitionSyntax decider();
  /// Variables, Hypothesis or Context.
  std::vector<Binders> assumptions();
  InductiveSyntax inductive();
  /// What follows the first ":=" of a notation.
  const Expr* notation_body();

  /// The position of the next token.
  std::size_t position() const { return next_; }

 private:
  using Parts = std::vector<const Expr*>;

  const Token& peek() const { return sentence_[next_]; }
  const Token& take() { return sentence_[next_++]; }
  bool accept(std::string_view text);
  void expect(std::string_view text);
  [[noreturn]] void refuse(const Token& token, std::string_view what) const;
  [[noreturn]] void unexpected(std::string_view wanted) const;
  void add_part(Expr& whole, const Expr* part) const;
  Expr* node(Expr::Kind kind, std::string_view token, const Parts& parts = {}, std::string_view key = {});
  /// Every cycle of calls in the parser goes through here.
  template <typename Parse>
  Expr* nested(const Token& opener, const Parse& parse);
  /// Moves to the next token outside brackets that is one of `stops`, closes a bracket or ends the sentence.
  void skip_to(std::initializer_list<std::string_view> stops);

  // parser.cpp
  bool is_name(const Token& token) const;
  bool starts_atom() const;
  /// The rules that the next token starts or continues, from level `lowest` to `highest`.
  GrammarRules rules_here(bool after_operand, int lowest, int highest) const;
  Expr* term();
  Expr* operation(int level);
  Expr* notation(GrammarRules rules, Expr* left);
  Expr* operand();
  Expr* atom();
  Expr* primary();

  // parse_construct.cpp
  Expr* binder();
  Expr* let();
  Expr* let_pattern();
  Expr* conditional();
  Expr* tuple();
  Parts separated(std::string_view separator);
  Expr* list();
  Expr* match();
  Expr* braces();

  // parse_command.cpp
  void add_binders(std::vector<Binders>& groups);
  /// After "fun" or "forall", where the last group needs no brackets.
  void add_open_binders(std::vector<Binders>& groups);
  InductiveSyntax::Field field();
  InductiveSyntax::Constructor constructor();

  const Source& source_;
  const Sentence& sentence_;
  const Limits& limits_;
  ExprPool& pool_;
  std::size_t next_ = 1;
  std::uint32_t depth_ = 0;
  std::string_view awaited_;  ///< The literal part that ends the operand at hand, as in "‖ x ‖".
};

template <typename Parse>
Expr* Parser::nested(const Token& opener, const Parse& parse) {
  if (++depth_ > limits_.nesting) throw past_nesting(place(source_.file, opener.text), limits_);
  Expr* result = parse();
  --depth_;
  return result;
}

}  // namespace surd::coq

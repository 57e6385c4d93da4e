#pragma once

#include "emitters/common/printer.hpp"
#include "emitters/coq/vocabulary.hpp"

namespace surd::coq_output {

class CoqPrinter : public Printer {
 public:
  explicit CoqPrinter(const Vocabulary& vocabulary) : Printer(vocabulary.names), vocabulary_(vocabulary) {}

  std::string type(Type type) const;
  /// " (x y : R) (b : bool)"
  std::string binders(const TermList& variables);
  /// A fact, or a conjunction or implication of facts, as a Prop.
  std::string proposition(Term fact, bool bracketed = false);
  /// "forall x y, ", or nothing.
  std::string quantifier(const TermList& variables, bool typed);
  /// For the body of a Fixpoint: tests of its counter are written as matches.
  void match_on(Term counter);
  std::string pattern(const std::vector<std::string>& variables) const override;

 private:
  const Keywords& keywords() const override;
  bool is_match(Term branch) const override;
  void match_block(Text& text, std::size_t indent, Term branch) override;
  void write_match(Term branch);
  bool is_matched_predecessor(Term term) const;
  Level level_of(Term term) const override;
  void write_bare(Term term) override;
  void write_application(const std::string& function, const TermList& arguments);
  void write_projection(Term term);
  void write_stack(Term term);
  void write_tree(Term tree);

  const Vocabulary& vocabulary_;
  Term counter_ = nullptr;
  std::string predecessor_;
  int successors_ = 0;  ///< How many clauses for S are around what is being written.
};

}  // namespace surd::coq_output

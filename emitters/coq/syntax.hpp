#pragma once

#include "core/coq_form.hpp"
#include "emitters/common/outline.hpp"
#include "emitters/common/printer.hpp"

namespace surd::coq_output {

/// The global names of one Coq output.
class Vocabulary {
 public:
  explicit Vocabulary(const Certificate& certificate)
      : Vocabulary(certificate, source_functions(certificate)) {}
  /// `sources` may go beyond those that the certificate speaks of.
  Vocabulary(const Certificate& certificate, const std::vector<const Function*>& sources);

  /// A name of the standard library or of surd's, with its module if the user's files hide it.
  std::string standard(const std::string& name) const;
  /// Of a source function that has a twin, this is the twin.
  const std::string& function(const Function* function) const { return functions_.at(function); }
  /// Whether the source is Coq's own, not a translation.
  bool native() const { return source_.language == Language::Coq; }
  bool has_twin(const Function* function) const { return native() && function->coq && function->coq->twin; }
  /// The user's file is required and not imported, so that its notations and coercions stay out of the
  /// output.
  bool apart() const { return apart_; }
  /// A name of the source's, in a form that needs no import.
  std::string qualified(const CoqName& name) const;
  /// The logical name of one of the source's files.
  std::string module(const SourcePtr& file) const;
  /// What users call: the theorem's target, or its wrapper on the source's own types.
  const std::string& target(const Theorem& theorem) const;

  Names names;

 private:
  void name_apart(const Certificate& certificate, const std::vector<const Function*>& sources);

  const Theory& source_;
  bool apart_;
  FunctionNames functions_;
  FunctionNames wrappers_;
};

std::string legal_name(std::string_view name);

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

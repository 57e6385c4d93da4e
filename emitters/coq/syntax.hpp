#pragma once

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
  const std::string& function(const Function* function) const { return functions_.at(function); }
  /// Whether the source is Coq's own, not a translation.
  bool native() const { return source_.language == Language::Coq; }

  Names names;

 private:
  const Theory& source_;
  FunctionNames functions_;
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
  std::string pattern(const std::vector<std::string>& variables) const override;

 private:
  const Keywords& keywords() const override;
  Level level_of(Term term) const override;
  void write_bare(Term term) override;
  void write_application(const std::string& function, const TermList& arguments);
  void write_projection(Term term);
  void write_stack(Term term);
  void write_tree(Term tree);

  const Vocabulary& vocabulary_;
};

}  // namespace surd::coq_output

#pragma once

#include "emitters/common/outline.hpp"
#include "emitters/common/printer.hpp"

namespace surd::pvs_output {

/// PVS raises a TCC wherever a partial function is written, in a proof too. So each partial function has a
/// twin that is defined everywhere, the steps speak of twins, and a lemma for each says that the two agree.
enum class Dialect { Typed, Total };

/// The global names of one PVS output.
class Vocabulary {
 public:
  explicit Vocabulary(const Certificate& certificate)
      : Vocabulary(certificate, source_functions(certificate)) {}
  /// `sources` may go beyond those that the certificate speaks of.
  Vocabulary(const Certificate& certificate, const std::vector<const Function*>& sources);

  const std::string& function(const Function* function, Dialect dialect) const;
  bool has_twin(const Function* function) const { return twins_.contains(function); }
  /// The lemma that equates a function with its twin.
  const std::string& twin_lemma(const Function* function) const { return twin_lemmas_.at(function); }
  /// A name of a library, with its theory if the user's files have it too.
  std::string library(std::string_view theory, const std::string& name) const;
  /// Whether the source is PVS's own, not a translation.
  bool native() const { return source_.language == Language::Pvs; }
  int format() const { return format_; }

  Names names;

 private:
  void add_twin(const Function* function, const std::string& name);

  const Theory& source_;
  int format_;
  FunctionNames functions_;
  FunctionNames twins_;
  FunctionNames twin_lemmas_;
};

std::string legal_name(std::string_view name);

class PvsPrinter : public Printer {
 public:
  PvsPrinter(const Vocabulary& vocabulary, Dialect dialect)
      : Printer(vocabulary.names), vocabulary_(vocabulary), dialect_(dialect) {}

  static std::string type(Type type);
  /// "x, y : real, b : bool", each variable with the type text beside it, or its base type where that is
  /// empty.
  std::string bindings(const TermList& variables, const std::vector<std::string>& types = {});
  /// The same in brackets, or nothing for no variables.
  std::string binders(const TermList& variables);
  /// `name(arguments)`, or the name alone for no arguments.
  std::string applied(const std::string& name, const TermList& arguments);
  /// "FORALL (x : real) : ", or nothing.
  static std::string quantifier(std::string_view word, const std::string& binders);
  /// A fact, or an implication of facts; `b = true` is just b.
  std::string formula(Term fact, bool bracketed = false);
  /// Keeps the names that the source gives these variables.
  void keep_names(const TermList& variables);
  /// The parameters of a source function from `first` to `end`, with the types that the source gives them.
  std::string source_binders(const Function& function, std::size_t first = 0, std::size_t end = SIZE_MAX);
  /// A source function without its arguments, at these values for its theory's parameters.
  std::string source_name(const Function& function, const TermList& arguments);
  /// A target's body, as `block` writes it.
  void target_block(Text& text, std::size_t indent, Term body);
  /// From now on, the function goes by its typed name in either dialect.
  void keep_typed(const Function* function) { typed_ = function; }
  std::string pattern(const std::vector<std::string>& variables) const override;

 private:
  const Keywords& keywords() const override;
  std::string let_pattern(Term let) override;
  bool note_arms(Term value);
  bool fixes_tuple_types() const { return dialect_ == Dialect::Total || !vocabulary_.native(); }
  Level level_of(Term term) const override;
  void write_bare(Term term) override;
  void write_application(const std::string& function, const TermList& arguments);
  void write_call(Term call);
  void write_record(Term record);
  void write_phrase(std::string_view text, const TermList& terms, Level level);
  void write_stack(Term term);
  void write_branch_tuple(Term tuple);
  void write_tree(Term tree);

  const Vocabulary& vocabulary_;
  Dialect dialect_;
  TermSet named_arms_;  ///< The tuples in branches whose value a let names.
  TermSet total_arguments_;
  const Function* typed_ = nullptr;
};

}  // namespace surd::pvs_output

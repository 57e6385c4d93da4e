#pragma once

#include <optional>
#include <span>

#include "read/smt/builder.hpp"
#include "read/smt/expression.hpp"

namespace surd::smt {

/// What a symbol stands for.
struct Meaning {
  Term value = nullptr;  ///< None for what is outside real arithmetic.
  TermList parameters{};
  bool inexact = false;                  ///< Its definition has a root or a quotient.
  std::optional<std::size_t> command{};  ///< The command that defines it, if that is a Macro.
};

/// Turns expressions into dags, with lets and definitions written out. What is well formed, but outside real
/// arithmetic, is an unsupported error.
class Elaborator {
 public:
  /// What was met in the expressions since the last `start`.
  struct Notes {
    bool inexact = false;
    std::vector<std::pair<std::string_view, Term>> labels;
  };

  Elaborator(Builder& builder, const Script& script);

  void bind(std::string_view name, Meaning meaning);
  /// How many bindings there are, and a way back to an earlier count.
  std::size_t mark() const { return bound_.size(); }
  void unbind_to(std::size_t mark);
  const Meaning* find(std::string_view name) const;

  void start() { notes = {}; }
  /// If there is a type, the expression must have it.
  Term term(const Expression& expression, Type type = nullptr);
  /// The first part that may be a root or a quotient, judged by the text alone, or null.
  const Expression* find_inexact(const Expression& expression) const;

  Location place(const Expression& expression) const { return {file_, expression.begin}; }
  [[noreturn]] void fail(const Expression& expression, const std::string& message) const;
  /// Where each comparison was first written.
  const std::unordered_map<Term, std::size_t>& places() const { return places_; }

  Notes notes;
  bool knows_all_names = true;       ///< No command has declared names that are not bound here.
  bool knows_all_operators = false;  ///< The logic has real arithmetic alone.

 private:
  using Operands = std::span<const Expression>;

  bool is_function(std::string_view name) const;
  Term symbol(const Expression& name, Operands operands);
  Term list(const Expression& expression);
  Term let(const Expression& expression);
  Term annotated(const Expression& expression);
  Term operation(const Expression& expression);
  Term derived(const Expression& expression);
  Term comparison(const Expression& expression, Op op);
  Term row(Op op, const TermList& args);
  TermList arguments(const Expression& expression, Type type, std::size_t least, std::size_t most = SIZE_MAX);

  Builder& builder_;
  Terms& terms_;
  SourcePtr file_;
  bool yices_;
  std::unordered_map<std::string_view, std::vector<Meaning>> meanings_;
  std::vector<std::string_view> bound_;
  std::unordered_map<Term, std::size_t> places_;
};

}  // namespace surd::smt

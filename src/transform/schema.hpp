#pragma once

#include "core/rewrite.hpp"

namespace surd {

/// The variables of a lemma in the making, and the program terms that they stand for in one step.
class Schema {
 public:
  explicit Schema(Terms& terms) : terms_(terms), lower_(terms) {}

  /// A variable of its own for `actual`.
  Term fresh(Term actual);
  /// The same variable each time for the same term.
  Term variable(Term actual);
  /// Likewise, but numbers and truth values stand for themselves.
  Term operand(Term actual);
  /// `term` with `marked` subterms replaced, and with operands for the largest subterms that contain none of
  /// them.
  Term around(Term term, const TermMap& marked);
  /// The program term that a term over the variables stands for.
  Term lower(Term term) { return lower_(term); }

  const TermList& variables() const { return variables_; }

 private:
  Term around(Term term, const TermMap& marked, TermMap& done);

  Terms& terms_;
  TermList variables_;
  TermMap by_actual_;
  Substitution lower_;
};

}  // namespace surd

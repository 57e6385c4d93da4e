#pragma once

#include "core/term.hpp"

namespace surd {

/// The subterms that get names when several dags are written out, so that the text is as small as the dags.
class Abbreviations {
 public:
  /// A term that will be written. One that is `named` gets a name even if it is used once.
  void add(Term term, bool named = false);
  /// A fact that will be written: its comparisons and connectives never get names.
  void add_fact(Term fact);
  /// The terms to name, each after its subterms.
  TermList choose() const;

 private:
  std::unordered_map<Term, int> uses_;
  TermList order_;
  TermSet named_;
};

}  // namespace surd

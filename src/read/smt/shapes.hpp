#pragma once

#include "read/smt/signs.hpp"

namespace surd::smt {

/// Makes the script's tests. Comparisons that differ only in their exact parts share a function.
class Shapes {
 public:
  Shapes(Terms& terms, Script& script) : terms_(terms), script_(script) {}

  /// The variable that stands for a comparison. It may rest on what `signs` knows of the exact parts.
  Term test(Term comparison, SignTable& signs, const Location& where);

 private:
  std::size_t function(Term shape, const TermList& placeholders, const TermList& premises,
                       const Location& where);

  Terms& terms_;
  Script& script_;
  std::map<std::pair<Term, TermList>, std::size_t> functions_;
  std::map<std::pair<std::size_t, TermList>, Term> variables_;
};

}  // namespace surd::smt

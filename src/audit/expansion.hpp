#pragma once

#include <map>

#include "core/theory.hpp"

namespace surd {

/// Expands the calls, lets and tuples of source terms into what a solver reads: dags over the scalar parts of
/// the free variables. Throws Fault::Limit if the calls multiply beyond what a solver could take.
class Expansion {
 public:
  struct Meaning {
    Term value = nullptr;    ///< A tuple is written out in its parts.
    Term defined = nullptr;  ///< Where PVS gives it a value, following calls.
  };

  explicit Expansion(Terms& terms) : terms_(terms) {}

  Meaning operator()(Term term) { return expand(term, top_); }
  /// A conjunction that leaves out `true`.
  Term both(Term a, Term b);
  /// An unknown for each part of each different opaque call that has been expanded.
  const TermList& opaque_values() const { return opaque_values_; }

 private:
  using Frame = std::unordered_map<Term, Meaning>;

  Meaning expand(Term term, Frame& frame);
  Meaning compute(Term term, Frame& frame);
  Meaning apply(Term term, const TermList& values);
  Meaning call(const Function& function, const TermList& arguments);
  Term spread(Term term);
  Term choose(Term condition, Term a, Term b);
  Term where(Term condition, Term claim);

  Terms& terms_;
  Frame top_;
  std::map<std::pair<const Function*, TermList>, Meaning> calls_;
  TermList opaque_values_;
  std::size_t work_ = 0;
};

}  // namespace surd

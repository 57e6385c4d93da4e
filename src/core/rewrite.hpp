#pragma once

#include <tsl/robin_map.h>

#include <functional>

#include "core/term.hpp"

namespace surd {

/// Replaces terms by terms, all at once, and on the way drops places and expands lets. What comes out is a
/// dag in which equal values are one node: the form that certificates speak about. One object keeps sharing
/// across calls.
class Substitution {
 public:
  explicit Substitution(Terms& terms, const TermMap& replacements = {});
  Substitution(Terms& terms, const TermList& from, const TermList& to);

  /// One more replacement, for a term that has not been met yet.
  void add(Term from, Term to) { done_.emplace(from, to); }
  Term operator()(Term term);
  TermList operator()(const TermList& list);

 private:
  Terms& terms_;
  tsl::robin_map<Term, Term, AddressHash> done_;
};

/// The body of the function that `call` calls, on the call's arguments, as a dag.
Term unfold(Terms& terms, Term call);

/// `term` without the places around it.
Term bare(Term term);

/// Calls `visit` once on each subterm of `root` that is not yet in `seen`, operands first.
void walk(Term root, TermSet& seen, const std::function<void(Term)>& visit);

/// The functions that `roots` call, directly or not, and `roots` themselves; callees come first.
std::vector<const Function*> reachable(const std::vector<const Function*>& roots);

/// The real and Boolean parts of a term, in order, through any nesting of tuples.
TermList scalars(Terms& terms, Term term);

}  // namespace surd

#pragma once

#include <map>

#include "certificate/certificate.hpp"
#include "certificate/sign_logic.hpp"
#include "transform/form.hpp"

namespace surd {

struct ListHash {
  std::size_t operator()(const TermList& list) const;
};

template <typename T>
using ListMap = std::unordered_map<TermList, T, ListHash>;

/// What all definitions of one transformation share: lemmas, roots, and algebra on schemas that is done only
/// once.
class Workspace {
 public:
  Workspace(Terms& all_terms, const Limits& bounds) : terms(all_terms), limits(bounds) {}

  /// The number of the lemma, which is added if it is new. Its variables are those that occur in it.
  Index lemma(Rule rule, const TermList& hypotheses, Term conclusion, const TermList& witness);
  Index library(Rule rule);
  const Reduction& reduce(Term term, const TermList& equations);
  const Factors& factor(Term a, Term b);
  SignSet signs(const TermList& variables, const TermList& hypotheses, Term term);

  Terms& terms;
  const Limits& limits;
  Roots roots;
  std::vector<Lemma> lemmas;
  std::unordered_set<const Function*> targets;

 private:
  std::map<Rule, ListMap<Index>> lemma_numbers_;
  std::map<Rule, Index> library_numbers_;
  ListMap<Reduction> reductions_;
  ListMap<Factors> factors_;
  ListMap<SignSet> signs_;
};

}  // namespace surd

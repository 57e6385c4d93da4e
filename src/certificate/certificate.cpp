#include "certificate/certificate.hpp"

#include <algorithm>

#include "core/rewrite.hpp"

namespace surd {

TermList Theorem::literals(Index path) const {
  TermList all;
  for (; path != 0; path = paths[path].parent) all.push_back(paths[path].literal);
  std::reverse(all.begin(), all.end());
  return all;
}

TermList concluded_facts(Terms& terms, const Theorem& theorem) {
  Term call = terms.call(theorem.target, theorem.target->parameters);
  return Substitution(terms, {theorem.result}, {call})(theorem.conclusions);
}

std::vector<bool> needed_steps(const std::vector<Step>& steps, const std::vector<Index>& goals) {
  std::vector<bool> needed(steps.size());
  for (const Index goal : goals) needed[goal] = true;
  for (std::size_t i = steps.size(); i-- > 0;) {
    if (!needed[i]) continue;
    for (const Index premise : steps[i].premises) needed[premise] = true;
  }
  return needed;
}

std::vector<const Function*> source_functions(const Certificate& certificate) {
  std::vector<const Function*> roots;
  for (const Theorem& theorem : certificate.theorems) {
    if (theorem.source != nullptr) roots.push_back(theorem.source);
  }
  return reachable(roots);
}

}  // namespace surd

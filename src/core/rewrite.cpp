#include "core/rewrite.hpp"

#include "core/theory.hpp"

namespace surd {

Substitution::Substitution(Terms& terms, const TermMap& replacements)
    : terms_(terms), done_(replacements.begin(), replacements.end()) {}

Substitution::Substitution(Terms& terms, const TermList& from, const TermList& to) : terms_(terms) {
  for (std::size_t i = 0; i < from.size(); ++i) done_.emplace(from[i], to.at(i));
}

Term Substitution::operator()(Term term) {
  if (const auto found = done_.find(term); found != done_.end()) return found->second;
  if (term->args.empty()) return term;
  Term result = nullptr;
  if (term->op == Op::At) {
    result = (*this)(term->args[0]);
  } else if (term->op == Op::Let) {
    // Each let has variables of its own, so one table serves all scopes.
    Term value = (*this)(term->args[0]);
    const std::size_t count = term->args.size() - 2;
    for (std::size_t i = 0; i < count; ++i)
      done_[term->args[2 + i]] = count == 1 ? value : terms_.project(value, i);
    result = (*this)(term->args[1]);
  } else {
    result = terms_.rebuild(term, (*this)(term->args));
  }
  done_.emplace(term, result);
  return result;
}

TermList Substitution::operator()(const TermList& list) {
  TermList results;
  results.reserve(list.size());
  for (Term term : list) results.push_back((*this)(term));
  return results;
}

Term unfold(Terms& terms, Term call) {
  return Substitution(terms, call->callee->parameters, call->args)(call->callee->body);
}

Term bare(Term term) {
  while (term->op == Op::At) term = term->args[0];
  return term;
}

void walk(Term root, TermSet& seen, const std::function<void(Term)>& visit) {
  if (!seen.insert(root).second) return;
  for (Term arg : root->args) walk(arg, seen, visit);
  visit(root);
}

std::vector<const Function*> reachable(const std::vector<const Function*>& roots) {
  std::vector<const Function*> order;
  tsl::robin_set<const Function*, AddressHash> entered;
  const std::function<void(const Function*)> enter = [&](const Function* function) {
    if (!entered.insert(function).second) return;
    for (const Function* callee : function->callees) enter(callee);
    order.push_back(function);
  };
  for (const Function* root : roots) enter(root);
  return order;
}

TermList scalars(Terms& terms, Term term) {
  if (!term->type->is_tuple()) return {term};
  TermList all;
  for (std::size_t i = 0; i < term->type->parts.size(); ++i) {
    const TermList parts = scalars(terms, terms.project(term, i));
    all.insert(all.end(), parts.begin(), parts.end());
  }
  return all;
}

}  // namespace surd

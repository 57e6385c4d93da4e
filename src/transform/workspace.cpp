#include "transform/workspace.hpp"

#include <algorithm>

#include "core/rewrite.hpp"

namespace surd {
namespace {

TermList joined(TermList list, Term last) {
  list.push_back(last);
  return list;
}

}  // namespace

std::size_t ListHash::operator()(const TermList& list) const {
  std::size_t hash = list.size();
  for (Term term : list) hash = (hash ^ term->id) * 0x100000001B3U;
  return hash;
}

Index Workspace::lemma(Rule rule, const TermList& hypotheses, Term conclusion, const TermList& witness) {
  const TermList statement = joined(hypotheses, conclusion);
  const auto [entry, fresh] = lemma_numbers_[rule].try_emplace(statement, static_cast<Index>(lemmas.size()));
  if (!fresh) return entry->second;
  Lemma made{rule, {}, hypotheses, conclusion, witness};
  TermSet seen;
  for (const TermList* list : {&statement, &witness}) {
    for (Term term : *list) {
      walk(term, seen, [&made](Term part) {
        if (part->op == Op::Variable) made.variables.push_back(part);
      });
    }
  }
  std::sort(made.variables.begin(), made.variables.end(), [](Term a, Term b) {
    return std::pair(a->name->size(), *a->name) < std::pair(b->name->size(), *b->name);
  });
  lemmas.push_back(std::move(made));
  return entry->second;
}

Index Workspace::library(Rule rule) {
  const auto [entry, fresh] = library_numbers_.try_emplace(rule, static_cast<Index>(lemmas.size()));
  if (fresh) lemmas.push_back(library_lemma(terms, rule));
  return entry->second;
}

const Reduction& Workspace::reduce(Term term, const TermList& equations) {
  TermList key = joined(equations, term);
  if (const auto found = reductions_.find(key); found != reductions_.end()) return found->second;
  return reductions_[std::move(key)] = reduce_polynomial(terms, term, equations);
}

const Factors& Workspace::factor(Term a, Term b) {
  if (const auto found = factors_.find({a, b}); found != factors_.end()) return found->second;
  return factors_[{a, b}] = common_factor(terms, a, b);
}

SignSet Workspace::signs(const TermList& variables, const TermList& hypotheses, Term term) {
  const auto [entry, fresh] = signs_.try_emplace(joined(hypotheses, term), 0);
  if (fresh) entry->second = possible_signs(variables, hypotheses, term);
  return entry->second;
}

}  // namespace surd

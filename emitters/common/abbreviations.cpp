#include "emitters/common/abbreviations.hpp"

namespace surd {
namespace {

// Written out, a term that is used twice or more is named from this many nodes on.
constexpr std::size_t kWorthNaming = 7;

}  // namespace

void Abbreviations::add(Term term, bool named) {
  if (named) named_.insert(term);
  if (++uses_[term] > 1) return;
  for (Term arg : term->args) add(arg);
  order_.push_back(term);
}

void Abbreviations::add_fact(Term fact) {
  for (Term arg : fact->args) {
    if (fact->op == Op::Implies || fact->op == Op::And) {
      add_fact(arg);
    } else {
      add(arg);
    }
  }
}

TermList Abbreviations::choose() const {
  TermList chosen;
  std::unordered_map<Term, std::size_t> sizes;
  for (Term term : order_) {
    std::size_t size = 1;
    for (Term arg : term->args) size += sizes[arg];
    // A projection of a tuple that is written out is its part; behind a name, the prover would not see that.
    const bool nameable = !term->args.empty() && term->op != Op::Tuple;
    if (nameable && (named_.contains(term) || (uses_.at(term) > 1 && size >= kWorthNaming))) {
      chosen.push_back(term);
      size = 1;
    }
    sizes[term] = size;
  }
  return chosen;
}

}  // namespace surd

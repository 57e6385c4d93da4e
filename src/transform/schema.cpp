#include "transform/schema.hpp"

#include <algorithm>

namespace surd {

Term Schema::fresh(Term actual) {
  Term variable = terms_.placeholder(variables_.size(), actual->type);
  variables_.push_back(variable);
  lower_.add(variable, actual);
  return variable;
}

Term Schema::variable(Term actual) {
  Term& known = by_actual_[actual];
  if (known == nullptr) known = fresh(actual);
  return known;
}

Term Schema::operand(Term actual) {
  const bool constant = actual->op == Op::Number || actual->op == Op::True || actual->op == Op::False;
  return constant ? actual : variable(actual);
}

Term Schema::around(Term term, const TermMap& marked) {
  TermMap done;
  Term result = around(term, marked, done);
  if (result != nullptr) return result;
  // A fact stays a comparison even if nothing in it is marked.
  return terms_.rebuild(term, {operand(term->args[0]), operand(term->args[1])});
}

/// None for a term without marked subterms. A term older than all of them has none.
Term Schema::around(Term term, const TermMap& marked, TermMap& done) {
  if (const auto found = marked.find(term); found != marked.end()) return found->second;
  if (std::all_of(marked.begin(), marked.end(),
                  [&](const auto& entry) { return term->id < entry.first->id; })) {
    return nullptr;
  }
  if (const auto found = done.find(term); found != done.end()) return found->second;
  TermList args;
  for (Term arg : term->args) args.push_back(around(arg, marked, done));
  if (std::all_of(args.begin(), args.end(), [](Term arg) { return arg == nullptr; }))
    return done[term] = nullptr;
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (args[i] == nullptr) args[i] = operand(term->args[i]);
  }
  return done[term] = terms_.rebuild(term, std::move(args));
}

}  // namespace surd

#include "transform/use.hpp"

#include <algorithm>
#include <numeric>

#include "core/rewrite.hpp"

namespace surd {
namespace {

/// A term of the type whose real and Boolean parts are new variables.
Term markers_for(Terms& terms, Type type, TermList& markers) {
  if (!type->is_tuple()) return markers.emplace_back(terms.variable("part", type));
  TermList parts;
  for (Type part : type->parts) parts.push_back(markers_for(terms, part, markers));
  return terms.tuple(type, parts);
}

/// The real variables that a term's value is computed from, conditions aside.
void flows(Term term, TermSet& seen, TermList& into) {
  if (term->type->is_bool() || !seen.insert(term).second) return;
  if (term->op == Op::Variable) into.push_back(term);
  for (Term arg : term->args) flows(arg, seen, into);
}

}  // namespace

Use use_of(Terms& terms, Term let, const std::function<void(Term, TermList&)>& add_roots) {
  TermList markers;
  Term value = markers_for(terms, let->args[0]->type, markers);
  Term body = Substitution(terms)(terms.let({let->args.begin() + 2, let->args.end()}, value, let->args[1]));
  Use use{std::vector<std::size_t>(markers.size()), {}};
  std::iota(use.group.begin(), use.group.end(), 0);
  const auto meet = [&](const TermList& together) {
    TermSet seen;
    TermList variables;
    for (Term term : together) flows(term, seen, variables);
    std::vector<std::size_t> groups;
    for (std::size_t i = 0; i < markers.size(); ++i) {
      if (seen.contains(markers[i])) groups.push_back(use.group[i]);
    }
    if (groups.empty()) return;
    for (const std::size_t group : groups)
      std::replace(use.group.begin(), use.group.end(), group, groups.front());
    for (Term variable : variables) add_roots(variable, use.company);
  };
  TermSet seen;
  walk(body, seen, [&](Term term) {
    if (is_comparison(term->op) || term->op == Op::Call) meet(term->args);
  });
  meet({body});
  return use;
}

}  // namespace surd

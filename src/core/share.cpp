#include "core/share.hpp"

namespace surd {

TermList shared_subterms(Term root, const std::function<bool(Term)>& is_leaf) {
  std::unordered_map<Term, std::size_t> uses;
  TermList order;
  const std::function<void(Term)> count = [&](Term term) {
    if (term->args.empty() || is_leaf(term) || ++uses[term] > 1) return;
    for (Term arg : term->args) count(arg);
    order.push_back(term);
  };
  count(root);
  std::erase_if(order, [&](Term term) { return uses.at(term) == 1; });
  return order;
}

Term with_lets(Terms& terms, Term root, const std::function<bool(Term)>& is_leaf) {
  TermMap variables;
  const std::function<Term(Term)> tree = [&](Term term) {
    if (const auto found = variables.find(term); found != variables.end()) return found->second;
    if (is_leaf(term)) return term;
    TermList args;
    for (Term arg : term->args) args.push_back(tree(arg));
    return terms.rebuild(term, std::move(args));
  };
  std::vector<std::pair<Term, Term>> lets;
  for (Term shared : shared_subterms(root, is_leaf)) {
    Term value = tree(shared);
    lets.emplace_back(variables[shared] = terms.variable("t", shared->type), value);
  }
  Term body = tree(root);
  for (auto let = lets.rbegin(); let != lets.rend(); ++let) body = terms.let({let->first}, let->second, body);
  return body;
}

}  // namespace surd

#include "transform/scope.hpp"

namespace surd {

bool is_atom(Term term) {
  return term->args.empty() || integer_value(term);
}

void Scope::bind(Term term, std::vector<std::string> names) {
  if (has_name(term) || term->op == Op::Tuple) return;
  const std::size_t count = names.size();
  bindings[term] = {std::move(names), std::vector<bool>(count, true)};
}

void Scope::name(Term term, const std::string& text) {
  const bool part = term->op == Op::Project;
  auto found = bindings.find(part ? term->args[0] : term);
  if (found != bindings.end() && (found->second.names.size() > 1) == part) {
    Binding& binding = found->second;
    const std::size_t position = part ? term->index : 0;
    if (binding.provisional[position]) binding.names[position] = text;
    binding.provisional[position] = false;
  } else if (!has_name(term)) {
    bindings[term] = {{text}, {false}};
  }
}

bool Scope::has_name(Term term) const {
  if (is_atom(term)) return true;
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent) {
    if (scope->bindings.contains(term)) return true;
  }
  return term->op == Op::Project && has_name(term->args[0]);
}

bool Scope::sees(Term term) const {
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent) {
    if (scope->evaluated.contains(term)) return true;
  }
  return has_name(term);
}

}  // namespace surd

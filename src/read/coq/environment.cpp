#include "read/coq/environment.hpp"

namespace surd::coq {

void Environment::set_scope(std::string_view name, bool open) {
  std::erase_if(scopes, [name](const Scope& scope) { return scope.name == name; });
  scopes.push_back({std::string(name), open});
}

void Environment::import(const Environment& other) {
  if (&other == this) return;  // A file may name itself in an Export.
  for (const auto& [name, entity] : other.names) names.insert_or_assign(name, entity);
  for (const auto& [shape, meanings] : other.notations) {
    for (const auto& [scope, entity] : meanings) notations[shape].insert_or_assign(scope, entity);
  }
  for (const Scope& scope : other.scopes) set_scope(scope.name, scope.open);
  open_ended = open_ended || other.open_ended;
}

}  // namespace surd::coq

#include "read/coq/environment.hpp"

#include <algorithm>

namespace surd::coq {

void Environment::set_scope(std::string_view name, bool open) {
  std::erase_if(scopes, [name](const Scope& scope) { return scope.name == name; });
  scopes.push_back({std::string(name), open});
}

void Environment::add_rule(const GrammarRule* rule) {
  GrammarRules& known = rules[rule->leader()];
  if (std::none_of(known.begin(), known.end(), [&](const GrammarRule* one) { return one->key == rule->key; }))
    known.push_back(rule);
}

void Environment::import(const Environment& other) {
  if (&other == this) return;  // A file may name itself in an Export.
  for (const auto& [name, entity] : other.names) names.insert_or_assign(name, entity);
  for (const auto& [shape, meanings] : other.notations) {
    for (const auto& [scope, entity] : meanings) notations[shape].insert_or_assign(scope, entity);
  }
  for (const auto& [leader, some] : other.rules) {
    for (const GrammarRule* rule : some) add_rule(rule);
  }
  for (const Scope& scope : other.scopes) set_scope(scope.name, scope.open);
  open_ended = open_ended || other.open_ended;
  more_names = more_names || other.more_names;
  lenient = lenient || other.lenient;
}

std::vector<const Module*> modules_named(const Modules& modules, std::string_view qualifier) {
  const auto found = modules.find(qualifier.substr(qualifier.rfind('.') + 1));
  if (found == modules.end()) return {};
  std::vector<const Module*> all(found->second.rbegin(), found->second.rend());
  const std::string ending = "." + std::string(qualifier);
  std::stable_partition(all.begin(), all.end(), [&](const Module* module) {
    return module->path == qualifier || module->path.ends_with(ending);
  });
  return all;
}

const Module* finished_module(const Modules& modules, std::string_view path) {
  for (const Module* module : modules_named(modules, path)) {
    if (!module->open) return module;
  }
  return nullptr;
}

}  // namespace surd::coq

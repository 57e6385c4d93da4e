#include "read/pvs/scope.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/pvs/library.hpp"

namespace surd::pvs {
namespace {

bool contains(const std::vector<Name>& names, std::string_view id) {
  return std::any_of(names.begin(), names.end(), [id](const Name& name) { return name.id == id; });
}

}  // namespace

Scope::Scope(Entries& entries, SourcePtr file, const Module& module, Distance distance)
    : entries_(entries), file_(std::move(file)), module_(module), distance_(distance) {
  for (const Declaration& declaration : module.declarations) {
    if (declaration.type == nullptr) continue;
    for (const Name& declared : declaration.names) ahead_.insert(declared.id);
  }
}

Error Scope::error(std::size_t offset, const std::string& message) const {
  return {Fault::Input, place(offset), message};
}

Error Scope::outside(std::size_t offset, std::string_view what) const {
  return error(offset, fmt::format("{} outside the subset that surd reads", what));
}

void Scope::add(Entry entry) {
  entry.scope = this;
  ahead_.erase(entry.name);
  const Entry& added = own_.emplace_back(std::move(entry));
  (added.kind == Entry::Kind::Variable ? variables_ : entries_)[added.name].push_back(&added);
}

void Scope::import(const Scope& other, std::string_view alias) {
  imported_.insert(&other);
  imported_.insert(other.passed_on_.begin(), other.passed_on_.end());
  const auto pass_on = [this](const Scope* theory) {
    passed_on_.insert(theory);
    passed_on_.insert(theory->passed_on_.begin(), theory->passed_on_.end());
  };
  if (module_.exports.all_theories) {
    pass_on(&other);
  } else {
    for (const Scope* theory : imported_) {
      if (contains(module_.exports.theories, theory->name())) pass_on(theory);
    }
  }
  if (!alias.empty()) aliases_[alias] = &other;
  import_unread(other.unread_);
}

void Scope::import_unread(const std::string& theory, std::string_view alias) {
  if (!alias.empty()) aliases_[alias] = nullptr;
  if (unread_.empty()) unread_ = theory;
}

bool Scope::has_theory(std::string_view name) const {
  return aliases_.contains(name) ||
         std::any_of(imported_.begin(), imported_.end(),
                     [name](const Scope* theory) { return theory->is_library() && theory->name() == name; });
}

bool Scope::exports(std::string_view name) const {
  return contains(module_.exports.names, name) != module_.exports.all_but;
}

bool Scope::is_named(const Scope& theory, std::string_view qualifier) const {
  const auto alias = aliases_.find(qualifier);
  return alias != aliases_.end() ? alias->second == &theory : qualifier == theory.name();
}

std::vector<const Entry*> Scope::visible(Entry::Kind kind, const Name& name) const {
  const Entries& table = kind == Entry::Kind::Variable ? variables_ : entries_;
  const auto named = table.find(name.id);
  if (named == table.end()) return {};
  std::vector<const Entry*> found;
  for (const Entry* entry : named->second) {
    const Scope& home = *entry->scope;
    if (entry->kind != kind) continue;
    const bool reached = home.distance_ == Distance::Prelude || imported_.contains(&home);
    if (&home != this && (!reached || entry->is_formal || !home.exports(name.id))) continue;
    if (const Qualifiers* path = name.qualifiers) {
      if (!path->theory.empty() && !is_named(home, path->theory)) continue;
      if (!path->library.empty() && !(path->library == kNasaLibrary && home.is_library())) continue;
    }
    found.push_back(entry);
  }
  std::stable_sort(found.begin(), found.end(),
                   [this](const Entry* a, const Entry* b) { return distance(*a) < distance(*b); });
  return found;
}

Distance Scope::distance(const Entry& entry) const {
  return entry.scope == this ? Distance::Here : entry.scope->distance_;
}

const Entry& Scope::nearest(const std::vector<const Entry*>& candidates, const Name& name) const {
  if (candidates.empty()) throw unknown(name);
  const Entry& first = *candidates[0];
  if (candidates.size() == 1 || distance(first) != distance(*candidates[1])) return first;
  const Scope& other = *candidates[1]->scope;
  if (first.scope == &other) {
    throw error(name.offset, fmt::format("'{}' is ambiguous: more than one declaration in {} fits here",
                                         name.id, other.name()));
  }
  throw error(name.offset, fmt::format("'{0}' is ambiguous: write {1}.{0} or {2}.{0}", name.id,
                                       first.scope->name(), other.name()));
}

const Entry* Scope::overload(const Name& name, Type argument) const {
  std::vector<const Entry*> candidates = visible(Entry::Kind::Value, name);
  std::erase_if(candidates,
                [argument](const Entry* entry) { return fit(entry->parameters, argument) == Fit::No; });
  return candidates.empty() ? nullptr : &nearest(candidates, name);
}

Error Scope::unknown(const Name& name, std::string_view instead) const {
  std::string message = fmt::format("unknown name '{}'", name.id);
  if (name.qualifiers != nullptr && !name.qualifiers->theory.empty()) {
    message = fmt::format("unknown name '{}.{}'", name.qualifiers->theory, name.id);
  } else if (!instead.empty()) {
    message = fmt::format("'{}' {}", name.id, instead);
  } else if (ahead_.contains(name.id)) {
    message = fmt::format("'{}' is used before it is declared", name.id);
  } else if (variables_.contains(name.id)) {
    message = fmt::format("'{}' is declared by VAR, but is not bound here", name.id);
  }
  return error(name.offset, message + hint(name));
}

std::string Scope::hint(const Name& missing) const {
  if (const auto named = entries_.find(missing.id); named != entries_.end()) {
    for (const Entry* entry : named->second) {
      const Scope* home = entry->scope;
      if (home->distance_ == Distance::Library && !imported_.contains(home)) {
        return "; add IMPORTING " + import_path(home->name());
      }
    }
  }
  return unread_.empty() ? ""
                         : fmt::format("; it may come from {}, a library that surd does not read", unread_);
}

}  // namespace surd::pvs

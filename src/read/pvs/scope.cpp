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

Scope::Scope(Entries& entries, SourcePtr file, const Module& module, Distance distance, std::string library)
    : entries_(entries),
      file_(std::move(file)),
      module_(module),
      distance_(distance),
      library_(std::move(library)) {}

std::string Scope::path() const {
  return fmt::format("{}{}{}", library_, library_.empty() ? "" : "@", name());
}

Error Scope::error(std::size_t offset, const std::string& message) const {
  // A library has been through PVS, so what looks like a fault in it is a gap in this reader.
  return library_.empty() ? Error(Fault::Input, place(offset), message)
                          : Error::unsupported(place(offset), message);
}

Error Scope::outside(std::size_t offset, std::string_view what) const {
  return Error::unsupported(place(offset), fmt::format("{} outside the subset that surd reads", what));
}

Error Scope::placed(const Error& error, std::size_t offset) const {
  return error.is_unsupported() ? Error::unsupported(place(offset), error.what())
                                : Error(error.fault(), place(offset), error.what());
}

void Scope::add(Entry entry) {
  entry.scope = this;
  entry.position = position_;
  if (entry.role == Entry::Role::Formal) entry.index = formals_.size();
  const Entry& added = own_.emplace_back(entry);
  if (entry.role == Entry::Role::Formal) formals_.push_back(&added);
  (added.kind == Entry::Kind::Variable ? variables_ : entries_)[added.name.id].push_back(&added);
}

void Scope::import(const Scope& other, const Name& target, std::string_view alias) {
  imports_.push_back({&other, &target, alias, position_});
  if (imported_.try_emplace(&other, position_).second) {
    for (const Scope* theory : other.passed_on_) imported_.try_emplace(theory, position_);
  }
  const auto pass_on = [this](const Scope* theory) {
    if (passed_on_.insert(theory).second)
      passed_on_.insert(theory->passed_on_.begin(), theory->passed_on_.end());
  };
  if (module_.exports.all_theories) {
    pass_on(&other);
  } else {
    for (const auto& [theory, since] : imported_) {
      if (contains(module_.exports.theories, theory->name())) pass_on(theory);
    }
  }
  import_unread(other.unread_);
}

void Scope::import_unread(const std::string& theory) {
  if (unread_.empty()) unread_ = theory;
}

const Scope* Scope::theory(std::string_view name) const {
  const Scope* found = nullptr;
  for (const auto& [theory, since] : imported_) {
    if (!is_named(*theory, name)) continue;
    if (found == nullptr ||
        std::pair(theory->distance_, theory->library_) < std::pair(found->distance_, found->library_))
      found = theory;
  }
  return found;
}

bool Scope::exports(std::string_view name) const {
  return contains(module_.exports.names, name) != module_.exports.all_but;
}

bool Scope::is_named(const Scope& theory, std::string_view qualifier) const {
  for (const Import& import : imports_) {
    if (import.alias == qualifier) return import.theory->path() == theory.path();
  }
  return qualifier == theory.name();
}

std::vector<const Entry*> Scope::visible(Entry::Kind kind, const Name& name, std::size_t position) const {
  const Entries& table = kind == Entry::Kind::Variable ? variables_ : entries_;
  const auto named = table.find(name.id);
  if (named == table.end()) return {};
  const auto reached = [&](const Entry& entry) {
    const Scope& home = *entry.scope;
    if (&home == this) return entry.position < position;
    if (entry.role == Entry::Role::Formal || !home.exports(name.id)) return false;
    const auto since = imported_.find(&home);
    return home.distance_ == Distance::Prelude || (since != imported_.end() && since->second < position);
  };
  std::vector<const Entry*> found;
  for (const Entry* entry : named->second) {
    if (entry->kind != kind || !reached(*entry)) continue;
    if (const Qualifiers* path = name.qualifiers) {
      const Scope& home = *entry->scope;
      if (!path->theory.empty() && !is_named(home, path->theory)) continue;
      if (!path->library.empty() && path->library != home.library_) continue;
      const bool own_actuals = home.distance_ == Distance::Prelude ? kind == Entry::Kind::Type
                                                                   : !entry->declaration->formals.empty();
      if (!path->actuals.empty() && path->actuals.size() != home.formals_.size() && !own_actuals) continue;
    }
    found.push_back(entry);
  }
  std::stable_sort(found.begin(), found.end(),
                   [this](const Entry* a, const Entry* b) { return distance(*a) < distance(*b); });
  return found;
}

Distance Scope::distance(const Entry& entry) const {
  const Scope& home = *entry.scope;
  if (&home == this) return Distance::Here;
  const bool other =
      prefers_own_library_ && home.distance_ == Distance::Imported && home.library_ != library_;
  return other ? Distance::OtherLibrary : home.distance_;
}

bool Scope::is_unique(const Entry& entry) const {
  const std::vector<const Entry*>& all = entries_.at(entry.name.id);
  return std::all_of(all.begin(), all.end(), [&](const Entry* other) { return other->scope == entry.scope; });
}

Error Scope::ambiguous(const Name& name, const Entry& first, const Entry& second) const {
  return Error::unsupported(place(name.offset),
                            first.scope == second.scope
                                ? fmt::format("'{}' is ambiguous: more than one declaration in {} fits here",
                                              name.id, first.scope->name())
                                : fmt::format("'{0}' is ambiguous: write {1}.{0} or {2}.{0}", name.id,
                                              first.scope->name(), second.scope->name()));
}

Error Scope::unknown(const Name& name, std::string_view instead) const {
  const bool ahead = std::any_of(own_.begin(), own_.end(), [&](const Entry& entry) {
    return entry.name.id == name.id && entry.kind != Entry::Kind::Variable;
  });
  std::string message = fmt::format("unknown name '{}'", name.id);
  if (instead.empty() && !ahead && !variables_.contains(name.id) && is_prelude_name(name.id)) {
    return outside(name.offset, fmt::format("the prelude's '{}' is", name.id));
  }
  if (name.qualifiers != nullptr && !name.qualifiers->theory.empty()) {
    message = fmt::format("unknown name '{}.{}'", name.qualifiers->theory, name.id);
  } else if (!instead.empty()) {
    message = fmt::format("'{}' {}", name.id, instead);
  } else if (name.qualifiers != nullptr && !name.qualifiers->actuals.empty()) {
    message =
        fmt::format("no theory with {} parameter(s) declares '{}'", name.qualifiers->actuals.size(), name.id);
  } else if (ahead) {
    message = fmt::format("'{}' is used before it is declared", name.id);
  } else if (variables_.contains(name.id)) {
    message = fmt::format("'{}' is declared by VAR, but is not bound here", name.id);
  }
  message += hint(name);
  return unread_.empty() ? error(name.offset, message) : Error::unsupported(place(name.offset), message);
}

std::string Scope::hint(const Name& missing) const {
  if (const auto named = entries_.find(missing.id); named != entries_.end()) {
    for (const Entry* entry : named->second) {
      const Scope* home = entry->scope;
      if (home->distance_ == Distance::Builtin && missing.qualifiers == nullptr)
        return "; add IMPORTING " + home->path();
    }
  }
  return unread_.empty() ? "" : fmt::format("; it may come from {}, which surd does not read", unread_);
}

}  // namespace surd::pvs

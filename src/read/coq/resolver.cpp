#include "read/coq/resolver.hpp"

#include <fmt/core.h>

#include "read/coq/builtin.hpp"

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

}  // namespace

const Standard* standard_in(const std::optional<Entity>& entity) {
  const auto* standard = held<const Standard*>(entity);
  return standard != nullptr ? *standard : nullptr;
}

void Resolver::bind(const Expr& name, const Draft* variable) {
  if (name.token == "_") return;
  locals_[name.token].push_back({name.source, variable});
  bound_.push_back(name.token);
}

void Resolver::unbind(std::size_t mark) {
  for (; bound_.size() > mark; bound_.pop_back()) locals_[bound_.back()].pop_back();
}

const Resolver::Local* Resolver::local_entry(const Expr& name) const {
  const auto found = locals_.find(name.token);
  if (found == locals_.end()) return nullptr;
  for (auto one = found->second.rbegin(); one != found->second.rend(); ++one) {
    if (one->source == name.source) return &*one;
  }
  return nullptr;
}

const Draft* Resolver::local(const Expr& name) const {
  const Local* entry = local_entry(name);
  if (entry == nullptr) return nullptr;
  if (entry->variable == nullptr)
    refuse(name,
           fmt::format("'{}' is a proof, or a field that surd passes over; it is not a value", name.token));
  return entry->variable;
}

std::optional<Entity> Resolver::declared(const Expr& name) const {
  const Environment& visible = *name.source->visible;
  const std::size_t dot = name.token.rfind('.');
  if (dot == std::string_view::npos) {
    if (const auto found = visible.names.find(name.token); found != visible.names.end()) return found->second;
    const Standard* known = find_standard({}, name.token);
    if (known == nullptr || known->is_surds()) return std::nullopt;
    if (known->operands == "nn") return std::nullopt;  // They are in the module Nat.
    if (known->in_prelude() || visible.open_ended) return known;
    return std::nullopt;
  }
  const std::string_view qualifier = name.token.substr(0, dot);
  const std::string_view base = name.token.substr(dot + 1);
  const Standard* known = find_standard(qualifier, base);
  if (known != nullptr && qualifier.find('.') != std::string_view::npos) return known;
  for (const Module* module : modules_named(session_.modules, qualifier)) {
    if (const auto found = module->own.find(base); found != module->own.end()) return found->second;
  }
  if (known != nullptr) return known;
  return std::nullopt;
}

std::optional<Entity> Resolver::find(const Expr& name) const {
  if (name.kind != Kind::Name || local_entry(name) != nullptr) return std::nullopt;
  std::optional<Entity> entity = declared(name);
  const Standard* known = standard_in(entity);
  if (known != nullptr && known->is_of_nat() && !session_.naturals) return std::nullopt;
  if (known != nullptr && (known->form == Form::Library || known->form == Form::Builtin))
    return library_entity(session_, *known);
  return entity;
}

const Standard* Resolver::standard(const Expr& expr) const {
  return standard_in(find(expr));
}

/// It is a slip unless a library that surd does not read may have it.
void Resolver::unknown_name(const Expr& name) const {
  if (name.token == "_") refuse(name, outside("a hole '_'"));
  const std::string message = fmt::format("unknown name '{}'", name.token);
  if (const Standard* known = find_standard({}, name.token); known != nullptr && !known->is_of_nat()) {
    fail(name, fmt::format("{}; it needs 'Require Import {}'", message,
                           known->module.substr(0, known->module.find('.'))));
  }
  const std::size_t dot = name.token.rfind('.');
  const bool qualified = dot != std::string_view::npos;
  if (name.token == "nat") refuse(name, outside("'nat'") + ", except along with a Fixpoint that it reads");
  if (is_library_name(name.token)) refuse(name, outside(fmt::format("'{}'", name.token)));
  const auto is_known = [](const Environment& names) { return !names.open_ended && !names.more_names; };
  const Module* module = qualified ? finished_module(session_.modules, name.token.substr(0, dot)) : nullptr;
  if (qualified ? module != nullptr && is_known(module->exported) : is_known(*name.source->visible))
    fail(name, message);
  if (session_.missing.empty()) refuse(name, message + "; surd reads only a part of the standard library");
  const std::size_t others = session_.missing.size() - 1;
  refuse(name, fmt::format("{}; surd did not read {}{}: it follows the files of the same folder, of a "
                           "_CoqProject and of -I folders",
                           message, session_.missing.front(),
                           others == 0 ? "" : fmt::format(" and {} more", others)));
}

Entity Resolver::global(const Expr& name) const {
  std::optional<Entity> entity = find(name);
  if (!entity) unknown_name(name);
  if (const auto* error = std::get_if<Error>(&*entity)) throw Error(*error);
  if (const auto* opaque = std::get_if<Opaque>(&*entity)) {
    refuse(name, outside(fmt::format("'{}' comes from the {} at {}, which", name.token, opaque->keyword,
                                     opaque->where.text())));
  }
  return std::move(*entity);
}

std::vector<const Assumed*> Resolver::mentioned(const Expr& expr) const {
  std::vector<const Assumed*> all;
  if (session_.section.empty()) return all;
  const Location& first = session_.section.front()->where;
  const auto in_section = [&](const Location& where) {
    return where.file == first.file && where.offset >= first.offset;
  };
  for (std::vector<const Expr*> left{&expr}; !left.empty();) {
    const Expr& part = *left.back();
    left.pop_back();
    left.insert(left.end(), part.parts.begin(), part.parts.end());
    const Entity entity = find(part).value_or(Opaque{});
    if (const auto* assumed = std::get_if<const Assumed*>(&entity)) all.push_back(*assumed);
    if (const auto* callable = std::get_if<Callable>(&entity)) {
      for (const Assumed* assumed : callable->assumed) {
        if (assumed->open) all.push_back(assumed);
      }
    }
    const auto* opaque = std::get_if<Opaque>(&entity);
    const auto* error = std::get_if<Error>(&entity);
    if (part.kind == Kind::Script || (opaque != nullptr && in_section(opaque->where)) ||
        (error != nullptr && in_section(error->where()))) {
      refuse(part, fmt::format("surd cannot tell which variables of the Section '{}' uses", part.token));
    }
  }
  return all;
}

}  // namespace surd::coq

#include <fmt/core.h>

#include <memory>
#include <utility>

#include "read/pvs/elaborator.hpp"

namespace surd::pvs {

Subtype Elaborator::bind(const Bindings& bindings) {
  const std::size_t first = bound_.size();
  Subtype all;
  std::vector<Type> bases;
  for (const Binding& binding : bindings) {
    // The names of one binding share its type, which therefore sees none of them.
    const SubtypePtr type = binding_type(binding);
    if (binding.names.empty()) all.parts.push_back({type});
    for (const Name& name : binding.names) all.parts.push_back({type, declare(name, type->base, first)});
    bases.resize(all.parts.size(), type->base);
  }
  if (!bases.empty()) all.base = bases.size() == 1 ? bases[0] : terms_.tuple_type(bases);
  return all;
}

SubtypePtr Elaborator::binding_type(const Binding& binding) {
  if (binding.predicate == nullptr) {
    if (binding.type != nullptr) return subtype(*binding.type);
    const Entry& variable = signatures_.variable(binding.names[0]);
    require_usable(scope_, variable, binding.names[0]);
    return variable.subtype;
  }
  const Name& last = binding.names.back();
  try {
    return restricted({{{last}, binding.type}}, binding.predicate, last.offset);
  } catch (const Error& error) {
    for (const Name& name : binding.names) {
      if (&name == &last || std::string_view(error.what()) != scope_.unknown(name).what()) continue;
      throw Error(error.fault(), error.where(),
                  fmt::format("PVS gives '{0}' and '{1}' this one subtype, so it cannot mention '{0}'; "
                              "give '{0}' a type of its own",
                              name.id, last.id));
    }
    throw;
  }
}

SubtypePtr Elaborator::subtype(const TypeExpr& type) {
  using Kind = TypeExpr::Kind;
  if (type.kind == Kind::Name) return named(type);
  if (type.kind == Kind::Predicate) return satisfying(*type.arguments[0]);
  if (type.kind == Kind::Subtype) return restricted(type.parts, type.arguments[0], type.name.offset);
  if (type.kind == Kind::Tuple && !type.parts.empty())
    return restricted(type.parts, nullptr, type.name.offset);
  // The shape of any other type says why it is refused.
  return finish({signatures_.shape(type).require()}, type.name.offset);
}

SubtypePtr Elaborator::named(const TypeExpr& type) {
  const Name& name = type.name;
  const Entry& entry = signatures_.named_type(name);
  require_usable(scope_, entry, name);
  if (type.arguments.size() != entry.parameters.size()) {
    throw scope_.error(name.offset,
                       fmt::format("the type '{}' takes {} argument{}", name.id, entry.parameters.size(),
                                   entry.parameters.size() == 1 ? "" : "s"));
  }
  const bool needs_site = entry.scope->is_library() && !entry.subtype->parts.empty();
  if (type.arguments.empty() && !needs_site) return entry.subtype;
  Subtype use{entry.subtype->base, {{entry.subtype}}};
  if (needs_site) use.site = scope_.place(name.offset);
  for (const Expr* argument : type.arguments) {
    Term parameter = entry.domain->parts[use.arguments.size()].variable;
    use.arguments.emplace_back(parameter, term(*argument, parameter->type));
  }
  return finish(std::move(use), name.offset);
}

SubtypePtr Elaborator::restricted(const Bindings& bindings, const Expr* predicate, std::size_t offset) {
  const std::size_t outer = bound_.size();
  Subtype type = bind(bindings);
  if (predicate != nullptr) type.conjuncts = conjuncts_of(term(*predicate, terms_.boolean()));
  forget(outer);
  return finish(std::move(type), offset);
}

/// `(p?)` is a subtype of the domain of `p?`.
SubtypePtr Elaborator::satisfying(const Expr& predicate) {
  const Name& name = predicate.name;
  if (is_predicate_literal(predicate)) return restricted(predicate.bindings, predicate.parts[0], name.offset);
  const Entry& entry = signatures_.predicate(predicate);
  require_usable(scope_, entry, name);
  Term subject = terms_.variable("x", entry.domain->base);
  return finish(
      {subject->type, {{finish(*entry.domain, name.offset), subject}}, {call(entry, name, {subject})}},
      name.offset);
}

/// Aliases can describe in a few lines more conditions than memory holds.
SubtypePtr Elaborator::finish(Subtype type, std::size_t offset) const {
  for (const Subtype::Part& part : type.parts) type.size += part.type->size;
  for (Term conjunct : type.conjuncts) type.size += conjunct->size;
  for (const auto& argument : type.arguments) type.size += argument.second->size;
  if (type.size > limits_.height) {
    throw Error(Fault::Limit, scope_.place(offset),
                fmt::format("written out, this type has more than {} parts", limits_.height));
  }
  return std::make_shared<const Subtype>(std::move(type));
}

}  // namespace surd::pvs

#include <fmt/core.h>

#include <algorithm>

#include "core/rewrite.hpp"
#include "read/pvs/elaborator.hpp"
#include "read/pvs/lexer.hpp"

namespace surd::pvs {
namespace {

const Local* find_local(const Context& context, const Name& name) {
  if (name.qualifiers != nullptr || !is_identifier(name.id)) return nullptr;
  constexpr std::size_t kStride = 32;
  const Local* local = context.locals;
  const Local* first_stop = nullptr;
  for (; local != nullptr && local->name != name.id; local = local->outer) {
    if (local->depth % kStride != kStride - 1) continue;
    if (const auto known = local->found.find(name.id); known != local->found.end()) {
      local = known->second;
      break;
    }
    if (first_stop == nullptr) first_stop = local;
  }
  if (first_stop != nullptr) first_stop->found[name.id] = local;
  return local;
}

bool has_actuals(const Name& name) {
  return name.qualifiers != nullptr && !name.qualifiers->actuals.empty();
}

void add_once(std::vector<TermList>& all, const TermList& one) {
  if (std::find(all.begin(), all.end(), one) == all.end()) all.push_back(one);
}

}  // namespace

Context context_of(const Entry& entry, TermList actuals) {
  actuals.resize(entry.scope->formals().size());
  return {entry.scope, entry.position, std::move(actuals)};
}

/// A variable hides every other constant of its name. Only an operator may have no meaning at all.
Choices Elaborator::name(const Name& name, const Context& context, const Shape* wanted, bool applied) {
  const Scope& scope = *context.scope;
  Choices choices;
  if (const Local* local = find_local(context, name)) {
    if (!applied || local->value.shape.is_function()) return {local->value};
    choices.push_back(local->value);
  }
  for (const Entry* entry : scope.visible(Entry::Kind::Value, name, context.position)) {
    const Shape& its = shape(*entry);
    if (applied && its.type != nullptr) {
      choices.push_back({its, nullptr, {}, {}, entry});
    } else {
      choices.push_back(use(*entry, name, context, wanted));
    }
  }
  if (name.id.ends_with('?')) add_recognizers(name, context, choices);
  if (!choices.empty() || (applied && !is_identifier(name.id))) return choices;
  if (!is_identifier(name.id)) throw scope.outside(name.offset, "an operator as a value is");
  const bool is_type = !scope.visible(Entry::Kind::Type, name, context.position).empty();
  throw scope.unknown(name, is_type ? "is a type, not a value" : "");
}

/// Each value `on` of an enumeration comes with a predicate `on?`.
void Elaborator::add_recognizers(Name name, const Context& context, Choices& choices) {
  name.id.remove_suffix(1);
  for (const Entry* entry : context.scope->visible(Entry::Kind::Value, name, context.position)) {
    if (entry->role != Entry::Role::Enumerator) continue;
    const Shape test{nullptr,
                     true,
                     context.scope->outside(name.offset, "higher-order functions are"),
                     {shape(*entry), {terms_.boolean()}}};
    const auto apply = [this, entry](const Values& args, const Location&) {
      return data(recognize(args[0].term, entry->index));
    };
    choices.push_back({test, nullptr, apply, {}, entry});
  }
}

/// For a type or a VAR.
const Entry& Elaborator::nearest(Entry::Kind kind, const Name& name, const Context& context) const {
  const Scope& scope = *context.scope;
  const std::vector<const Entry*> found = scope.visible(kind, name, context.position);
  if (found.empty() && kind == Entry::Kind::Variable)
    throw scope.error(name.offset,
                      fmt::format("'{}' has no type: give it one, or declare it by VAR", name.id));
  if (found.empty()) {
    const bool is_value = !scope.visible(Entry::Kind::Value, name, context.position).empty();
    throw scope.unknown(name, is_value ? "is not a type" : "");
  }
  if (kind == Entry::Kind::Variable) return *found.back();
  if (found.size() > 1 && scope.distance(*found[0]) == scope.distance(*found[1]))
    throw scope.ambiguous(name, *found[0], *found[1]);
  return *found[0];
}

/// The actuals are written, or come from the one instance that is imported, or else from the types around.
Instance Elaborator::instance(const Entry& entry, const Name& name, const Context& context,
                              const std::vector<Instance>& hints) {
  const Scope& home = *entry.scope;
  if (name.qualifiers != nullptr && !name.qualifiers->mappings.empty())
    throw context.scope->outside(name.offset, "theory mappings are");
  if (home.formals().empty()) return {&home};
  for (const Entry* formal : home.formals()) {
    if (formal->kind == Entry::Kind::Type)
      throw home.outside(formal->name.offset, "a type as a theory parameter is");
    shape(*formal).require();
  }
  generic_.insert(home.path());
  if (has_actuals(name)) return {&home, actuals(home, name, context)};
  if (&home == context.scope) return {&home, context.actuals};
  for (const Scope::Import& import : context.scope->imports()) {
    if (name.qualifiers != nullptr && !import.alias.empty() && import.alias == name.qualifiers->theory &&
        has_actuals(*import.target))
      return {&home, actuals(home, *import.target, {context.scope, import.position, context.actuals})};
  }
  std::vector<TermList> found = imported(home, context);
  if (found.size() != 1) {
    std::vector<TermList> inferred;
    for (const Instance& hint : hints) {
      if (hint.theory == &home && hint.complete()) add_once(inferred, hint.actuals);
    }
    if (found.empty() ||
        (inferred.size() == 1 && std::find(found.begin(), found.end(), inferred[0]) != found.end()))
      found = inferred;
  }
  if (found.size() == 1) return {&home, found[0]};
  throw Error::unsupported(
      context.scope->place(name.offset),
      fmt::format("'{0}' is ambiguous: give the parameters of {1}, as in {0}[...]", name.id, home.name()));
}

/// As dags, so that equal actuals are the same terms.
TermList Elaborator::actuals(const Scope& theory, const Name& name, const Context& context) {
  const ExprList& written = name.qualifiers->actuals;
  if (written.size() != theory.formals().size()) {
    throw context.scope->error(name.offset,
                               fmt::format("{} has {} parameter(s)", theory.name(), theory.formals().size()));
  }
  TermList all;
  for (const Entry* formal : theory.formals())
    all.push_back(term(*written[all.size()], context, shape(*formal).require()));
  return Substitution(terms_)(all);
}

/// The instances of `theory` that the imports before a place bring in.
const std::vector<TermList>& Elaborator::imported(const Scope& theory, const Context& context) {
  const auto key = std::tuple(&theory, context.scope, context.position, context.actuals);
  if (const auto known = instances_.find(key); known != instances_.end()) return known->second;
  std::vector<TermList> found;
  for (const Scope::Import& import : context.scope->imports()) {
    if (import.position >= context.position) break;
    if (import.theory != &theory && !import.theory->passes_on(theory)) continue;
    Instance next{import.theory, TermList(import.theory->formals().size())};
    try {
      if (has_actuals(*import.target))
        next.actuals =
            actuals(*import.theory, *import.target, {context.scope, import.position, context.actuals});
    } catch (const Error& error) {
      if (!error.is_unsupported()) throw;
    }
    if (import.theory != &theory) {
      for (const TermList& each : imported(theory, {import.theory, Scope::kEnd, next.actuals}))
        add_once(found, each);
    } else if (next.complete()) {
      add_once(found, next.actuals);
    }
  }
  return instances_[key] = std::move(found);
}

/// The entry's name as any theory can write it.
Phrase Elaborator::reference(const Entry& entry, const Instance& instance) {
  Phrase phrase;
  if (instance.actuals.empty() && entry.scope->is_unique(entry)) return phrase << entry.name.id;
  phrase << entry.scope->name();
  for (const Term& actual : instance.actuals)
    phrase << (&actual == instance.actuals.data() ? "[" : ", ") << actual;
  return phrase << (instance.actuals.empty() ? "." : "].") << entry.name.id;
}

/// The variables down to `siblings_end` are bound together with this one, and must have other names.
void Elaborator::bind(Context& context, const Name& name, Value value, const Local* siblings_end) {
  if (!is_identifier(name.id))
    throw context.scope->outside(name.offset, "an operator or a number as a variable is");
  for (const Local* sibling = context.locals; sibling != siblings_end; sibling = sibling->outer) {
    if (sibling->name == name.id && name.id != "_")
      throw context.scope->error(name.offset, fmt::format("'{}' is bound twice", name.id));
  }
  value.entry = nullptr;
  context.locals = &locals_.emplace_back(Local{name.id, std::move(value), context.locals});
}

Context Elaborator::bind(Context context, const Bindings& bindings, const Values& values) {
  const Local* outer = context.locals;
  auto next = values.begin();
  for (const Binding& binding : bindings) {
    if (binding.names.empty()) ++next;
    for (const Name& each : binding.names) bind(context, each, *next++, outer);
  }
  return context;
}

}  // namespace surd::pvs

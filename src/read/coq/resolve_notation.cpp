// The part of the resolver that follows scopes and writes out the user's notations.
#include <fmt/core.h>

#include <algorithm>

#include "read/coq/resolver.hpp"

namespace surd::coq {
namespace {

using Kind = Expr::Kind;

// Notations that use each other can double a term with each line.
constexpr std::size_t kMostExpansions = 400'000;

std::string_view shape_of(const Expr& expr) {
  return expr.kind == Kind::Number ? kNumberShape : expr.key;
}

std::string subject(const Expr& expr) {
  return expr.kind == Kind::Number ? "this number" : fmt::format("'{}'", expr.token);
}

/// Whether a scope with numbers of its own gives the shape a meaning.
bool is_taken_by(std::string_view scope, std::string_view shape) {
  if (!has_other_numbers(scope) || shape == "_ ²") return false;
  if (shape == "- _") return scope != "nat_scope" && scope != "N_scope" && scope != "positive_scope";
  if (shape == "/ _") return scope.starts_with("Q") || scope.starts_with("C");
  return standard_notation(shape, kRealScope) != nullptr ||
         (shape.ends_with("? _") && shape.find_first_not_of("_ <=>?") == std::string_view::npos);
}

std::optional<Entity> meaning_in(std::string_view scope, const Expr& expr, bool naturals) {
  const std::string_view shape = shape_of(expr);
  const Table<Table<Entity>>& notations = expr.source->visible->notations;
  if (const auto meanings = notations.find(shape); meanings != notations.end()) {
    if (const auto found = meanings->second.find(scope); found != meanings->second.end()) {
      const auto* opaque = std::get_if<Opaque>(&found->second);
      if (opaque == nullptr) return found->second;
      refuse(expr, outside(fmt::format("here {} is the notation declared at {}, which", subject(expr),
                                       opaque->where.text())));
    }
  }
  if (is_taken_by(scope, shape) && !(naturals && standard_notation(shape, scope) != nullptr)) {
    refuse(expr, fmt::format("Coq reads {} in {} here, not in R_scope; write 'Open Scope R_scope.' or use %R",
                             subject(expr), scope));
  }
  if (const Standard* standard = standard_notation(shape, scope); standard != nullptr) return standard;
  return std::nullopt;
}

[[noreturn]] void unknown_notation(const Expr& expr) {
  const bool boolean = standard_notation(expr.key, kBoolScope) != nullptr;
  if (!boolean && !expr.token.ends_with("?") && standard_notation(shape_of(expr), kRealScope) == nullptr)
    refuse(expr, fmt::format("'{}' is not a notation that surd reads in the open scopes", expr.token));
  const char* needs = expr.token.ends_with("?") ? "'Require Import SurdRules.' and R_scope"
                      : boolean                 ? "'Open Scope bool_scope.' or %bool"
                                                : "'Open Scope R_scope.' or %R";
  refuse(expr, fmt::format("{} has no meaning here; it needs {}", subject(expr), needs));
}

}  // namespace

Entity Resolver::meaning(const Expr& expr, Scopes scopes) const {
  const Environment& visible = *expr.source->visible;
  const auto in = [&](std::string_view scope) { return meaning_in(scope, expr, session_.naturals); };
  std::optional<Entity> found;
  if (!scopes.expected.empty()) found = in(scopes.expected);
  if (scopes.delimited != nullptr) {
    for (const auto& [scope, source] : *scopes.delimited) {
      // A "%" around the use of a notation does not reach into its body.
      if (!found && (source == expr.source || !expr.source->notation)) found = in(scope);
    }
  }
  for (auto scope = visible.scopes.rbegin(); !found && scope != visible.scopes.rend(); ++scope) {
    if (scope->open) found = in(scope->name);
  }
  if (!found && visible.open_ended) found = in(kBoolScope);
  if (!found) unknown_notation(expr);
  return std::move(*found);
}

const Standard& Resolver::notation(const Expr& expr, Scopes scopes) const {
  return *std::get<const Standard*>(meaning(expr, scopes));
}

Scopes Resolver::delimit(const Expr& expr, Scopes scopes) {
  const auto own = session_.scope_keys.find(expr.key);
  const std::string_view scope = own != session_.scope_keys.end() ? own->second : scope_of_key(expr.key);
  if (scope.empty()) refuse(expr, outside(fmt::format("the scope %{}", expr.key)));
  const Scopes::Delimiter delimiter{scope, expr.source};
  std::vector<Scopes::Delimiter> list =
      scopes.delimited != nullptr ? *scopes.delimited : std::vector{delimiter};
  std::erase(list, delimiter);
  list.insert(list.begin(), delimiter);
  return {{}, &*delimited_.insert(std::move(list)).first};
}

const Expr& Resolver::applied(const Expr& function, const std::vector<const Expr*>& arguments) {
  if (arguments.empty()) return function;
  Expr& call = pool_.emplace_back(
      function.kind == Kind::Apply ? function
                                   : Expr{Kind::Apply, 1, function.token, {}, {&function}, function.source});
  call.parts.insert(call.parts.end(), arguments.begin(), arguments.end());
  return call;
}

const Expr& Resolver::given(const Expr& where, const Draft* variable) {
  return pool_.emplace_back(Expr{Kind::Given, 1, where.token, {}, {}, where.source, variable});
}

const Expr& Resolver::instantiate(const Expr& part, const Macro& macro,
                                  const std::vector<const Expr*>& arguments) {
  if (part.parts.empty()) {
    const auto variable = std::find(macro.variables.begin(), macro.variables.end(), part.token);
    return variable == macro.variables.end()
               ? part
               : *arguments[static_cast<std::size_t>(variable - macro.variables.begin())];
  }
  ++expansions_;
  Expr& copy = pool_.emplace_back(part);
  for (const Expr*& inner : copy.parts) inner = &instantiate(*inner, macro, arguments);
  return copy;
}

const Expr& Resolver::expand(const Expr& expr, Scopes& scopes) {
  for (const Expr* now = &expr;;) {
    const Expr& head = now->head();
    std::vector<const Expr*> arguments;
    if (now->kind == Kind::Apply) arguments.assign(now->parts.begin() + 1, now->parts.end());
    if (head.kind == Kind::Apply) {
      now = &applied(head, arguments);
      continue;
    }
    const bool own = head.kind == Kind::Notation && head.source->visible->notations.contains(head.key);
    const std::optional<Entity> entity = own ? meaning(head, scopes) : find(head);
    const auto* const* found = held<const Macro*>(entity);
    if (found == nullptr) return *now;
    if (++expansions_ > kMostExpansions)
      throw Error(Fault::Limit, place(expr), "this term is too large once its notations are written out");
    const Macro& macro = **found;
    if (own) arguments.insert(arguments.begin(), head.parts.begin(), head.parts.end());
    if (arguments.size() < macro.variables.size())
      fail(head, fmt::format("the abbreviation '{}' lacks an argument", head.token));
    const Expr& body = instantiate(*macro.body, macro, arguments);
    arguments.erase(arguments.begin(),
                    arguments.begin() + static_cast<std::ptrdiff_t>(macro.variables.size()));
    if (body.source == &macro.source) scopes = scopes.operand();
    now = &applied(body, arguments);
  }
}

}  // namespace surd::coq

#include "read/coq/resolver.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

std::string_view shape_of(const Expr& expr) {
  return expr.kind == Kind::Number ? kNumberShape : expr.key;
}

std::string subject(const Expr& expr) {
  return expr.kind == Kind::Number ? "this number" : fmt::format("'{}'", expr.token);
}

/// Whether a scope with numbers of its own gives the shape a meaning.
bool is_taken_by(std::string_view scope, std::string_view shape) {
  if (!has_other_numbers(scope) || shape == "_ && _" || shape == "_ || _" || shape == "_ ²") return false;
  if (shape == "- _") return scope != "nat_scope" && scope != "N_scope" && scope != "positive_scope";
  if (shape == "/ _") return scope.starts_with("Q") || scope.starts_with("C");
  return true;
}

const Standard* standard_in(const std::optional<Entity>& entity) {
  const auto* standard = entity ? std::get_if<const Standard*>(&*entity) : nullptr;
  return standard != nullptr ? *standard : nullptr;
}

}  // namespace

const Callable& Session::library_function(const Standard& standard) {
  const auto found = library.find(standard.name);
  if (found != library.end()) return found->second;
  const Callable callable{define_library(terms, standard), std::vector(standard.operands.size(), kRealScope)};
  return library.emplace(standard.name, callable).first->second;
}

void refuse_proposition(const SourcePtr& file, const Expr& expr) {
  if (expr.kind != Kind::Notation) return;
  const Token symbol{Token::Kind::Symbol, expr.token};
  if (symbol.is("->"))
    fail(file, expr.token, "a function type or a proposition is outside the subset that surd reads");
  if (symbol.is_any({"<", "<=", ">", ">=", "=", "<>", "/\\", "\\/", "<->", "~"})) {
    fail(file, expr.token,
         fmt::format("'{}' makes a proposition; surd reads tests of type bool and deciders such as Rlt_dec",
                     expr.token));
  }
}

Resolver::Resolver(Session& session, SourcePtr file, const Environment& visible)
    : session_(session), file_(std::move(file)), visible_(visible) {}

void Resolver::bind(std::string_view name, const Draft* variable) {
  if (name == "_") return;
  locals_[name].push_back(variable);
  bound_.push_back(name);
}

void Resolver::unbind(std::size_t mark) {
  for (; bound_.size() > mark; bound_.pop_back()) locals_[bound_.back()].pop_back();
}

bool Resolver::is_local(const Expr& name) const {
  const auto found = locals_.find(name.token);
  return found != locals_.end() && !found->second.empty();
}

const Draft* Resolver::local(const Expr& name) const {
  if (!is_local(name)) return nullptr;
  const Draft* variable = locals_.at(name.token).back();
  if (variable == nullptr) fail(file_, name.token, fmt::format("'{}' is a proof, not a value", name.token));
  return variable;
}

std::optional<Entity> Resolver::find(std::string_view name) const {
  const std::size_t dot = name.rfind('.');
  if (dot == std::string_view::npos) {
    if (const auto found = visible_.names.find(name); found != visible_.names.end()) return found->second;
    const Standard* known = find_standard({}, name);
    if (known == nullptr || known->is_surds()) return std::nullopt;
    if (known->in_prelude() || known->form == Form::Outside || visible_.open_ended) return known;
    return std::nullopt;
  }
  const std::string_view qualifier = name.substr(0, dot);
  const std::string_view base = name.substr(dot + 1);
  const Standard* known = find_standard(qualifier, base);
  const std::size_t inner = qualifier.rfind('.');
  if (known != nullptr && inner != std::string_view::npos) return known;
  const auto modules = session_.modules.find(qualifier.substr(inner + 1));
  if (modules != session_.modules.end()) {
    for (std::size_t i = modules->second.size(); i > 0; --i) {
      const Table<Entity>& own = modules->second[i - 1]->own;
      if (const auto found = own.find(base); found != own.end()) return found->second;
    }
  }
  if (known != nullptr) return known;
  return std::nullopt;
}

void Resolver::unknown_name(const Expr& name) const {
  if (name.token == "_") fail(file_, name.token, "a hole '_' is outside the subset that surd reads");
  std::string hint;
  if (const Standard* known = find_standard({}, name.token); known != nullptr) {
    hint = fmt::format("; it needs 'Require Import {}'", known->module.substr(0, known->module.find('.')));
  } else if (!session_.missing.empty()) {
    const std::size_t others = session_.missing.size() - 1;
    hint = fmt::format(
        "; surd did not read {}{}: it follows only plain names of files in the same folder or a -I folder",
        session_.missing.front(), others == 0 ? "" : fmt::format(" and {} more", others));
  }
  fail(file_, name.token, fmt::format("unknown name '{}'{}", name.token, hint));
}

Entity Resolver::global(const Expr& name) const {
  std::optional<Entity> entity = find(name.token);
  if (!entity) unknown_name(name);
  if (const auto* error = std::get_if<Error>(&*entity)) throw Error(*error);
  if (const auto* opaque = std::get_if<Opaque>(&*entity)) {
    fail(file_, name.token,
         fmt::format("'{}' comes from the {} at {}, which is outside the subset that surd reads", name.token,
                     opaque->keyword, opaque->where.text()));
  }
  if (const Standard* known = standard_in(entity); known != nullptr && known->form == Form::Outside) {
    fail(file_, name.token, fmt::format("'{}' is outside the subset that surd reads", name.token));
  }
  return std::move(*entity);
}

const Standard* Resolver::constructor(const Expr& name) const {
  const Standard* known = name.kind == Kind::Name ? standard_in(find(name.token)) : nullptr;
  if (known == nullptr) return nullptr;
  const bool constructs = known->is(Op::True) || known->is(Op::False) || known->form == Form::Pair ||
                          known->form == Form::Left || known->form == Form::Right;
  return constructs ? known : nullptr;
}

const Standard* Resolver::standard(const Expr& expr) const {
  return expr.kind == Kind::Name && !is_local(expr) ? standard_in(find(expr.token)) : nullptr;
}

const Standard* Resolver::notation_in(std::string_view scope, const Expr& expr) const {
  const std::string_view shape = shape_of(expr);
  if (const auto meanings = visible_.notations.find(shape); meanings != visible_.notations.end()) {
    if (const auto found = meanings->second.find(scope); found != meanings->second.end()) {
      const auto* opaque = std::get_if<Opaque>(&found->second);
      if (opaque == nullptr) return std::get<const Standard*>(found->second);
      fail(file_, expr.token,
           fmt::format("here {} is the notation declared at {}, which is outside the subset that surd reads",
                       subject(expr), opaque->where.text()));
    }
  }
  if (is_taken_by(scope, shape)) {
    fail(file_, expr.token,
         fmt::format("Coq reads {} in {} here, not in R_scope; write 'Open Scope R_scope.' or use %R",
                     subject(expr), scope));
  }
  return standard_notation(shape, scope);
}

void Resolver::unknown_notation(const Expr& expr) const {
  const char* needs = expr.token.ends_with("?")                  ? "'Require Import SurdRules.' and R_scope"
                      : expr.token == "&&" || expr.token == "||" ? "'Open Scope bool_scope.' or %bool"
                                                                 : "'Open Scope R_scope.' or %R";
  fail(file_, expr.token, fmt::format("{} has no meaning here; it needs {}", subject(expr), needs));
}

const Standard& Resolver::notation(const Expr& expr, Scopes scopes) const {
  refuse_proposition(file_, expr);
  const Standard* found = scopes.expected.empty() ? nullptr : notation_in(scopes.expected, expr);
  if (scopes.delimited != nullptr) {
    for (const std::string_view scope : *scopes.delimited) {
      if (found == nullptr) found = notation_in(scope, expr);
    }
  }
  for (auto scope = visible_.scopes.rbegin(); found == nullptr && scope != visible_.scopes.rend(); ++scope) {
    if (scope->open) found = notation_in(scope->name, expr);
  }
  if (found == nullptr && visible_.open_ended) found = notation_in(kBoolScope, expr);
  if (found == nullptr) unknown_notation(expr);
  return *found;
}

Scopes Resolver::delimit(const Expr& expr, Scopes scopes) {
  const std::string_view scope = scope_of_key(expr.key);
  if (scope.empty()) {
    fail(file_, expr.token, fmt::format("the scope %{} is outside the subset that surd reads", expr.key));
  }
  std::vector<std::string_view> list = scopes.delimited != nullptr ? *scopes.delimited : std::vector{scope};
  std::erase(list, scope);
  list.insert(list.begin(), scope);
  return {{}, &*delimited_.insert(std::move(list)).first};
}

bool Resolver::is_type(const Expr& expr) const {
  const Expr* first = &expr;
  while (first->kind == Kind::Delimit || first->kind == Kind::Apply || first->key == "_ * _") {
    first = first->parts[0];
  }
  if (first->kind != Kind::Name || is_local(*first)) return false;
  const std::optional<Entity> entity = find(first->token);
  const Standard* known = standard_in(entity);
  if (known == nullptr) return entity && std::holds_alternative<Type>(*entity);
  return known->form == Form::RealType || known->form == Form::BoolType || known->form == Form::Product;
}

bool Resolver::is_sort(const Expr& expr) const {
  const Standard* known = standard(expr);
  return known != nullptr && known->form == Form::Sort;
}

Type Resolver::type(const Expr& expr, Scopes scopes) {
  Terms& terms = session_.terms;
  if (expr.kind == Kind::Delimit) return type(expr[0], delimit(expr, scopes));
  if (expr.kind == Kind::Name && is_local(expr)) {
    fail(file_, expr.token, fmt::format("here '{}' is a variable, not a type", expr.token));
  }
  const Expr& head = expr.kind == Kind::Apply ? expr[0] : expr;
  if (head.kind == Kind::Name) {
    const Entity entity = global(head);
    if (const auto* alias = std::get_if<Type>(&entity); alias != nullptr && &head == &expr) return *alias;
  }
  if (const std::string_view scope = scope_of_type(expr); !scope.empty()) {
    return scope == kRealScope ? terms.real() : terms.boolean();
  }
  refuse_proposition(file_, expr);
  const Standard* maker = expr.key == "_ * _" ? &notation(expr, scopes) : standard(head);
  const std::size_t first = expr.kind == Kind::Apply ? 1 : 0;
  if (maker == nullptr || maker->form != Form::Product || expr.parts.size() != first + 2) {
    fail(file_, expr.token,
         expr.key == "_ * _" ? "Coq reads this '*' as a product of numbers; write %type after the product"
                             : "expected a type made of R, bool and products");
  }
  return terms.tuple_type(
      {type(expr[first], scopes.operand(kTypeScope)), type(expr[first + 1], scopes.operand(kTypeScope))});
}

std::string_view Resolver::scope_of_type(const Expr& type) const {
  if (type.kind == Kind::Delimit) return scope_of_type(type[0]);
  const Standard* known = standard(type);
  if (known != nullptr && known->form == Form::RealType) return kRealScope;
  return known != nullptr && known->form == Form::BoolType ? kBoolScope : std::string_view();
}

}  // namespace surd::coq

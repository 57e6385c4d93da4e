// The part of the resolver that reads types.
#include <fmt/core.h>

#include "read/coq/resolver.hpp"

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

constexpr std::string_view kArrow = "_ -> _";

}  // namespace

std::string_view scope_of(const CoqType* type) {
  if (type->kind == CoqType::Kind::Prop) return kTypeScope;
  if (type->kind == CoqType::Kind::Natural) return kNatScope;
  return type->kind == CoqType::Kind::Real ? kRealScope : type->kind == CoqType::Kind::Bool ? kBoolScope : "";
}

bool Resolver::is_type(const Expr& expr) {
  const Expr* first = &expr;
  while (first->kind == Kind::Delimit || first->kind == Kind::Apply || first->key == "_ * _" ||
         first->key == kArrow) {
    first = first->parts[0];
  }
  const std::optional<Entity> entity = find(*first);
  if (const auto* macro = held<const Macro*>(entity)) return is_type(*(*macro)->body);
  const Standard* known = standard_in(entity);
  if (known == nullptr) return entity && std::holds_alternative<TypeName>(*entity);
  return known->form == Form::RealType || known->form == Form::BoolType || known->form == Form::PropType ||
         known->form == Form::Product || known->form == Form::OptionType || known->form == Form::NatType;
}

bool Resolver::is_sort(const Expr& expr) const {
  const Standard* known = standard(expr);
  return known != nullptr && known->form == Form::Sort;
}

bool Resolver::is_proposition(const Expr& expr) {
  Scopes scopes{kTypeScope};
  const Expr& plain = expand(expr, scopes);
  if (plain.kind == Kind::Delimit || plain.key == kArrow) return is_proposition(*plain.parts.back());
  const std::optional<Entity> entity = find(plain.head());
  if (const auto* callable = held<Callable>(entity))
    return callable->function->coq->result == session_.types.proposition();
  const Standard* known = standard_in(entity);
  for (const std::string_view scope : {kTypeScope, kRealScope}) {
    if (known == nullptr && plain.kind == Kind::Notation) known = standard_notation(plain.key, scope);
  }
  return known != nullptr &&
         (known->form == Form::Logic || known->form == Form::Chain || known->form == Form::Equality);
}

Signature Resolver::signature(const Expr& written, Scopes scopes) {
  Types& types = session_.types;
  const Expr& expr = expand(written, scopes);
  if (expr.kind == Kind::Delimit) return signature(expr[0], delimit(expr, scopes));
  if (expr.kind == Kind::Decision) return {types.decision()};
  if (expr.key == kArrow) {
    const CoqType* domain = type(expr[0], scopes.operand(kTypeScope));
    Signature rest = signature(expr[1], scopes.operand(kTypeScope));
    rest.domains.insert(rest.domains.begin(), domain);
    return rest;
  }
  const Expr& head = expr.head();
  if (head.kind == Kind::Name) {
    if (local_entry(head) != nullptr)
      refuse(head, fmt::format("here '{}' is a variable, not a type", head.token));
    const Entity entity = global(head);
    if (const auto* name = std::get_if<TypeName>(&entity); name != nullptr && &head == &expr)
      return name->signature;
  }
  const Standard* maker = expr.key == "_ * _" ? &notation(expr, scopes) : standard(head);
  const std::size_t first = expr.kind == Kind::Apply ? 1 : 0;
  if (maker != nullptr && expr.parts.size() == first + maker->operands.size()) {
    const auto part = [&](std::size_t i) { return type(expr[first + i], scopes.operand(kTypeScope)); };
    switch (maker->form) {
      case Form::RealType: return {types.real()};
      case Form::BoolType: return {types.boolean()};
      case Form::NatType: return {types.natural()};
      case Form::PropType: return {types.proposition()};
      case Form::OptionType: return {types.option(part(0))};
      case Form::Product: {
        const CoqType* left = part(0);
        return {types.pair(left, part(1))};
      }
      default: break;
    }
  }
  if (expr.key == "_ * _")
    fail(expr, "Coq reads this '*' as a product of numbers; write %type after the product");
  refuse(expr, "expected a type made of R, bool, products, options, records and enumerations");
}

const CoqType* Resolver::type(const Expr& expr, Scopes scopes) {
  const Signature found = signature(expr, scopes);
  if (!found.domains.empty()) refuse(expr, outside("a function as a value"));
  if (!found.result->is_data()) refuse(expr, outside("a proposition or a decision as a value"));
  return found.result;
}

std::string_view Resolver::scope_of_type(const Expr& written) {
  Scopes scopes{kTypeScope};
  const Expr& type = expand(written, scopes);
  if (type.kind == Kind::Delimit) return scope_of_type(type[0]);
  const std::optional<Entity> entity = find(type);
  if (const auto* name = held<TypeName>(entity)) return *name->scope;
  const Standard* known = standard_in(entity);
  if (known == nullptr) return {};
  if (known->form == Form::PropType) return kTypeScope;
  if (known->form == Form::NatType) return kNatScope;
  return known->form == Form::RealType ? kRealScope : known->form == Form::BoolType ? kBoolScope : "";
}

}  // namespace surd::coq

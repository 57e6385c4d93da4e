#include "read/coq/checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/coq/builtin.hpp"
#include "read/literal.hpp"

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

/// How many arguments a use of the entity has.
std::size_t arity(const Entity& entity) {
  if (const auto* callable = std::get_if<Callable>(&entity)) {
    const auto open = std::count_if(callable->assumed.begin(), callable->assumed.end(),
                                    [](const Assumed* assumed) { return assumed->open; });
    return callable->scopes.size() - static_cast<std::size_t>(open);
  }
  if (const auto* constructor = std::get_if<Constructor>(&entity)) return constructor->type->fields.size();
  if (const auto* standard = std::get_if<const Standard*>(&entity)) return (*standard)->operands.size();
  return std::holds_alternative<Projection>(entity) ? 1 : 0;
}

void add_type(const CoqType* type, std::vector<const CoqType*>& types) {
  if (!type->own || !type->is_data() || std::find(types.begin(), types.end(), type) != types.end()) return;
  for (const CoqType* part : type->parts) add_type(part, types);
  types.push_back(type);
}

}  // namespace

const Standard* Checker::Application::standard(Form form) const {
  const auto* known = std::get_if<const Standard*>(&function);
  return known != nullptr && (*known)->form == form ? *known : nullptr;
}

Checker::Checker(Session& session, Resolver& resolver, Inference& inference, Allowance& allowance)
    : session_(session),
      resolver_(resolver),
      inference_(inference),
      allowance_(allowance),
      real_(inference.of(session.types.real())),
      bool_(inference.of(session.types.boolean())),
      prop_(inference.of(session.types.proposition())),
      decision_(inference.of(session.types.decision())),
      nat_(inference.of(session.types.natural())) {}

Draft* Checker::make(Op op, const Expr& at, Shape* shape, Drafts args) {
  allowance_.spend(at);
  return &drafts_.emplace_back(Draft{.op = op, .at = &at, .shape = shape, .args = std::move(args)});
}

const Draft* Checker::named(std::string_view name, const Expr& at, Shape* shape) {
  Draft* draft = make(Op::Variable, at, shape);
  draft->name = name;
  return draft;
}

void Checker::describe(CoqForm& form, Lowering& lowering) const {
  form.twin = form.twin || twin_;
  form.notations = resolver_.has_expanded();
  for (const Draft& draft : drafts_) {
    const CoqType* type = lowering.type_of(draft);
    // A decider of the standard library that is tested on the spot needs no twin.
    form.twin = form.twin || (type->own && type != session_.types.decision());
    add_type(type, form.types);
    if (draft.callee == nullptr) continue;
    const CoqForm& callee = *draft.callee->coq;
    form.twin = form.twin || callee.twin;
    if (draft.note != Draft::Note::Inlined) continue;
    form.notations = form.notations || callee.notations;
    for (const CoqType* inner : callee.types) add_type(inner, form.types);
  }
}

void Checker::require(const Expr& expr, Shape* found, Shape* wanted) {
  if (inference_.unify(found, wanted)) return;
  if (inference_.known(found, CoqType::Kind::Decision) != nullptr)
    fail(expr, "type error: a decider is not a bool; it can be the test of an if or a match");
  fail(expr, fmt::format("type error: expected {}, found {}", inference_.describe(wanted),
                         inference_.describe(found)));
}

const Draft* Checker::check(const Expr& expr, Shape* wanted, Scopes scopes) {
  const Draft* draft = coerced(infer(expr, scopes), wanted);
  require(expr, draft->shape, wanted);
  return draft;
}

const Draft* Checker::infer(const Expr& written, Scopes scopes) {
  const Expr& expr = resolver_.expand(written, scopes);
  const Operands parts(expr.parts);
  switch (expr.kind) {
    case Kind::Name:
      if (const Draft* local = resolver_.local(expr); local != nullptr) return local;
      return apply(expr, scopes);
    case Kind::Given: return expr.given;
    case Kind::Apply:
    case Kind::Notation: return apply(expr, scopes);
    case Kind::Number: return number(expr, scopes);
    case Kind::Pair: return pair(expr, parts, scopes);
    case Kind::Record: {
      const auto [type, fields] = record_fields(expr);
      return construct(expr, {type, 0}, fields, scopes);
    }
    case Kind::Delimit: return infer(expr[0], resolver_.delimit(expr, scopes));
    case Kind::Cast: {
      // Coq 8.16 takes the scope from the type only when the cast is a whole body; surd always does.
      const std::string_view scope = resolver_.scope_of_type(expr[1]);
      return check(expr[0], scope == kTypeScope ? prop_ : inference_.of(resolver_.type(expr[1])),
                   scopes.operand(scope));
    }
    case Kind::Let: return destructure(parts.first(1), parts.subspan(1, 1), expr[2], scopes);
    case Kind::If: return conditional(expr, scopes);
    case Kind::Match: return match(expr, scopes);
    case Kind::List: refuse(expr, outside("a list"));
    case Kind::Script: refuse(expr, outside("a term that a tactic makes"));
    case Kind::Decision:
    case Kind::Parts:
    case Kind::Binder:
    case Kind::Clause: break;
  }
  refuse(expr, "this is a type or a pattern, where surd reads only values");
}

const Draft* Checker::number(const Expr& expr, Scopes scopes) {
  if (resolver_.notation(expr, scopes).is_of_nat()) return natural_literal(expr);
  if (expr.token.find_first_of("xX") != std::string_view::npos) refuse(expr, outside("a hexadecimal number"));
  std::string digits = std::string(expr.key).append(expr.token);
  std::erase(digits, '_');
  Draft* draft = make(Op::Number, expr, real_);
  draft->literal = decimal_literal(session_.terms, digits, place(expr), session_.limits);
  return draft;
}

const Draft* Checker::constant(const Expr& at, int value) {
  Draft* draft = make(Op::Number, at, real_);
  draft->literal = session_.terms.integer(value);
  return draft;
}

Checker::Application Checker::application(const Expr& expr, Scopes scopes) {
  if (expr.kind == Kind::Notation) return {&expr, &resolver_.notation(expr, scopes), expr.parts};
  const Expr& head = expr.head();
  if (head.kind != Kind::Name || resolver_.local(head) != nullptr) {
    const Draft* local = head.kind == Kind::Name ? resolver_.local(head) : nullptr;
    if (head.kind == Kind::Number || (local != nullptr && inference_.resolve(local->shape) != nullptr))
      fail(head, "type error: this is applied to an argument, but is not the name of a function");
    refuse(head, outside("a function as a value"));
  }
  Application use{&head, resolver_.global(head), Operands(expr.parts).subspan(&head == &expr ? 0 : 1)};
  if (resolver_.is_type(head) || resolver_.is_sort(head))
    refuse(head, fmt::format("'{}' is a type, where surd reads only values", head.token));
  const std::size_t count = arity(use.function);
  const bool typed = use.standard(Form::Some) != nullptr || use.standard(Form::None) != nullptr;
  if (head.key == "@" && !typed && std::holds_alternative<const Standard*>(use.function))
    refuse(head, outside("an implicit argument"));
  if (count + (typed && head.key == "@" ? 1 : 0) != use.operands.size()) {
    fail(head, fmt::format("'{}' takes {} argument{}, but has {}", head.token, count, count == 1 ? "" : "s",
                           use.operands.size()));
  }
  return use;
}

const Draft* Checker::apply(const Expr& expr, Scopes scopes) {
  if (calls_itself(expr)) return own_call(expr, scopes);
  const Application use = application(expr, scopes);
  if (const auto* callable = std::get_if<Callable>(&use.function)) return call(use, *callable, scopes);
  if (const auto* constructor = std::get_if<Constructor>(&use.function))
    return construct(*use.head, *constructor, use.operands, scopes);
  if (const auto* projection = std::get_if<Projection>(&use.function))
    return field(*use.head, check(*use.operands[0], inference_.of(projection->type), scopes.operand()),
                 *projection);
  if (const auto* assumed = std::get_if<const Assumed*>(&use.function)) {
    if ((*assumed)->type == nullptr) refuse(expr, fmt::format("'{}' is a proof, not a value", expr.token));
    return assume(**assumed, expr);
  }
  return apply_standard(use, *std::get<const Standard*>(use.function), scopes);
}

const Draft* Checker::assume(const Assumed& assumed, const Expr& at) {
  if (const auto found = assumed_.find(&assumed); found != assumed_.end()) return found->second;
  for (const Assumed* needed : assumed.needs) assume(*needed, at);
  return assumed_[&assumed] =
             assumed.type == nullptr ? nullptr : named(assumed.name, at, inference_.of(assumed.type));
}

void Checker::pass_over(const Expr& expr) {
  for (const Assumed* assumed : resolver_.mentioned(expr)) assume(*assumed, expr);
}

const Draft* Checker::call(const Application& use, const Callable& callable, Scopes scopes) {
  const CoqForm& form = *callable.function->coq;
  Draft* draft = make(Op::Call, *use.head, inference_.of(form.result));
  draft->callee = callable.function;
  if (callable.inlined) draft->note = Draft::Note::Inlined;
  auto operand = use.operands.begin();
  for (std::size_t i = 0; i < form.parameters.size(); ++i) {
    if (i < callable.assumed.size() && callable.assumed[i]->open) {
      if (const Draft* variable = assume(*callable.assumed[i], *use.head)) draft->args.push_back(variable);
    } else if (form.parameters[i] == nullptr) {
      pass_over(**operand++);
    } else {
      draft->args.push_back(
          check(**operand++, inference_.of(form.parameters[i]), scopes.operand(callable.scopes[i])));
    }
  }
  return draft;
}

const Draft* Checker::apply_standard(const Application& use, const Standard& standard, Scopes scopes) {
  switch (standard.form) {
    case Form::Operator:
    case Form::Inverse:
    case Form::Logic:
    case Form::Decider:
    case Form::ThreeWay: return operation(use, standard, scopes);
    case Form::Chain: return chain(use, standard, scopes);
    case Form::Equality: return equality(use, standard, scopes);
    case Form::Zero: return constant(*use.head, 0);
    case Form::NatZero: return natural(*use.head, 0);
    case Form::One: return constant(*use.head, 1);
    case Form::Integer: return integer(use, scopes);
    case Form::Power: return power(use, scopes);
    case Form::Pair: return pair(*use.head, use.operands, scopes);
    case Form::First: return half(use, 0, scopes);
    case Form::Second: return half(use, 1, scopes);
    case Form::Some:
    case Form::None: return option(use, scopes);
    case Form::Library: return call(use, std::get<Callable>(library_entity(session_, standard)), scopes);
    case Form::StackSign: return stack_sign(use, scopes);
    default: refuse(*use.head, outside(fmt::format("this use of '{}'", use.head->token)));
  }
}

}  // namespace surd::coq

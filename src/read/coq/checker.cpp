#include "read/coq/checker.hpp"

#include <fmt/core.h>

#include "read/literal.hpp"

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

std::string digits_of(const Expr& number) {
  std::string text = std::string(number.key).append(number.token);
  std::erase(text, '_');
  return text;
}

}  // namespace

const Standard* Checker::Application::standard(Form form) const {
  const auto* known = std::get_if<const Standard*>(&function);
  return known != nullptr && (*known)->form == form ? *known : nullptr;
}

Checker::Checker(Session& session, SourcePtr file, Resolver& resolver, Inference& inference)
    : session_(session),
      file_(std::move(file)),
      resolver_(resolver),
      inference_(inference),
      real_(inference.of(session.terms.real())),
      bool_(inference.of(session.terms.boolean())) {}

Draft* Checker::make(Op op, std::string_view token, Shape* shape, Drafts args) {
  return &drafts_.emplace_back(Draft{.op = op, .token = token, .shape = shape, .args = std::move(args)});
}

void Checker::require(const Expr& expr, Shape* found, Shape* wanted) {
  if (inference_.unify(found, wanted)) return;
  fail(file_, expr.token,
       fmt::format("type error: expected {}, found {}", inference_.describe(wanted),
                   inference_.describe(found)));
}

const Draft* Checker::check(const Expr& expr, Shape* wanted, Scopes scopes) {
  const Draft* draft = infer(expr, scopes);
  require(expr, draft->shape, wanted);
  return draft;
}

const Draft* Checker::infer(const Expr& expr, Scopes scopes) {
  const Operands parts(expr.parts);
  switch (expr.kind) {
    case Kind::Name:
      if (const Draft* local = resolver_.local(expr); local != nullptr) return local;
      return apply(expr, scopes);
    case Kind::Apply:
    case Kind::Notation: return apply(expr, scopes);
    case Kind::Number: return number(expr, scopes);
    case Kind::Pair: return pair(expr.token, parts, scopes);
    case Kind::Delimit: return infer(expr[0], resolver_.delimit(expr, scopes));
    case Kind::Cast:
      // Coq 8.16 takes the scope from the type only when the cast is a whole body; surd always does.
      return check(expr[0], inference_.of(resolver_.type(expr[1])),
                   scopes.operand(resolver_.scope_of_type(expr[1])));
    case Kind::Let: return destructure(parts.first(1), parts.subspan(1, 1), expr[2], scopes);
    case Kind::If: return conditional(expr, scopes);
    case Kind::Match: return match(expr, scopes);
    case Kind::List: fail(file_, expr.token, "a list is outside the subset that surd reads");
    case Kind::Binder:
    case Kind::Clause: break;
  }
  throw std::logic_error("a binder or a clause in the place of a term");
}

const Draft* Checker::number(const Expr& expr, Scopes scopes) {
  resolver_.notation(expr, scopes);
  Draft* draft = make(Op::Number, expr.token, real_);
  draft->literal =
      decimal_literal(session_.terms, digits_of(expr), place(file_, expr.token), session_.limits);
  return draft;
}

const Draft* Checker::constant(std::string_view token, int value) {
  Draft* draft = make(Op::Number, token, real_);
  draft->literal = session_.terms.integer(value);
  return draft;
}

const Draft* Checker::pair(std::string_view token, Operands parts, Scopes scopes) {
  const Draft* first = infer(*parts[0], scopes.operand());
  const Draft* second = infer(*parts[1], scopes.operand());
  return make(Op::Tuple, token, inference_.pair(first->shape, second->shape), {first, second});
}

Checker::Application Checker::application(const Expr& expr, Scopes scopes) {
  if (expr.kind == Kind::Notation) return {&expr, &resolver_.notation(expr, scopes), expr.parts};
  const Expr& head = expr.kind == Kind::Apply ? expr[0] : expr;
  if (head.kind != Kind::Name || resolver_.local(head) != nullptr) {
    fail(file_, head.token, "type error: this is applied to an argument, but is not the name of a function");
  }
  Application use{&head, resolver_.global(head), Operands(expr.parts).subspan(&head == &expr ? 0 : 1)};
  if (std::holds_alternative<Type>(use.function) || resolver_.is_type(head) || resolver_.is_sort(head)) {
    fail(file_, head.token, fmt::format("'{}' is a type, where surd reads only values", head.token));
  }
  const auto* callable = std::get_if<Callable>(&use.function);
  const std::size_t count = callable != nullptr ? callable->scopes.size()
                                                : std::get<const Standard*>(use.function)->operands.size();
  if (count != use.operands.size()) {
    fail(file_, head.token,
         fmt::format("'{}' takes {} argument{}, but has {}", head.token, count, count == 1 ? "" : "s",
                     use.operands.size()));
  }
  return use;
}

const Draft* Checker::apply(const Expr& expr, Scopes scopes) {
  const Application use = application(expr, scopes);
  if (const auto* callable = std::get_if<Callable>(&use.function)) return call(use, *callable, scopes);
  return apply_standard(use, *std::get<const Standard*>(use.function), scopes);
}

const Draft* Checker::call(const Application& use, const Callable& callable, Scopes scopes) {
  const Function* function = callable.function;
  Draft* draft = make(Op::Call, use.head->token, inference_.of(function->body->type));
  draft->callee = function;
  for (std::size_t i = 0; i < use.operands.size(); ++i) {
    Shape* wanted = inference_.of(function->parameters[i]->type);
    draft->args.push_back(check(*use.operands[i], wanted, scopes.operand(callable.scopes[i])));
  }
  return draft;
}

const Draft* Checker::apply_standard(const Application& use, const Standard& standard, Scopes scopes) {
  const std::string_view token = use.head->token;
  switch (standard.form) {
    case Form::Operator:
    case Form::Inverse: return operation(use, standard, scopes);
    case Form::Zero: return constant(token, 0);
    case Form::One: return constant(token, 1);
    case Form::Power: return power(use, scopes);
    case Form::Pair: return pair(token, use.operands, scopes);
    case Form::First: return projection(use, 0, scopes);
    case Form::Second: return projection(use, 1, scopes);
    case Form::Library: return call(use, session_.library_function(standard), scopes);
    case Form::StackSign: return stack_sign(use, scopes);
    case Form::Decider:
      fail(file_, token, "a decider is not a bool: surd reads it only as the test of an if or a match");
    default: fail(file_, token, "this is not a value of R, bool or a product of them");
  }
}

const Draft* Checker::operation(const Application& use, const Standard& standard, Scopes scopes) {
  const Op op = standard.op;
  const bool logical = is_comparison(op) || op == Op::IsInteger || !standard.operands.starts_with('r');
  Draft* draft = make(op, use.head->token, logical ? bool_ : real_);
  for (std::size_t i = 0; i < use.operands.size(); ++i) {
    const bool real = standard.operands[i] == 'r';
    draft->args.push_back(
        check(*use.operands[i], real ? real_ : bool_, scopes.operand(real ? kRealScope : kBoolScope)));
  }
  if (standard.form == Form::Inverse) {
    draft->inverse = true;
    draft->args.insert(draft->args.begin(), constant(draft->token, 1));
  } else if (standard.form == Form::Decider && draft->args.size() == 1) {
    draft->args.push_back(constant(draft->token, 0));
  } else if (op == Op::Mul && draft->args[1]->inverse) {
    // In Coq, a / b is a * / b by definition.
    draft->op = Op::Div;
    draft->token = draft->args[1]->token;
    draft->args[1] = draft->args[1]->args[1];
  }
  return draft;
}

const Draft* Checker::power(const Application& use, Scopes scopes) {
  Draft* draft =
      make(Op::Power, use.head->token, real_, {check(*use.operands[0], real_, scopes.operand(kRealScope))});
  const Expr* exponent = use.operands[1];
  while (exponent->kind == Kind::Delimit && exponent->key == "nat") exponent = exponent->parts[0];
  const std::string digits = exponent->kind == Kind::Number ? digits_of(*exponent) : "";
  draft->index = power_exponent(digits, place(file_, exponent->token), session_.limits);
  return draft;
}

const Draft* Checker::projection(const Application& use, std::uint32_t index, Scopes scopes) {
  Shape* first = inference_.unknown();
  Shape* second = inference_.unknown();
  const Draft* whole = check(*use.operands[0], inference_.pair(first, second), scopes.operand());
  Draft* draft = make(Op::Project, use.head->token, index == 0 ? first : second, {whole});
  draft->index = index;
  return draft;
}

const Draft* Checker::stack_sign(const Application& use, Scopes scopes) {
  const Expr* list = use.operands[0];
  while (list->kind == Kind::Delimit && list->key == "list") list = list->parts[0];
  if (list->kind != Kind::List)
    fail(file_, list->token, "expected the radicands as a list in square brackets");
  std::size_t depth = list->parts.size();
  Draft* draft = make(Op::Stack, use.head->token, real_, {stack_tree(*use.operands[1], depth, scopes)});
  for (const Expr* radicand : list->parts) draft->args.push_back(stack_tree(*radicand, --depth, scopes));
  return draft;
}

const Draft* Checker::stack_tree(const Expr& expr, std::size_t depth, Scopes scopes) {
  if (expr.kind == Kind::Apply) {
    const Application use = application(expr, scopes);
    if (use.standard(Form::Leaf) != nullptr)
      return check(*use.operands[0], real_, scopes.operand(kRealScope));
    if (use.standard(Form::Branch) != nullptr) {
      if (depth == 0) fail(file_, expr.token, "this tree is deeper than its list of radicands allows");
      const Draft* low = stack_tree(*use.operands[0], depth - 1, scopes);
      const Draft* high = stack_tree(*use.operands[1], depth - 1, scopes);
      return make(Op::Tuple, expr.token, inference_.pair(low->shape, high->shape), {low, high});
    }
  }
  fail(file_, expr.token, "expected a tree written with surd_num and surd_ext");
}

}  // namespace surd::coq

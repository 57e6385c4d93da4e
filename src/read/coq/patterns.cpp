// The part of the checker that reads let, if and match.
#include <fmt/core.h>

#include "read/coq/checker.hpp"

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

constexpr std::string_view kUnsupportedMatch =
    "this pattern is outside the subset: a match has one clause of names and pairs, or two clauses on one "
    "bool or "
    "decider";

bool is_variable(const Expr& pattern) {
  return (pattern.kind == Kind::Name || pattern.kind == Kind::Binder) && is_identifier(pattern.token);
}

}  // namespace

std::pair<const Draft*, bool> Checker::test(const Expr& expr, Scopes scopes) {
  if (expr.kind == Kind::Delimit) return test(expr[0], resolver_.delimit(expr, scopes));
  if (expr.kind == Kind::Apply) {
    const Application use = application(expr, scopes);
    if (const Standard* decider = use.standard(Form::Decider))
      return {operation(use, *decider, scopes), true};
  }
  return {check(expr, bool_, scopes), false};
}

const Draft* Checker::conditional(const Expr& expr, Scopes scopes) {
  const Draft* condition = test(expr[0], scopes.operand()).first;
  const Draft* yes = infer(expr[1], scopes);
  return make(Op::If, expr.token, yes->shape, {condition, yes, check(expr[2], yes->shape, scopes)});
}

const Draft* Checker::match(const Expr& expr, Scopes scopes) {
  const std::size_t width = expr[0].parts.size();
  for (const Expr* clause : Operands(expr.parts).subspan(1)) {
    if (clause->parts.size() != width + 1) {
      fail(file_, clause->token, fmt::format("expected {} pattern{} here", width, width == 1 ? "" : "s"));
    }
  }
  if (expr.parts.size() == 2) {
    return destructure(Operands(expr[1].parts).first(width), expr[0].parts, expr[1][width], scopes);
  }
  if (width != 1) fail(file_, expr[2].token, std::string(kUnsupportedMatch));
  return choice(expr, scopes);
}

const Draft* Checker::choice(const Expr& expr, Scopes scopes) {
  const auto [condition, decider] = test(expr[0][0], scopes.operand());
  Shape* shape = inference_.unknown();
  Drafts args{condition, nullptr, nullptr};
  for (const Expr* clause : Operands(expr.parts).subspan(1)) {
    const std::size_t mark = resolver_.bound();
    const std::optional<bool> holds = side((*clause)[0], decider);
    if (!holds && clause == expr.parts[1]) fail(file_, expr[2].token, "this clause is never reached");
    const Draft*& branch = args[holds.value_or(args[1] == nullptr) ? 1 : 2];
    if (branch != nullptr) fail(file_, clause->token, "this clause is never reached");
    branch = check((*clause)[1], shape, scopes);
    resolver_.unbind(mark);
  }
  return make(Op::If, expr.token, shape, std::move(args));
}

/// Whether the pattern is for the test holding or failing; nothing for "_".
std::optional<bool> Checker::side(const Expr& pattern, bool decider) {
  if (pattern.token == "_") return std::nullopt;
  const bool applied = pattern.kind == Kind::Apply;
  const Standard* constructor = resolver_.constructor(applied ? pattern[0] : pattern);
  if (constructor == nullptr) fail(file_, pattern.token, std::string(kUnsupportedMatch));
  if (!decider) {
    if (applied || constructor->form != Form::Operator)
      fail(file_, pattern.token, "expected 'true' or 'false'");
    return constructor->op == Op::True;
  }
  const bool fits = applied && pattern.parts.size() == 2 && is_variable(pattern[1]);
  if (!fits || (constructor->form != Form::Left && constructor->form != Form::Right)) {
    fail(file_, pattern.token, "expected 'left _' or 'right _'");
  }
  resolver_.bind(pattern[1].token, nullptr);
  return constructor->form == Form::Left;
}

const Draft* Checker::destructure(Operands patterns, Operands values, const Expr& body, Scopes scopes) {
  Drafts drafts;
  for (const Expr* value : values) drafts.push_back(infer(*value, scopes.operand()));
  const std::size_t mark = resolver_.bound();
  Bindings bindings;
  in_pattern_.clear();
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const Expr& pattern = without_casts(*patterns[i], drafts[i]->shape);
    if (pair_parts(pattern).empty()) {
      bindings.push_back({pattern.token, drafts[i], {variable(pattern, drafts[i]->shape, bindings)}});
    } else {
      split(pattern, drafts[i], bindings);
    }
  }
  const Draft* result = under(bindings, infer(body, scopes));
  resolver_.unbind(mark);
  return result;
}

const Draft* Checker::parameter(const Expr& pattern, Shape* shape, Bindings& bindings) {
  in_pattern_.clear();
  return variable(pattern, shape, bindings);
}

const Draft* Checker::under(const Bindings& bindings, const Draft* body) {
  for (std::size_t i = bindings.size(); i > 0; --i) {
    const Binding& binding = bindings[i - 1];
    Drafts args{binding.value, body};
    args.insert(args.end(), binding.variables.begin(), binding.variables.end());
    body = make(Op::Let, binding.token, body->shape, std::move(args));
  }
  return body;
}

const Expr& Checker::without_casts(const Expr& pattern, Shape* shape) {
  if (pattern.kind != Kind::Cast) return pattern;
  require(pattern[0], shape, inference_.of(resolver_.type(pattern[1])));
  return without_casts(pattern[0], shape);
}

Checker::Operands Checker::pair_parts(const Expr& pattern) const {
  if (pattern.kind == Kind::Pair) return pattern.parts;
  if (pattern.kind != Kind::Apply || pattern.parts.size() != 3) return {};
  const Standard* constructor = resolver_.constructor(pattern[0]);
  return constructor != nullptr && constructor->form == Form::Pair ? Operands(pattern.parts).subspan(1)
                                                                   : Operands();
}

const Draft* Checker::variable(const Expr& pattern, Shape* shape, Bindings& bindings) {
  const Expr& plain = without_casts(pattern, shape);
  Draft* draft = make(Op::Variable, plain.token, shape);
  if (!pair_parts(plain).empty()) {
    draft->name = "pat";
    split(plain, draft, bindings);
    return draft;
  }
  if (!is_variable(plain) || resolver_.constructor(plain) != nullptr) {
    fail(file_, plain.token, std::string(kUnsupportedMatch));
  }
  draft->name = plain.token == "_" ? "unused" : plain.token;
  if (plain.kind == Kind::Name && plain.token != "_" && !in_pattern_.insert(plain.token).second) {
    fail(file_, plain.token, fmt::format("'{}' is bound twice in this pattern", plain.token));
  }
  resolver_.bind(plain.token, draft);
  return draft;
}

void Checker::split(const Expr& pattern, const Draft* value, Bindings& bindings) {
  const Operands parts = pair_parts(pattern);
  Shape* first = inference_.unknown();
  Shape* second = inference_.unknown();
  require(pattern, value->shape, inference_.pair(first, second));
  const std::size_t outer = bindings.size();
  bindings.push_back({pattern.token, value, {}});
  Drafts variables{variable(*parts[0], first, bindings), variable(*parts[1], second, bindings)};
  bindings[outer].variables = std::move(variables);
}

}  // namespace surd::coq

// The part of the checker that reads patterns, and the lets and matches whose one pattern always fits.
#include <fmt/core.h>

#include <algorithm>

#include "read/coq/checker.hpp"

namespace surd::coq {
namespace {

using Form = Standard::Form;
using Kind = Expr::Kind;

bool is_variable(const Expr& pattern) {
  return (pattern.kind == Kind::Name || pattern.kind == Kind::Binder) && is_identifier(pattern.token);
}

bool constructs(const Standard& standard) {
  const Form form = standard.form;
  return standard.is(Op::True) || standard.is(Op::False) || form == Form::Pair ||
         (form >= Form::Left && form <= Form::None);
}

void require_count(const Expr& pattern, std::size_t found, std::size_t wanted) {
  if (found == wanted) return;
  fail(pattern, fmt::format("expected {} pattern{} here", wanted, wanted == 1 ? "" : "s"));
}

const Expr& proof_name(const Expr& pattern) {
  if (!is_variable(pattern)) refuse(pattern, outside("a pattern for a proof"));
  return pattern;
}

}  // namespace

Checker::Pattern Checker::read_pattern(const Expr& written, Shape* shape) {
  Scopes scopes;
  const Expr& pattern = resolver_.expand(written, scopes);
  switch (pattern.kind) {
    case Kind::Delimit: return read_pattern(pattern[0], shape);
    case Kind::Cast:
      require(pattern[0], shape,
              resolver_.scope_of_type(pattern[1]) == kTypeScope ? prop_
                                                                : inference_.of(resolver_.type(pattern[1])));
      return read_pattern(pattern[0], shape);
    case Kind::Pair: return pair_pattern(pattern, pattern.parts, shape);
    case Kind::Parts:
      if (const CoqType* record = inference_.known(shape, CoqType::Kind::Record); record != nullptr)
        return record_pattern(pattern, record, pattern.parts, shape);
      if (pattern.parts.size() == 2) return pair_pattern(pattern, pattern.parts, shape);
      fail(pattern, "this form of let takes two names; for a longer tuple write let '(a, b, c)");
    case Kind::Record: {
      const auto [type, fields] = record_fields(pattern);
      return record_pattern(pattern, type, fields, shape);
    }
    default: break;
  }
  if (nat_constructor(pattern.head()))
    refuse(pattern, outside("a pattern for a nat inside or beside another"));
  const std::optional<Entity> entity = resolver_.find(pattern.head());
  if (const auto* constructor = held<Constructor>(entity)) {
    const Operands fields = Operands(pattern.parts).subspan(pattern.parts.empty() ? 0 : 1);
    Pattern found = record_pattern(pattern, constructor->type, fields, shape);
    if (fields.empty()) found = {Pattern::Kind::Enumerator, &pattern, constructor->index};
    return found;
  }
  if (const Standard* known = standard_in(entity); known != nullptr && constructs(*known))
    return standard_pattern(pattern, *known, shape);
  if (!is_variable(pattern)) {
    if (pattern.head().kind == Kind::Name && resolver_.local(pattern.head()) == nullptr)
      resolver_.global(pattern.head());
    refuse(pattern, outside("this pattern"));
  }
  return {Pattern::Kind::Variable, &pattern};
}

Checker::Pattern Checker::standard_pattern(const Expr& pattern, const Standard& constructor, Shape* shape) {
  const Operands parts = Operands(pattern.parts).subspan(pattern.parts.empty() ? 0 : 1);
  require_count(pattern, parts.size(), constructor.operands.size());
  const Form form = constructor.form;
  if (form == Form::Pair) return pair_pattern(pattern, parts, shape);
  if (form == Form::Some || form == Form::None) {
    Shape* content = inference_.unknown();
    require(pattern, inference_.option(content), shape);
    return {Pattern::Kind::Option,
            &pattern,
            form == Form::Some ? 0U : 1U,
            {parts.begin(), parts.end()},
            {content}};
  }
  const bool decision = inference_.known(shape, CoqType::Kind::Decision) != nullptr;
  if (form == Form::Operator) {
    if (decision) fail(pattern, "expected 'left _' or 'right _'");
    require(pattern, bool_, shape);
    return {Pattern::Kind::Bool, &pattern, constructor.op == Op::True ? 0U : 1U};
  }
  if (!decision) {
    if (inference_.resolve(shape) == nullptr) refuse(pattern, outside("a decision as a value"));
    fail(pattern, fmt::format("type error: expected a pattern for {}", inference_.describe(shape)));
  }
  if (form == Form::InLeft) return {Pattern::Kind::ThreeWay, &pattern, 0, {parts[0]}, {decision_}};
  Pattern found{form == Form::InRight ? Pattern::Kind::ThreeWay : Pattern::Kind::Decision, &pattern,
                form == Form::Left ? 0U : 1U};
  found.proofs = {&proof_name(*parts[0])};
  return found;
}

Checker::Pattern Checker::pair_pattern(const Expr& at, Operands parts, Shape* shape) {
  Shape* first = inference_.unknown();
  Shape* second = inference_.unknown();
  require(at, shape, inference_.pair(first, second));
  return {Pattern::Kind::Product, &at, 0, {parts.begin(), parts.end()}, {first, second}};
}

Checker::Pattern Checker::record_pattern(const Expr& at, const CoqType* type, Operands fields, Shape* shape) {
  require(at, shape, inference_.of(type));
  require_count(at, fields.size(), type->fields.size());
  Pattern found{Pattern::Kind::Product, &at};
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (const CoqType* part = type->fields[i].type; part != nullptr) {
      found.parts.push_back(fields[i]);
      found.shapes.push_back(inference_.of(part));
    } else if (fields[i] != nullptr) {
      found.proofs.push_back(&proof_name(*fields[i]));
    }
  }
  return found;
}

bool Checker::always_fits(const Expr& written) {
  Scopes scopes;
  const Expr& pattern = resolver_.expand(written, scopes);
  if (pattern.kind == Kind::Cast) return always_fits(pattern[0]);
  const std::optional<Entity> entity = resolver_.find(pattern.head());
  const auto* constructor = held<Constructor>(entity);
  const Standard* known = standard_in(entity);
  if ((constructor != nullptr && constructor->type->fields.empty()) ||
      (known != nullptr && constructs(*known) && known->form != Form::Pair)) {
    return false;
  }
  const Operands parts = Operands(pattern.parts).subspan(pattern.kind == Kind::Apply ? 1 : 0);
  return std::all_of(parts.begin(), parts.end(), [this](const Expr* part) { return always_fits(*part); });
}

const Draft* Checker::destructure(Operands patterns, Operands values, const Expr& body, Scopes scopes) {
  Drafts drafts;
  for (std::size_t i = 0; i < values.size(); ++i) {
    // The type in "let x : R := ..." can call for a coercion.
    const Expr& pattern = *patterns[i];
    const Draft* value = infer(*values[i], scopes.operand());
    const bool cast = pattern.kind == Kind::Cast && inference_.known(value->shape, CoqType::Kind::Record);
    drafts.push_back(cast ? coerced(value, inference_.of(resolver_.type(pattern[1]))) : value);
  }
  const std::size_t mark = resolver_.bound();
  Bindings bindings;
  in_pattern_.clear();
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const Pattern pattern = read_pattern(*patterns[i], drafts[i]->shape);
    if (pattern.kind == Pattern::Kind::Product) {
      split(pattern, drafts[i], bindings);
    } else if (inference_.known(drafts[i]->shape, CoqType::Kind::Decision) != nullptr &&
               pattern.kind == Pattern::Kind::Variable) {
      twin_ = true;
      resolver_.bind(*pattern.at, drafts[i]);
    } else {
      bindings.push_back({pattern.at, drafts[i], {variable(*pattern.at, drafts[i]->shape, bindings)}});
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
  if (!bindings.empty() && inference_.known(body->shape, CoqType::Kind::Decision) != nullptr)
    refuse(*body->at, outside("a decision as a value"));
  for (std::size_t i = bindings.size(); i > 0; --i) {
    const Binding& binding = bindings[i - 1];
    Drafts args{binding.value, body};
    args.insert(args.end(), binding.variables.begin(), binding.variables.end());
    body = make(Op::Let, *binding.at, body->shape, std::move(args));
  }
  return body;
}

void Checker::claim(const Expr& name) {
  if (name.kind == Kind::Name && name.token != "_" && !in_pattern_.insert(name.token).second)
    fail(name, fmt::format("'{}' is bound twice in this pattern", name.token));
}

const Draft* Checker::variable(const Expr& pattern, Shape* shape, Bindings& bindings) {
  const Pattern top = read_pattern(pattern, shape);
  if (top.kind == Pattern::Kind::Product) {
    const Draft* draft = named("pat", *top.at, shape);
    split(top, draft, bindings);
    return draft;
  }
  if (top.kind != Pattern::Kind::Variable) refuse(*top.at, outside("a pattern that can fail in this place"));
  claim(*top.at);
  const Draft* draft = named(top.at->token == "_" ? "unused" : top.at->token, *top.at, shape);
  resolver_.bind(*top.at, draft);
  return draft;
}

void Checker::split(const Pattern& pattern, const Draft* value, Bindings& bindings) {
  const std::size_t outer = bindings.size();
  bindings.push_back({pattern.at, value, {}});
  Drafts variables;
  for (std::size_t i = 0; i < pattern.parts.size(); ++i) {
    variables.push_back(pattern.parts[i] != nullptr ? variable(*pattern.parts[i], pattern.shapes[i], bindings)
                                                    : named("unused", *pattern.at, pattern.shapes[i]));
  }
  for (const Expr* proof : pattern.proofs) resolver_.bind(*proof, nullptr);
  bindings[outer].variables = std::move(variables);
}

}  // namespace surd::coq

// The part of the checker that turns if and match into tests. It takes the columns of a match from left to
// right, as Coq does, so that the two trees have one shape.
#include <fmt/core.h>

#include <algorithm>

#include "read/coq/checker.hpp"

namespace surd::coq {

/// A bool or a decision.
const Draft* Checker::test(const Expr& expr, Scopes scopes) {
  const Draft* draft = infer(expr, scopes);
  if (inference_.known(draft->shape, CoqType::Kind::Decision) != nullptr) return draft;
  if (inference_.known(draft->shape, CoqType::Kind::Prop) != nullptr)
    fail(expr, "type error: a proposition cannot be tested; use a decider such as Rlt_dec");
  if (inference_.is_option(draft->shape) || inference_.known(draft->shape, CoqType::Kind::Enumeration) ||
      inference_.known(draft->shape, CoqType::Kind::Natural))
    refuse(expr, outside("an if on anything but a bool or a decider"));
  draft = coerced(draft, bool_);
  require(expr, draft->shape, bool_);
  return draft;
}

const Draft* Checker::branch(const Expr& at, const Draft* condition, const Draft* yes, const Draft* no) {
  if (inference_.known(yes->shape, CoqType::Kind::Decision) != nullptr)
    refuse(*yes->at, outside("a decision as a value"));
  return make(Op::If, at, yes->shape, {condition, yes, no});
}

const Draft* Checker::conditional(const Expr& expr, Scopes scopes) {
  const Draft* condition = test(expr[0], scopes.operand());
  const Draft* yes = infer(expr[1], scopes);
  const Draft* no = infer(expr[2], scopes);
  // In "if c then a else 0", Coq coerces a record to the type that the context expects.
  yes = coerced(yes, no->shape);
  no = coerced(no, yes->shape);
  require(expr[2], no->shape, yes->shape);
  return branch(expr, condition, yes, no);
}

const Draft* Checker::match(const Expr& expr, Scopes scopes) {
  const std::size_t width = expr[0].parts.size();
  std::vector<Row> rows;
  for (const Expr* one : Operands(expr.parts).subspan(1)) {
    if (one->parts.size() != width + 1)
      fail(*one, fmt::format("expected {} pattern{} here", width, width == 1 ? "" : "s"));
    rows.push_back({{one->parts.begin(), one->parts.end() - 1}, one});
  }
  const std::vector<const Expr*>& first = rows[0].patterns;
  if (rows.size() == 1 && std::all_of(first.begin(), first.end(),
                                      [this](const Expr* pattern) { return always_fits(*pattern); })) {
    return destructure(first, expr[0].parts, expr[1][width], scopes);
  }
  Drafts subjects;
  for (const Expr* subject : expr[0].parts) subjects.push_back(infer(*subject, scopes.operand()));
  const bool counts = first[0]->kind == Expr::Kind::Number || nat_constructor(first[0]->head());
  if (width == 1 && session_.naturals &&
      (inference_.known(subjects[0]->shape, CoqType::Kind::Natural) != nullptr ||
       (counts && inference_.unify(subjects[0]->shape, nat_))))
    return match_counter(expr, subjects[0], scopes);
  twin_ = twin_ || width > 1;
  Match state{&expr, scopes, inference_.unknown()};
  const Draft* result = decide(state, std::move(subjects), std::move(rows));
  for (const Expr* one : Operands(expr.parts).subspan(1)) {
    if (!state.reached.contains(one)) fail(*one, "this clause is never reached");
  }
  return result;
}

const Draft* Checker::clause(Match& match, const Row& row) {
  match.reached.insert(row.clause);
  const std::size_t mark = resolver_.bound();
  Bindings bindings;
  in_pattern_.clear();
  for (auto [name, value] : row.names) {
    claim(*name);
    twin_ = twin_ || value != nullptr;
    if (value != nullptr && value->op != Op::Variable &&
        !inference_.known(value->shape, CoqType::Kind::Decision)) {
      bindings.push_back({name, value, {named(name->token, *name, value->shape)}});
      value = bindings.back().variables[0];
    }
    resolver_.bind(*name, value);
  }
  const Draft* result = check(*row.clause->parts.back(), match.shape, match.scopes);
  resolver_.unbind(mark);
  return under(bindings, result);
}

/// Deals with the first subject, and then with the others.
const Draft* Checker::decide(Match& match, Drafts subjects, std::vector<Row> rows) {
  if (rows.empty()) fail(*match.at, "this match does not cover every case");
  if (subjects.empty()) return clause(match, rows.front());
  std::vector<Pattern> column;
  bool is_named = false;
  for (const Row& row : rows) {
    allowance_.spend(*match.at);
    const Pattern& top =
        column.emplace_back(row.patterns[0] != nullptr ? read_pattern(*row.patterns[0], subjects[0]->shape)
                                                       : Pattern{Pattern::Kind::Variable, nullptr});
    is_named = is_named || (top.kind == Pattern::Kind::Variable && top.at != nullptr && top.at->token != "_");
  }
  const auto model = std::find_if(column.begin(), column.end(),
                                  [](const Pattern& top) { return top.kind != Pattern::Kind::Variable; });
  const bool splits = model != column.end();
  Bindings bindings;
  // The subject is written once, where it is first needed.
  if (splits && !inference_.known(subjects[0]->shape, CoqType::Kind::Decision) &&
      (model->kind == Pattern::Kind::Enumerator || (is_named && subjects[0]->op != Op::Variable))) {
    bindings.push_back({match.at, subjects[0], {named("subject", *match.at, subjects[0]->shape)}});
    subjects[0] = bindings[0].variables[0];
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Pattern& top = column[i];
    if (top.kind == Pattern::Kind::Variable && top.at != nullptr && top.at->token != "_")
      rows[i].names.emplace_back(top.at, subjects[0]);
    for (const Expr* proof : top.proofs) rows[i].names.emplace_back(proof, nullptr);
    rows[i].patterns.erase(rows[i].patterns.begin());
  }
  if (!splits) return decide(match, {subjects.begin() + 1, subjects.end()}, std::move(rows));
  return under(bindings, take_apart(match, subjects, rows, column, *model));
}

/// `rows` have lost their first patterns, which are `column`.
const Draft* Checker::take_apart(Match& match, const Drafts& subjects, const std::vector<Row>& rows,
                                 const std::vector<Pattern>& column, const Pattern& model) {
  const Expr& at = *match.at;
  const Draft* subject = subjects[0];
  const auto under_constructor = [&](std::size_t index, Drafts parts) {
    std::vector<Row> left;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (column[i].kind != Pattern::Kind::Variable && column[i].index != index) continue;
      std::vector<const Expr*> inner = column[i].parts;
      inner.resize(parts.size());
      std::vector<const Expr*>& patterns = left.emplace_back(rows[i]).patterns;
      patterns.insert(patterns.begin(), inner.begin(), inner.end());
    }
    parts.insert(parts.end(), subjects.begin() + 1, subjects.end());
    return decide(match, std::move(parts), std::move(left));
  };
  // A part is named as the first clause that gives it a name does.
  const auto part = [&](std::size_t i) {
    for (const Pattern& top : column) {
      const Expr* name = i < top.parts.size() ? top.parts[i] : nullptr;
      if (name == nullptr) continue;
      const Pattern inner = read_pattern(*name, model.shapes[i]);
      if (inner.kind == Pattern::Kind::Variable && inner.at->token != "_")
        return named(inner.at->token, *inner.at, model.shapes[i]);
    }
    return named("part", at, model.shapes[i]);
  };
  const auto either = [&](const Draft* condition, Drafts parts) {
    const Draft* yes = under_constructor(0, std::move(parts));
    return branch(at, condition, yes, under_constructor(1, {}));
  };
  const bool three_way = subject->note == Draft::Note::ThreeWay;
  for (const Pattern& top : column) {
    if (top.kind == (three_way ? Pattern::Kind::Decision : Pattern::Kind::ThreeWay))
      fail(*top.at, three_way ? "expected 'inleft _' or 'inright _'" : "expected 'left _' or 'right _'");
  }
  switch (model.kind) {
    case Pattern::Kind::ThreeWay:
      return either(subject, {make(Op::Less, *subject->at, decision_, subject->args)});
    case Pattern::Kind::Option: {
      const Drafts parts{named("is_some", at, bool_), part(0)};
      return under({{&at, subject, parts}}, either(parts[0], {parts[1]}));
    }
    case Pattern::Kind::Product: {
      twin_ = true;
      // In "match (d, e) with", the pair only lists two decisions.
      const CoqType* type = subject->op == Op::Tuple ? inference_.resolve(subject->shape) : nullptr;
      if (type != nullptr && !type->is_data()) return under_constructor(0, subject->args);
      Drafts parts;
      for (std::size_t i = 0; i < model.shapes.size(); ++i) parts.push_back(part(i));
      return under({{&at, subject, parts}}, under_constructor(0, parts));
    }
    case Pattern::Kind::Enumerator: {
      std::size_t index = inference_.resolve(subject->shape)->constructors.size() - 1;
      const Draft* result = under_constructor(index, {});
      while (index-- > 0) {
        const Draft* is_it = make(Op::Equal, at, bool_, {subject, constant(at, static_cast<int>(index))});
        result = branch(at, is_it, under_constructor(index, {}), result);
      }
      return result;
    }
    default: return either(subject, {});
  }
}

}  // namespace surd::coq

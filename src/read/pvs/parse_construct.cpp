#include <algorithm>
#include <utility>

#include "read/pvs/parser.hpp"

namespace surd::pvs {
namespace {

using Kind = Expr::Kind;

}  // namespace

/// Null if none starts here.
const Expr* Parser::construct() {
  if (at("IF") && operand_follows()) return conditional();
  if (at("LET")) return let();
  if (at("COND")) return cond();
  if (at("CASES")) return cases();
  if (at("TABLE")) return table();
  if (at("{")) return set();
  const Name word = here();
  return accept_any({"LAMBDA", "FORALL", "EXISTS", "λ", "∀", "∃"}) ? binder(word) : nullptr;
}

const Expr* Parser::conditional() {
  Expr& made = new_expr(Kind::If, here());
  do {
    const Name word = here();
    take();
    const Expr* test = expression();
    if (made.parts.empty() && test->kind == Kind::Tuple && test->parts.size() == 3 && !at("THEN")) {
      // IF(test, then, else)
      made.parts = {&new_expr(Kind::Arm, word, {test->parts[0], test->parts[1]}), test->parts[2]};
      return &made;
    }
    expect("THEN");
    made.parts.push_back(&new_expr(Kind::Arm, word, {test, expression()}));
  } while (at("ELSIF"));
  expect("ELSE");
  made.parts.push_back(expression());
  expect("ENDIF");
  return &made;
}

const Expr* Parser::cond() {
  Expr& made = new_expr(Kind::Cond, here());
  take();
  do {
    if (!made.parts.empty() && accept("ELSE")) {
      expect("->");
      made.parts.push_back(expression());
      break;
    }
    const Expr* test = expression();
    const Name arrow = here();
    expect("->");
    made.parts.push_back(&new_expr(Kind::Arm, arrow, {test, expression()}));
  } while (accept(","));
  expect("ENDCOND");
  return &made;
}

const Expr* Parser::cases() {
  Expr& made = new_expr(Kind::Cases, here());
  take();
  made.parts.push_back(expression());
  expect("OF");
  do {
    Expr& selection = new_expr(Kind::Selection, name());
    if (accept("(")) {
      selection.bindings = {typed_ids()};
      expect(")");
    }
    expect(":");
    selection.parts = {expression()};
    made.parts.push_back(&selection);
  } while (accept(","));
  if (accept("ELSE")) made.parts.push_back(expression());
  expect("ENDCASES");
  return &made;
}

/// table ::= TABLE [expr] [, expr] [|[ cell | ... ]|] (| [cell] | ... ||)... ENDTABLE
const Expr* Parser::table() {
  Expr& made = new_expr(Kind::Table, here());
  const auto cell = [this]() -> const Expr* { return accept("ELSE") ? nullptr : expression(); };
  take();
  const Expr* row_subject = at_any({",", "|[", "|"}) ? nullptr : expression();
  const Expr* column_subject = accept(",") ? expression() : nullptr;
  ExprList columns;
  if (accept("|[")) {
    do {
      columns.push_back(cell());
    } while (accept("|"));
    expect("]|");
  }
  std::vector<ExprList> rows;
  do {
    ExprList& row = rows.emplace_back();
    do {
      expect("|");
      row.push_back(at("|") || at("||") ? nullptr : cell());
    } while (!accept("||"));
  } while (!accept("ENDTABLE"));

  const Expr* whole = nullptr;
  if (rows.size() == 1 && rows[0].size() == columns.size()) {
    whole = decision(column_subject, columns, rows[0]);
  } else {
    ExprList headings;
    ExprList values;
    for (const ExprList& row : rows) {
      if (row.size() != std::max<std::size_t>(columns.size(), 1) + 1) return &made;
      headings.push_back(row[0]);
      values.push_back(columns.empty() ? row[1]
                                       : decision(column_subject, columns, {row.begin() + 1, row.end()}));
    }
    whole = decision(row_subject, headings, values);
  }
  if (whole != nullptr) made.parts = {whole};
  return &made;
}

/// One direction of a table. A null heading is ELSE, and a null value is a blank, which cannot occur. Null if
/// all are blank, or ELSE is not the last.
const Expr* Parser::decision(const Expr* subject, const ExprList& headings, const ExprList& values) {
  ExprList arms;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    if (headings[i] == nullptr && i + 1 < headings.size()) return nullptr;
    if (values[i] == nullptr) continue;
    const Expr* heading = headings[i];
    arms.push_back(heading == nullptr ? values[i]
                                      : &new_expr(Kind::Arm, heading->name, {heading, values[i]}));
  }
  if (arms.empty()) return nullptr;
  const Name place = arms.front()->name;
  if (subject != nullptr) arms.insert(arms.begin(), subject);
  return &new_expr(subject != nullptr ? Kind::Lookup : Kind::Cond, place, std::move(arms));
}

const Expr* Parser::let() {
  Expr& made = new_expr(Kind::Let, here());
  take();
  made.parts = binds();
  expect("IN");
  made.parts.push_back(expression());
  return &made;
}

/// bind ::= id parameters... [: type] = expr | (id [: type], ...) = expr
ExprList Parser::binds() {
  ExprList all;
  do {
    Expr& bind = new_expr(Kind::Bind, here());
    all.push_back(&bind);
    Expr* holder = &bind;
    if (accept("(")) {
      do {
        bind.bindings.push_back(bound_id());
      } while (accept(","));
      expect(")");
    } else if (next_.is("(")) {
      bind.bindings = {{{id()}}};
      while (at("(")) {
        Expr& lambda = new_expr(Kind::Binder, {"LAMBDA", bind.name.offset});
        lambda.bindings = parameters();
        std::exchange(holder, &lambda)->parts = {&lambda};
      }
      if (accept(":")) holder->type = type();
    } else {
      bind.bindings = {bound_id()};
    }
    expect("=");
    holder->parts = {expression()};
  } while (accept(","));
  return all;
}

Binding Parser::bound_id() {
  Binding binding{{id()}};
  if (accept(":")) binding.type = type();
  return binding;
}

/// Formals with no comma between them are curried, and make one Binder inside another.
const Expr* Parser::binder(Name word) {
  Expr* const outer = &new_expr(Kind::Binder, word);
  Expr* inner = outer;
  while (true) {
    for (Binding& binding : at("(") ? parameters() : Bindings{{{id()}}}) {
      inner->bindings.push_back(std::move(binding));
    }
    if (accept(",")) continue;
    if (!at("(") && (!at_id() || token_.kind == Token::Kind::Number)) break;
    Expr& next = new_expr(Kind::Binder, word);
    std::exchange(inner, &next)->parts = {&next};
  }
  if (accept("->")) inner->type = type();
  expect(":");
  inner->parts = {expression()};
  return outer;
}

const Expr* Parser::set() {
  Expr& made = new_expr(Kind::Set, here());
  take();
  made.bindings = set_formals();
  if (accept("->")) made.type = type();
  expect("|");
  made.parts = {expression()};
  expect("}");
  return &made;
}

}  // namespace surd::pvs

#include "read/imp/expressions.hpp"

#include <fmt/core.h>

#include <utility>

#include "read/literal.hpp"

namespace surd::imp {
namespace {

using Operators = std::initializer_list<std::pair<std::string_view, Op>>;

// A chain such as a < b < c repeats its middle, and chains can be nested.
constexpr std::uint32_t kLargestTree = 1U << 24U;

std::optional<Op> operator_named(std::string_view word, Operators operators) {
  for (const auto& [name, op] : operators) {
    if (name == word) return op;
  }
  return std::nullopt;
}

std::optional<Op> accept_operator(Lexer& lexer, Operators operators) {
  const std::optional<Op> op = operator_named(lexer.peek().text, operators);
  if (op) lexer.next();
  return op;
}

mpq_class literal_value(Term term) {
  if (term->op == surd::Op::Number) return *term->number;
  const mpq_class left = literal_value(term->args[0]);
  const mpq_class right = literal_value(term->args[1]);
  return term->op == surd::Op::Div ? mpq_class(left / right) : mpq_class(left * right);
}

}  // namespace

ExpressionParser::Nested::Nested(ExpressionParser& parser) : parser_(parser) {
  if (parser.depth_ > parser.limits_.nesting) {
    throw Error(Fault::Limit, parser.lexer_.here(),
                fmt::format("this is nested more than {} deep", parser.limits_.nesting));
  }
  ++parser.depth_;
}

Expr ExpressionParser::checked(Expr expr, const Location& where) const {
  if (expr->height > limits_.height || expr->size > kLargestTree)
    throw Error(Fault::Limit, where, "this expression is too large");
  return expr;
}

ExpressionParser::Parsed ExpressionParser::make(Op op, const std::vector<Parsed>& operands) {
  Exprs args;
  bool real = op == Op::Sqrt;
  for (const Parsed& operand : operands) {
    args.push_back(operand.expr);
    real |= operand.real;
  }
  const Expr expr = checked(pool_.make(op, std::move(args)), operands[0].where);
  return {expr, operands[0].where, real && expr->sort != Sort::Bool};
}

ExpressionParser::Parsed ExpressionParser::as_condition(Parsed parsed) const {
  if (parsed.expr->sort != Sort::Bool)
    throw Error(Fault::Input, parsed.where, "expected a condition, but this is a number");
  return parsed;
}

ExpressionParser::Parsed ExpressionParser::as_number(Parsed parsed) const {
  if (parsed.expr->sort == Sort::Bool)
    throw Error(Fault::Input, parsed.where, "expected a number, but this is a condition");
  return parsed;
}

ExpressionParser::Parsed ExpressionParser::as_integer(Parsed parsed) {
  if (as_number(parsed).real) {
    throw Error(
        Fault::Input, parsed.where,
        "expected an integer, but this is real; variables are integers unless declared, as in `real x;`");
  }
  parsed.expr = with_whole_quotients(parsed.expr);
  return parsed;
}

Expr ExpressionParser::with_whole_quotients(Expr expr) {
  if (expr->sort != Sort::Real) return expr;
  Exprs args;
  for (const Expr arg : expr->args) args.push_back(with_whole_quotients(arg));
  return pool_.make(expr->op == Op::Div ? Op::IntDiv : expr->op, std::move(args));
}

Expr ExpressionParser::condition() {
  return as_condition(any()).expr;
}

Expr ExpressionParser::annotation() {
  in_annotation_ = true;
  const Expr expr = condition();
  in_annotation_ = false;
  return expr;
}

Expr ExpressionParser::value(Sort sort) {
  return (sort == Sort::Int ? as_integer(any()) : as_number(any())).expr;
}

Expr ExpressionParser::elements(Sort sort, std::uint32_t dimensions) {
  empty_subscripts_ = dimensions;
  const Expr body = value(sort);
  empty_subscripts_.reset();
  return pool_.fill(dimensions, body);
}

std::size_t ExpressionParser::empty_subscripts() {
  std::size_t count = 0;
  for (; lexer_.peek_second().is("]") && lexer_.accept("["); ++count) lexer_.next();
  return count;
}

Exprs ExpressionParser::subscripts() {
  Exprs indices;
  while (lexer_.accept("[")) {
    do {
      indices.push_back(value(Sort::Int));
    } while (lexer_.accept(","));
    lexer_.expect("]");
  }
  return indices;
}

ExpressionParser::Parsed ExpressionParser::any() {
  const Nested nested(*this);
  Parsed left = connective(Op::Or);
  if (!lexer_.accept("implies")) return left;
  return make(Op::Implies, {as_condition(left), as_condition(any())});
}

ExpressionParser::Parsed ExpressionParser::connective(Op op) {
  std::vector<Parsed> operands;
  do {
    operands.push_back(op == Op::Or ? connective(Op::And) : negation());
  } while (lexer_.accept(op == Op::Or ? "or" : "and"));
  if (operands.size() == 1) return operands[0];
  for (const Parsed& operand : operands) as_condition(operand);
  return make(op, operands);
}

ExpressionParser::Parsed ExpressionParser::negation() {
  if (!lexer_.accept("not")) return comparison();
  const Nested nested(*this);
  return make(Op::Not, {as_condition(negation())});
}

ExpressionParser::Parsed ExpressionParser::comparison() {
  Parsed left = sum();
  std::vector<Parsed> links;
  while (const std::optional<Op> op = accept_operator(lexer_, {{"<", Op::Less},
                                                               {"<=", Op::LessEq},
                                                               {">", Op::Greater},
                                                               {">=", Op::GreaterEq},
                                                               {"=", Op::Equal},
                                                               {"!=", Op::NotEqual}})) {
    Parsed right = as_number(sum());
    links.push_back(as_number(left).real || right.real ? make(*op, {left, right})
                                                       : make(*op, {as_integer(left), as_integer(right)}));
    left = std::move(right);
  }
  return links.empty() ? left : links.size() == 1 ? links[0] : make(Op::And, links);
}

ExpressionParser::Parsed ExpressionParser::sum() {
  Parsed left = product();
  while (const std::optional<Op> op = accept_operator(lexer_, {{"+", Op::Add}, {"-", Op::Sub}}))
    left = make(*op, {as_number(left), as_number(product())});
  return left;
}

ExpressionParser::Parsed ExpressionParser::product() {
  Parsed left = factor();
  while (const std::optional<Op> op = accept_operator(
             lexer_, {{"*", Op::Mul}, {"/", Op::Div}, {"div", Op::IntDiv}, {"mod", Op::Mod}})) {
    left = *op == Op::Mul || *op == Op::Div ? make(*op, {as_number(left), as_number(factor())})
                                            : make(*op, {as_integer(left), as_integer(factor())});
  }
  return left;
}

ExpressionParser::Parsed ExpressionParser::factor() {
  const Location where = lexer_.here();
  if (const std::optional<Op> sign = accept_operator(lexer_, {{"-", Op::Neg}, {"+", Op::Add}})) {
    const Nested nested(*this);
    const Parsed operand = as_number(factor());
    if (*sign == Op::Add) return {operand.expr, where, operand.real};
    const mpq_class* number = operand.expr->number;
    return {number != nullptr ? pool_.number(-*number) : make(Op::Neg, {operand}).expr, where, operand.real};
  }
  Parsed base = atom();
  if (!lexer_.accept("^")) return base;
  const Token exponent = lexer_.next();
  const Expr count = pool_.number(power_exponent(exponent.text, lexer_.at(exponent), limits_));
  return make(Op::Power, {as_number(base), {count, where}});
}

ExpressionParser::Parsed ExpressionParser::atom() {
  const Location where = lexer_.here();
  if (lexer_.peek().kind == Token::Kind::Number) return literal(lexer_.next());
  if (lexer_.peek().kind == Token::Kind::Name) {
    const Token name = lexer_.next();
    return !lexer_.peek_second().is("by") && lexer_.accept("(") ? call(name) : variable(name);
  }
  if (lexer_.peek().is("true") || lexer_.peek().is("false"))
    return {pool_.truth(lexer_.next().is("true")), where};
  if (lexer_.accept("if")) return conditional(where);
  const bool cast = lexer_.accept("real");
  if (!lexer_.accept("(")) lexer_.refuse(cast ? "'('" : "an expression");
  const Parsed inner = cast ? as_number(any()) : any();
  lexer_.expect(")");
  return {inner.expr, where, inner.real || cast};
}

ExpressionParser::Parsed ExpressionParser::literal(const Token& token) {
  const bool real = token.text.find_first_of(".eE") != std::string_view::npos;
  if (!real && token.text.size() <= limits_.digits)
    return {pool_.number(mpz_class(std::string(token.text), 10)), lexer_.at(token)};
  Terms terms;
  return {pool_.number(literal_value(decimal_literal(terms, token.text, lexer_.at(token), limits_))),
          lexer_.at(token), true};
}

ExpressionParser::Parsed ExpressionParser::conditional(const Location& where) {
  const Parsed test{condition(), where};
  lexer_.expect("then");
  const Parsed first = any();
  lexer_.expect("else");
  return make(Op::If, {test, first, first.expr->sort == Sort::Bool ? as_condition(any()) : as_number(any())});
}

ExpressionParser::Parsed ExpressionParser::call(const Token& name) {
  const Location where = lexer_.at(name);
  const std::optional<Op> op = operator_named(name.text, {{"sqrt", Op::Sqrt},
                                                          {"abs", Op::Abs},
                                                          {"min", Op::Min},
                                                          {"max", Op::Max},
                                                          {"sum", Op::Sum},
                                                          {"forall", Op::ForAll},
                                                          {"exists", Op::Exists},
                                                          {"everywhere", Op::Everywhere}});
  if (!op) {
    throw Error(Fault::Input, where,
                fmt::format("there is no function {}; the functions are sqrt, abs, min and max", name.text));
  }
  if (is_binder(*op)) return binder(*op, where);
  if (*op == Op::Everywhere) return everywhere(where);
  std::vector<Parsed> operands{as_number(any())};
  if (*op == Op::Min || *op == Op::Max) {
    lexer_.expect(",");
    operands.push_back(as_number(any()));
  }
  lexer_.expect(")");
  operands[0].where = where;
  return make(*op, operands);
}

ExpressionParser::Parsed ExpressionParser::binder(Op op, const Location& where) {
  if (!in_annotation_)
    throw Error(Fault::Input, where, "sum, forall and exists are for assumptions and invariants only");
  if (bound_.size() == Pool::kDeepestBinder)
    throw Error(Fault::Limit, where, fmt::format("this is nested more than {} deep", Pool::kDeepestBinder));
  const Expr index = pool_.bound(std::string(lexer_.expect_name("a name").text), bound_.size());
  lexer_.expect("=");
  const Parsed from = as_integer(any());
  lexer_.expect("to");
  const Parsed to = as_integer(any());
  lexer_.expect(",");
  bound_.push_back(index);
  const Parsed body = op == Op::Sum ? as_number(any()) : as_condition(any());
  bound_.pop_back();
  lexer_.expect(")");
  return make(op, {{index, where}, from, to, body});
}

/// everywhere(a[] = e) is read as an equation of arrays, so that it defines `a` as x = e defines x.
ExpressionParser::Parsed ExpressionParser::everywhere(const Location& where) {
  if (!in_annotation_) throw Error(Fault::Input, where, "everywhere is for assumptions and invariants only");
  const std::optional<std::size_t> outer = std::exchange(empty_subscripts_, 0);
  const Expr body = condition();
  empty_subscripts_ = outer;
  lexer_.expect(")");
  if (body->op != Op::Equal || body->args[0]->op != Op::Element) return {pool_.everywhere(body), where};
  const Expr array = body->args[0]->args[0];
  return {pool_.make(Op::Equal, {array, pool_.fill(array->dimensions, body->args[1])}), where};
}

ExpressionParser::Parsed ExpressionParser::element(const Token& name, bool primed, std::size_t dimensions) {
  const Location where = lexer_.at(name);
  if (!empty_subscripts_)
    throw Error(Fault::Input, where, "[] is for the value in `a[] := ...` and for everywhere(...) only");
  if (!bound_.empty()) throw Error(Fault::Input, where, "[] cannot stand inside sum, forall or exists");
  if (*empty_subscripts_ != 0 && *empty_subscripts_ != dimensions)
    throw Error(Fault::Input, where, "the arrays that are written with [] here need equally many subscripts");
  empty_subscripts_ = dimensions;
  const Expr array = resolve_(name, primed, dimensions);
  return {pool_.element(array), where, array->sort == Sort::Real};
}

ExpressionParser::Parsed ExpressionParser::variable(const Token& name) {
  const Location where = lexer_.at(name);
  const bool primed = lexer_.accept("'");
  if (const std::size_t dimensions = empty_subscripts()) return element(name, primed, dimensions);
  Exprs args = subscripts();
  for (auto index = bound_.rbegin(); index != bound_.rend() && !primed; ++index) {
    if (*(*index)->name != name.text) continue;
    if (!args.empty()) throw Error(Fault::Input, where, fmt::format("{} is not an array here", name.text));
    return {*index, where};
  }
  const Expr named = resolve_(name, primed, args.size());
  return {checked(pool_.select(named, std::move(args)), where), where, named->sort == Sort::Real};
}

}  // namespace surd::imp

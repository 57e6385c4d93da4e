#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <utility>

#include "read/limits.hpp"
#include "read/literal.hpp"
#include "read/pvs/elaborator.hpp"
#include "read/pvs/lexer.hpp"

namespace surd::pvs {
namespace {

using Kind = Expr::Kind;

/// What to call a construct that is refused.
std::string_view refused(const Expr& expr) {
  switch (expr.kind) {
    case Kind::String: return "strings are";
    case Kind::Bracket: return "bracket operators are";
    case Kind::List:
    case Kind::Collection: return "lists, sets and arrays are";
    case Kind::Binder: return "quantifiers are";
    default: return "this expression is";
  }
}

bool has_subject(const Expr& choice) {
  return choice.kind == Kind::Cases || choice.kind == Kind::Lookup;
}

bool has_place(Op op) {
  return is_comparison(op) || op == Op::Div || op == Op::Sqrt || op == Op::If;
}

}  // namespace

/// `wanted` is what the place of the expression demands, if it is known. The meanings may still differ from
/// it.
Choices Elaborator::read(const Expr& expr, const Context& context, const Shape* wanted) {
  const std::uint32_t depth = depth_;
  if (++depth_ > limits_.height) throw past_height(context.scope->place(expr.name.offset), limits_);
  Choices choices = dispatch(expr, context, wanted);
  depth_ = depth;
  if (choices.size() == 1) usable(choices[0]);
  for (const Value& choice : choices) {
    if (choice.term != nullptr && choice.term->height > limits_.height)
      throw past_height(context.scope->place(expr.name.offset), limits_);
  }
  return choices;
}

Value Elaborator::value(const Expr& expr, const Context& context, const Shape* wanted) {
  return choose(read(expr, context, wanted), wanted, context, expr.name.offset);
}

Term Elaborator::term(const Expr& expr, const Context& context, Type wanted) {
  const Shape its{wanted};
  return value(expr, context, &its).term;
}

Choices Elaborator::dispatch(const Expr& expr, const Context& context, const Shape* wanted) {
  Type type = wanted != nullptr ? wanted->type : nullptr;
  if (is_lambda(expr)) return {lambda(expr, context)};
  switch (expr.kind) {
    case Kind::Name: return name(expr.name, context, wanted, false);
    case Kind::Number: return {data(number(expr, context))};
    case Kind::Prefix:
    case Kind::Apply: return application(expr, context);
    case Kind::Infix: return infix(expr, context);
    case Kind::Tuple:
      if (expr.parts.empty()) throw context.scope->outside(expr.name.offset, "the empty tuple is");
      return tuple(expr.parts, context, type);
    case Kind::Record: return record(expr, context, type);
    case Kind::Select:
      if (expr.parts.empty()) throw context.scope->outside(expr.name.offset, "higher-order functions are");
      return select(read(*expr.parts[0], context), expr.name, context);
    case Kind::Update: return {data(update(expr, context, wanted))};
    case Kind::Coercion: {
      const Shape stated = located_shape(*expr.type, context);
      if (!stated.is_function()) stated.require();
      return {value(*expr.parts[0], context, &stated)};
    }
    case Kind::If:
    case Kind::Cond:
    case Kind::Lookup:
    case Kind::Cases: return conditional(expr, context, wanted);
    case Kind::Table: return table(expr, context, wanted);
    case Kind::Let: return let(expr, context, wanted);
    default: throw context.scope->outside(expr.name.offset, refused(expr));
  }
}

/// As in PVS, 0.50 is 50 / 100, but 2.0 is 2.
Term Elaborator::number(const Expr& expr, const Context& context) {
  const Location place = context.scope->place(expr.name.offset);
  const std::string_view digits = expr.name.id;
  if (!expr.parts.empty()) {
    const std::string_view fraction = expr.parts[0]->name.id;
    Term quotient = decimal_literal(terms_, fmt::format("{}.{}", digits, fraction), place, limits_);
    if (fraction.find_first_not_of('0') != std::string_view::npos) return placed(quotient, place);
  }
  const int radix = radix_of(digits);
  const std::string decimal =
      radix == 10 ? std::string(digits) : mpz_class(std::string(digits.substr(2)), radix).get_str();
  return decimal_literal(terms_, decimal, place, limits_);
}

Choices Elaborator::table(const Expr& expr, const Context& context, const Shape* wanted) {
  if (as_format_2_) throw context.scope->outside(expr.name.offset, "TABLE is");
  if (expr.parts.empty()) {
    throw context.scope->error(
        expr.name.offset, "each row of a TABLE needs a heading and a cell for each column, with ELSE last");
  }
  return read(*expr.parts[0], context, wanted);
}

/// The test that a heading of a table stands for. As in PVS, the name of an enumeration's value is a case.
Term Elaborator::heading(const Value& subject, const Expr& expr, const Context& context) {
  Type type = subject.shape.require();
  const auto label = std::find(type->labels.begin(), type->labels.end(), expr.name.id);
  if (type->is_enumeration() && expr.kind == Kind::Name && label != type->labels.end())
    return recognize(subject.term, static_cast<std::size_t>(label - type->labels.begin()));
  return equal(Op::Equal, subject.term, term(expr, context, type), context.scope->place(expr.name.offset));
}

/// The test of each arm. `branches` gets the values, the one after ELSE included.
TermList Elaborator::tests(const Expr& expr, const Context& context, ExprList& branches) {
  TermList all;
  const Value subject = has_subject(expr) ? value(*expr.parts[0], context, nullptr) : Value{};
  const ExprList arms(expr.parts.begin() + (has_subject(expr) ? 1 : 0), expr.parts.end());
  if (expr.kind != Kind::Cases) {
    for (const Expr* part : arms) {
      branches.push_back(part->kind == Kind::Arm ? part->parts[1] : part);
      if (part->kind != Kind::Arm) continue;
      all.push_back(has_subject(expr) ? heading(subject, *part->parts[0], context)
                                      : term(*part->parts[0], context, terms_.boolean()));
    }
    return all;
  }
  if (!subject.shape.require()->is_enumeration())
    throw context.scope->outside(expr.name.offset, "CASES on anything but an enumeration is");
  const std::vector<std::string>& labels = subject.term->type->labels;
  for (const Expr* part : arms) {
    branches.push_back(part->kind == Kind::Selection ? part->parts[0] : part);
    if (part->kind != Kind::Selection) continue;
    const auto label = std::find(labels.begin(), labels.end(), part->name.id);
    if (label == labels.end())
      throw context.scope->error(
          part->name.offset, fmt::format("'{}' is no value of {}", part->name.id, describe(subject.shape)));
    all.push_back(recognize(subject.term, static_cast<std::size_t>(label - labels.begin())));
  }
  return all;
}

Choices Elaborator::conditional(const Expr& expr, const Context& context, const Shape* wanted) {
  ExprList branches;
  const TermList conditions = tests(expr, context, branches);
  std::vector<Choices> values;
  for (const Expr* branch : branches) values.push_back(read(*branch, context, wanted));
  Choices results;
  for (const Shape& its :
       wanted != nullptr ? std::vector{*wanted} : common_shapes(values, context.at(expr.name.offset))) {
    its.require();
    TermList arms;
    for (const Choices& each : values)
      arms.push_back(choose(each, &its, context, branches[arms.size()]->name.offset).term);
    // Without ELSE the arms cover all cases, so the last test holds where the others fail.
    Term result = arms.back();
    for (std::size_t i = arms.size() - 1; i-- > 0;) {
      const Expr& arm = *expr.parts[has_subject(expr) ? i + 1 : i];
      result = make(Op::If, {conditions[i], arms[i], result}, context.scope->place(arm.name.offset));
    }
    results.push_back({its, result});
  }
  return results;
}

Choices Elaborator::let(const Expr& expr, Context context, const Shape* wanted) {
  std::vector<std::pair<TermList, Term>> steps;
  for (std::size_t i = 0; i + 1 < expr.parts.size(); ++i) {
    const Expr& binder = *expr.parts[i];
    const Value named = let_value(binder, context);
    if (named.shape.is_function()) {
      bind(context, binder.bindings[0].names[0], named, context.locals);
    } else {
      steps.emplace_back(pattern(binder, named, context), named.term);
    }
  }
  Choices results = read(*expr.parts.back(), context, wanted);
  for (Value& result : results) {
    if (result.term == nullptr && !result.error && !steps.empty()) result.error = result.shape.error;
    for (auto step = steps.rbegin(); step != steps.rend() && !result.error; ++step)
      result.term = terms_.let(step->first, step->second, result.term);
  }
  return results;
}

/// A let variable has the type of its value, whatever a VAR says. A written subtype is the source's to prove.
Value Elaborator::let_value(const Expr& binder, const Context& context) {
  const Bindings& bindings = binder.bindings;
  const auto typed = [](const Binding& binding) { return binding.type != nullptr; };
  if (!std::all_of(bindings.begin(), bindings.end(), typed)) return value(*binder.parts[0], context, nullptr);
  const Shape stated = bindings.size() == 1 ? located_shape(*bindings[0].type, context)
                                            : product(terms_, shapes(bindings, context));
  if (!stated.is_function()) stated.require();
  return choose(read(*binder.parts[0], context, &stated), &stated, context, binder.name.offset);
}

TermList Elaborator::pattern(const Expr& binder, const Value& named, Context& context) {
  const std::size_t count = binder.bindings.size();
  Type type = named.shape.require();
  if (count > 1 && (count != type->parts.size() || type->is_record())) {
    throw context.scope->error(
        binder.name.offset,
        fmt::format("this pattern has {} names, but its value has type {}", count, describe(type)));
  }
  const Context outer = context;
  TermList variables;
  for (const Binding& binding : binder.bindings) {
    const Name& each = binding.names[0];
    Value variable{count == 1 ? named.shape : Shape{type->parts[variables.size()]}};
    variable.term = variables.emplace_back(terms_.variable(std::string(each.id), variable.shape.type));
    if (binding.type != nullptr && shape(*binding.type, outer).require() != variable.shape.type)
      throw context.scope->error(each.offset, fmt::format("this has type {}", describe(variable.shape)));
    bind(context, each, variable, outer.locals);
  }
  return variables;
}

/// Its result is not known until it is applied, or until a place demands one.
Value Elaborator::lambda(const Expr& expr, const Context& context) {
  const Error error = context.scope->outside(expr.name.offset, "higher-order functions are");
  Shape its{nullptr, true, error, shapes(expr.bindings, context)};
  if (its.arrow.empty() || expr.parts.empty()) throw Error(error);
  its.arrow.push_back(expr.type != nullptr ? shape(*expr.type, context) : Shape{nullptr, false, error});
  const auto apply = [this, &expr, context, result = its.arrow.back()](const Values& args, const Location&) {
    return value(*expr.parts[0], bind(context, expr.bindings, args),
                 result.type != nullptr ? &result : nullptr);
  };
  return {its, nullptr, apply};
}

Term Elaborator::make(Op op, TermList args, const Location& place) {
  Term made = terms_.make(op, std::move(args));
  if (has_place(op)) made = placed(made, place);
  if (made->height > limits_.height) throw past_height(place, limits_);
  return made;
}

Term Elaborator::placed(Term term, const Location& place) {
  return place.file ? terms_.at(place, term) : term;
}

}  // namespace surd::pvs

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <string>
#include <utility>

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
    case Kind::Record: return "records are";
    case Kind::Update: return "WITH is";
    case Kind::Coercion: return "a coercion is";
    case Kind::Cases: return "CASES is";
    case Kind::Table: return "TABLE is";
    case Kind::Set:
    case Kind::Binder: return is_predicate_literal(expr) ? "higher-order functions are" : "quantifiers are";
    default: return "this expression is";
  }
}

bool has_place(Op op) {
  return is_comparison(op) || op == Op::Div || op == Op::Sqrt || op == Op::If;
}

Error too_tall(const Location& where, const Limits& limits) {
  return {Fault::Limit, where, fmt::format("this term is more than {} operations deep", limits.height)};
}

}  // namespace

Term Elaborator::term(const Expr& expr, Type wanted) {
  Term result = term(expr);
  require(result, wanted, expr.name.offset);
  return result;
}

Term Elaborator::term(const Expr& expr) {
  if (++depth_ > limits_.height) throw too_tall(scope_.place(expr.name.offset), limits_);
  Term result = dispatch(expr);
  --depth_;
  return bounded(result, expr.name.offset);
}

Term Elaborator::dispatch(const Expr& expr) {
  switch (expr.kind) {
    case Kind::Name: return value(expr.name);
    case Kind::Number: return number(expr);
    case Kind::Prefix:
    case Kind::Apply: return application(expr);
    case Kind::Infix: return infix(expr);
    case Kind::Tuple: return tuple(expr, 0);
    case Kind::Select:
      if (expr.parts.empty()) throw scope_.outside(expr.name.offset, "higher-order functions are");
      return project(term(*expr.parts[0]), expr.name.id, expr.name.offset);
    case Kind::If:
    case Kind::Cond: return conditional(expr);
    case Kind::Let: return let(expr);
    default: throw scope_.outside(expr.name.offset, refused(expr));
  }
}

/// As in PVS, 0.50 is 50 / 100, but 2.0 is 2.
Term Elaborator::number(const Expr& expr) {
  if (expr.parts.empty()) return natural(expr.name);
  const std::string_view fraction = expr.parts[0]->name.id;
  Term quotient = decimal_literal(terms_, fmt::format("{}.{}", expr.name.id, fraction),
                                  scope_.place(expr.name.offset), limits_);
  const bool whole = fraction.find_first_not_of('0') == std::string_view::npos;
  return whole ? natural(expr.name) : placed(quotient, expr.name.offset);
}

Term Elaborator::natural(const Name& digits) {
  const int radix = radix_of(digits.id);
  const std::string decimal =
      radix == 10 ? std::string(digits.id) : mpz_class(std::string(digits.id.substr(2)), radix).get_str();
  return decimal_literal(terms_, decimal, scope_.place(digits.offset), limits_);
}

Term Elaborator::value(const Name& name) {
  if (Term variable = local(name)) return variable;
  std::vector<const Entry*> values = scope_.visible(Entry::Kind::Value, name);
  const bool is_function = !values.empty() || find_symbol(name.id) != nullptr;
  if (!is_function && !scope_.visible(Entry::Kind::Type, name).empty()) {
    throw scope_.unknown(name, "is a type, not a value");
  }
  std::erase_if(values, [](const Entry* entry) { return !entry->may_be_constant; });
  if (values.empty() && is_function) {
    throw scope_.outside(name.offset,
                         fmt::format("'{}' needs arguments; higher-order functions are", name.id));
  }
  return call(scope_.nearest(values, name), name, {});
}

/// The parts from `first` on.
Term Elaborator::tuple(const Expr& expr, std::size_t first) {
  TermList parts;
  for (std::size_t i = first; i < expr.parts.size(); ++i) parts.push_back(term(*expr.parts[i]));
  if (parts.empty()) throw scope_.outside(expr.name.offset, "the empty tuple is");
  return parts.size() == 1 ? parts[0] : terms_.make(Op::Tuple, std::move(parts));
}

Term Elaborator::project(Term tuple, std::string_view digits, std::size_t offset) {
  if (digits.find_first_not_of("0123456789") != std::string_view::npos) {
    throw scope_.outside(offset, "records are");
  }
  std::size_t position = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), position);
  if (position == 0 || position > tuple->type->parts.size()) {
    throw scope_.error(offset,
                       fmt::format("a value of type {} has no part {}", describe(tuple->type), digits));
  }
  return terms_.project(tuple, position - 1);
}

Term Elaborator::conditional(const Expr& expr) {
  TermList tests;
  TermList values;
  for (const Expr* part : expr.parts) {
    const bool is_arm = part->kind == Kind::Arm;
    if (is_arm) tests.push_back(term(*part->parts[0], terms_.boolean()));
    const Expr& written = is_arm ? *part->parts[1] : *part;
    values.push_back(values.empty() ? term(written) : term(written, values[0]->type));
  }
  // A COND without ELSE covers all cases, so its last test holds where the others fail.
  Term result = values.back();
  for (std::size_t i = values.size() - 1; i-- > 0;) {
    result = make(Op::If, {tests[i], values[i], result}, expr.parts[i]->name.offset);
  }
  return result;
}

Term Elaborator::let(const Expr& expr) {
  const std::size_t outer = bound_.size();
  std::vector<std::pair<TermList, Term>> steps;
  for (std::size_t i = 0; i + 1 < expr.parts.size(); ++i) {
    Term named = term(*expr.parts[i]->parts[0]);
    steps.emplace_back(pattern(*expr.parts[i], named), named);
  }
  Term result = term(*expr.parts.back());
  for (; !steps.empty(); steps.pop_back())
    result = terms_.let(steps.back().first, steps.back().second, result);
  forget(outer);
  return result;
}

/// A let variable has the type of its value, whatever a VAR says. A written subtype is the source's to prove.
TermList Elaborator::pattern(const Expr& bind, Term value) {
  const std::size_t count = bind.bindings.size();
  if (count > 1 && count != value->type->parts.size()) {
    throw scope_.error(bind.name.offset, fmt::format("this pattern has {} names, but its value has type {}",
                                                     count, describe(value->type)));
  }
  const std::size_t first = bound_.size();
  TermList variables;
  for (const Binding& binding : bind.bindings) {
    const Name& name = binding.names[0];
    Term variable = declare(name, count == 1 ? value->type : value->type->parts[variables.size()], first);
    if (binding.type != nullptr) require(variable, signatures_.shape(*binding.type).require(), name.offset);
    variables.push_back(variable);
  }
  return variables;
}

Term Elaborator::make(Op op, TermList args, std::size_t offset) {
  Term made = terms_.make(op, std::move(args));
  return bounded(has_place(op) ? placed(made, offset) : made, offset);
}

Term Elaborator::placed(Term term, std::size_t offset) {
  return scope_.is_library() ? term : terms_.at(scope_.place(offset), term);
}

Term Elaborator::bounded(Term term, std::size_t offset) const {
  if (term->height > limits_.height) throw too_tall(scope_.place(offset), limits_);
  return term;
}

void Elaborator::require(Term term, Type wanted, std::size_t offset) const {
  if (term->type == wanted) return;
  throw scope_.error(offset, fmt::format("expected a value of type {}, but this has type {}",
                                         describe(wanted), describe(term->type)));
}

/// Null if `name` is no variable in scope.
Term Elaborator::local(const Name& name) const {
  const auto found = positions_.find(name.id);
  if (name.qualifiers != nullptr || found == positions_.end() || found->second.empty()) return nullptr;
  return bound_[found->second.back()];
}

/// The variables from `siblings_from` on are bound together with this one, and must have other names.
Term Elaborator::declare(const Name& name, Type type, std::size_t siblings_from) {
  if (!is_identifier(name.id)) throw scope_.outside(name.offset, "an operator or a number as a variable is");
  std::vector<std::size_t>& positions = positions_[name.id];
  if (!positions.empty() && positions.back() >= siblings_from && name.id != "_") {
    throw scope_.error(name.offset, fmt::format("'{}' is bound twice", name.id));
  }
  positions.push_back(bound_.size());
  return bound_.emplace_back(terms_.variable(std::string(name.id), type));
}

void Elaborator::forget(std::size_t from) {
  for (; bound_.size() > from; bound_.pop_back()) positions_[*bound_.back()->name].pop_back();
}

}  // namespace surd::pvs

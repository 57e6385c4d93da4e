#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "read/literal.hpp"
#include "read/pvs/elaborator.hpp"
#include "read/pvs/lexer.hpp"
#include "read/pvs/library.hpp"

namespace surd::pvs {
namespace {

using Kind = Expr::Kind;

struct Operator {
  std::string_view name;
  std::size_t operands;
  std::optional<Sort> sort;  ///< Of each operand. Without one, they need only be alike.
  Op op;
};

constexpr std::array<Operator, 26> kOperators{{
    {"+", 2, Sort::Real, Op::Add},           {"-", 2, Sort::Real, Op::Sub},
    {"-", 1, Sort::Real, Op::Neg},           {"*", 2, Sort::Real, Op::Mul},
    {"/", 2, Sort::Real, Op::Div},           {"^", 2, Sort::Real, Op::Power},
    {"<", 2, Sort::Real, Op::Less},          {"<=", 2, Sort::Real, Op::LessEq},
    {">", 2, Sort::Real, Op::Greater},       {">=", 2, Sort::Real, Op::GreaterEq},
    {"=", 2, std::nullopt, Op::Equal},       {"/=", 2, std::nullopt, Op::NotEqual},
    {"≠", 2, std::nullopt, Op::NotEqual},    {"NOT", 1, Sort::Bool, Op::Not},
    {"¬", 1, Sort::Bool, Op::Not},           {"AND", 2, Sort::Bool, Op::And},
    {"&", 2, Sort::Bool, Op::And},           {"∧", 2, Sort::Bool, Op::And},
    {"OR", 2, Sort::Bool, Op::Or},           {"∨", 2, Sort::Bool, Op::Or},
    {"IMPLIES", 2, Sort::Bool, Op::Implies}, {"=>", 2, Sort::Bool, Op::Implies},
    {"⇒", 2, Sort::Bool, Op::Implies},       {"IFF", 2, Sort::Bool, Op::Equal},
    {"<=>", 2, Sort::Bool, Op::Equal},       {"⇔", 2, Sort::Bool, Op::Equal},
}};

const Operator* find_operator(std::string_view name, std::size_t operands) {
  const auto* const found = std::find_if(kOperators.begin(), kOperators.end(), [&](const Operator& known) {
    return known.name == name && known.operands == operands;
  });
  return found == kOperators.end() ? nullptr : found;
}

bool is_order(std::string_view op) {
  return op == "<" || op == "<=" || op == ">" || op == ">=";
}

/// PVS reads `a < b <= c` as `a < b AND b <= c`, and likewise a run of = or of /=.
bool continues(const Expr& comparison, std::string_view op) {
  if (comparison.kind != Kind::Infix) return false;
  const std::string_view before = comparison.name.id;
  return is_order(op) ? is_order(before) : op == before && (op == "=" || op == "/=");
}

/// Brackets do not protect such a run in PVS, which then loses or regroups its parts.
bool is_bracketed_run(const Expr& operand, std::string_view op) {
  return operand.bracketed && continues(operand, op) && continues(*operand.parts[0], op) &&
         !operand.parts[0]->bracketed;
}

/// The digits of PROJ_n, in any case; empty for any other name.
std::string_view projection_digits(std::string_view id) {
  constexpr std::string_view kPrefix = "PROJ_";
  const auto same = [](char capital, char c) {
    return capital == std::toupper(static_cast<unsigned char>(c));
  };
  if (id.size() <= kPrefix.size() || !std::equal(kPrefix.begin(), kPrefix.end(), id.begin(), same)) return {};
  id.remove_prefix(kPrefix.size());
  return id.find_first_not_of("0123456789") == std::string_view::npos ? id : std::string_view();
}

}  // namespace

bool is_call_of(const Expr& expr, std::string_view name, std::size_t arguments) {
  return expr.kind == Kind::Apply && expr.parts.size() == arguments + 1 &&
         expr.parts[0]->kind == Kind::Name && expr.parts[0]->name.id == name;
}

/// A run of operators is as deep as it is long, so it is walked with a stack of its own.
Choices Elaborator::infix(const Expr& root, const Context& context) {
  std::vector<std::pair<const Expr*, bool>> open{{&root, false}};
  std::vector<Operand> done;
  while (!open.empty()) {
    const auto [expr, operands_done] = open.back();
    open.pop_back();
    if (expr->kind != Kind::Infix) {
      done.push_back({read(*expr, context), expr});
    } else if (!operands_done) {
      open.insert(open.end(), {{expr, true}, {expr->parts[1], false}, {expr->parts[0], false}});
    } else {
      const Operand right = std::move(done.back());
      done.pop_back();
      done.back() = combine(*expr, done.back(), right, context);
    }
  }
  return done.back().choices;
}

Elaborator::Operand Elaborator::combine(const Expr& expr, const Operand& left, const Operand& right,
                                        const Context& context) {
  const Name& op = expr.name;
  if (is_bracketed_run(*left.expr, op.id) || is_bracketed_run(*right.expr, op.id)) {
    throw context.scope->outside(op.offset, "comparing a chain of comparisons is");
  }
  if (left.expr->bracketed || !continues(*left.expr, op.id)) {
    return {apply(op, {left.choices, right.choices}, context), &expr, right.choices};
  }
  const Choices next = apply(op, {left.right, right.choices}, context);
  return {apply({"AND", op.offset}, {left.choices, next}, context), &expr, right.choices};
}

Choices Elaborator::application(const Expr& expr, const Context& context) {
  if (expr.kind == Kind::Prefix) return apply(expr.name, {read(*expr.parts[0], context)}, context);
  const Expr& head = *expr.parts[0];
  const ExprList arguments(expr.parts.begin() + 1, expr.parts.end());
  if (arguments.empty()) throw context.scope->outside(expr.name.offset, "the empty tuple is");
  if (head.kind == Kind::Name) {
    if (const std::string_view digits = projection_digits(head.name.id); !digits.empty())
      return select(tuple(arguments, context, nullptr), {digits, head.name.offset}, context);
    const std::vector<const Entry*> entries =
        context.scope->visible(Entry::Kind::Value, head.name, context.position);
    if (!entries.empty() && entries[0]->scope->is_builtin() && primitive(head.name.id) == Op::Stack)
      return {data(stack_sign(expr, context))};
    // What is called is the better reason for a refusal than its arguments are, unless it is a field.
    if (entries.empty() && arguments.size() > 1) name(head.name, context, nullptr, true);
  }
  const Choices heads = head.kind == Kind::Name ? Choices() : read(head, context);
  std::vector<Choices> args;
  for (const Expr* argument : arguments) args.push_back(read(*argument, context));
  if (head.kind == Kind::Name) return apply(head.name, args, context);
  for (const bool converting : {false, true}) {
    if (Choices results = resolve(head.name, heads, args, context, converting); !results.empty())
      return results;
  }
  mismatch({"this", head.name.offset}, heads, args, context);
}

/// A name may be a declared function, an operator of the core, or a field of its argument.
Choices Elaborator::apply(const Name& callee, const std::vector<Choices>& args, const Context& context) {
  const auto has_field = [&](const Value& value) {
    Type type = value.shape.type;
    return type != nullptr && type->is_record() &&
           std::find(type->labels.begin(), type->labels.end(), callee.id) != type->labels.end();
  };
  const bool is_field = args.size() == 1 && std::any_of(args[0].begin(), args[0].end(), has_field);
  if (is_field && context.scope->visible(Entry::Kind::Value, callee, context.position).empty())
    return select(args[0], callee, context);
  const Choices heads = name(callee, context, nullptr, true);
  for (const bool converting : {false, true}) {
    Choices results = resolve(callee, heads, args, context, converting);
    if (results.size() == 1) usable(results[0]);
    if (!results.empty()) return results;
    if (is_field) return select(args[0], callee, context);
    if (const std::optional<Value> result = builtin(callee, args, context.at(callee.offset), converting))
      return {*result};
  }
  mismatch(callee, heads, args, context);
}

/// For functions that are known already, and without a conversion.
Choices Elaborator::applied(const Name& callee, const Choices& heads, const std::vector<Choices>& args,
                            const Context& context) {
  Choices results = resolve(callee, heads, args, context, false);
  if (results.empty()) mismatch(callee, heads, args, context);
  return results;
}

std::optional<Value> Elaborator::builtin(const Name& callee, std::vector<Choices> args,
                                         const Context& context, bool converting) {
  if (Term pair = args[0][0].term;
      args.size() == 1 && pair != nullptr && pair->type->parts.size() == 2 && !pair->type->is_record())
    args = spread(args[0][0]);
  const Operator* found = find_operator(callee.id, args.size());
  if (found == nullptr) return std::nullopt;
  Shape function;
  if (found->sort) {
    function.arrow.assign(args.size() + 1, {found->sort == Sort::Real ? terms_.real() : terms_.boolean()});
  } else {
    const std::vector<Shape> common = common_shapes(args, context);
    if (common.size() > 1 && args[0].size() > 1 && args[1].size() > 1)
      throw Error::unsupported(context.scope->place(callee.offset),
                               "this is ambiguous: give the type of one side with ::");
    function.arrow.assign(3, {common[0].require()});
  }
  const std::optional<Match> matched = match(function, args, context, converting);
  if (!matched) return std::nullopt;
  TermList operands;
  for (const Value& operand : matched->arguments) {
    usable(operand).shape.require();
    operands.push_back(operand.term);
  }
  const Location place = context.scope->place(callee.offset);
  if (!found->sort) return data(equal(found->op, operands[0], operands[1], place));
  if (found->op != Op::Power) return data(make(found->op, operands, place));
  if (operands[1]->op != Op::Number)
    throw context.scope->outside(callee.offset, "an exponent that is not a literal natural number is");
  return data(placed(
      terms_.power(operands[0], power_exponent(operands[1]->number->get_str(), place, limits_)), place));
}

Term Elaborator::stack_sign(const Expr& expr, const Context& context) {
  if (expr.parts.size() != 3 || expr.parts[1]->kind != Kind::List) {
    throw context.scope->error(expr.name.offset,
                               "surd_stack_sign takes a list (: ... :) of radicands, and a value");
  }
  const ExprList& radicands = expr.parts[1]->parts;
  TermList args{nullptr};
  for (const Expr* radicand : radicands)
    args.push_back(stacked(*radicand, context, radicands.size() - args.size()));
  args[0] = stacked(*expr.parts[2], context, radicands.size());
  return terms_.make(Op::Stack, std::move(args));
}

/// A tree over the `depth` innermost radicands.
Term Elaborator::stacked(const Expr& expr, const Context& context, std::size_t depth) {
  if (is_call_of(expr, "surd_num", 1)) return term(*expr.parts[1], context, terms_.real());
  if (!is_call_of(expr, "surd_ext", 2)) {
    throw context.scope->error(expr.name.offset, "expected surd_num(r) or surd_ext(a, b)");
  }
  if (depth == 0) throw context.scope->error(expr.name.offset, "no radicand is left for this surd_ext");
  return terms_.make(
      Op::Tuple, {stacked(*expr.parts[1], context, depth - 1), stacked(*expr.parts[2], context, depth - 1)});
}

void Elaborator::mismatch(const Name& callee, const Choices& heads, const std::vector<Choices>& args,
                          const Context& context) {
  const Scope& scope = *context.scope;
  std::vector<Shape> shapes;
  shapes.reserve(args.size());
  for (const Choices& argument : args) shapes.push_back({usable(argument[0]).shape.require()});
  const std::string given = describe(product(terms_, shapes));
  if (find_operator(callee.id, args.size()) != nullptr) {
    const std::string second = args.size() == 2 ? " and " + describe(shapes[1]) : "";
    throw scope.error(callee.offset,
                      fmt::format("'{}' does not apply to {}{}", callee.id, describe(shapes[0]), second));
  }
  for (const Value& head : heads) {
    if (!head.shape.is_function() && head.shape.type == nullptr) usable(head).shape.require();
  }
  // The prelude has more meanings for its names than surd knows.
  if (heads.empty() || (heads.back().entry != nullptr && !heads.back().entry->scope->is_builtin() &&
                        is_prelude_name(callee.id)))
    throw scope.outside(callee.offset, fmt::format("'{}' on {} is", callee.id, given));
  std::string message = fmt::format("no function '{}' takes {}", callee.id, given);
  if (heads.size() == 1 && !heads[0].shape.is_function()) {
    message = fmt::format("'{}' is not a function", callee.id);
  } else if (heads.size() == 1) {
    message = fmt::format("'{}' takes {}, but is given {}", callee.id,
                          describe(product(terms_, heads[0].shape.parameters())), given);
  }
  throw scope.error(callee.offset, message);
}

}  // namespace surd::pvs

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "read/literal.hpp"
#include "read/pvs/elaborator.hpp"
#include "read/pvs/lexer.hpp"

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

Type joint_type(Terms& terms, const TermList& args) {
  if (args.size() == 1) return args[0]->type;
  std::vector<Type> types;
  types.reserve(args.size());
  for (Term arg : args) types.push_back(arg->type);
  return terms.tuple_type(types);
}

bool is_call_of(const Expr& expr, std::string_view name, std::size_t arguments) {
  return expr.kind == Kind::Apply && expr.parts.size() == arguments + 1 &&
         expr.parts[0]->kind == Kind::Name && expr.parts[0]->name.id == name;
}

}  // namespace

void require_usable(const Scope& scope, const Entry& entry, const Name& name) {
  if (entry.error) throw Error(*entry.error);
  if (name.qualifiers != nullptr &&
      !(name.qualifiers->actuals.empty() && name.qualifiers->mappings.empty())) {
    throw scope.outside(name.offset, "theory parameters are");
  }
  if (entry.subtype || entry.function != nullptr || entry.primitive) return;
  if (entry.kind == Entry::Kind::Type)
    throw scope.outside(name.offset, fmt::format("the type '{}' is", name.id));
  const char* reason = entry.scope->is_library() ? "is" : "has no definition; uninterpreted constants are";
  throw scope.outside(name.offset, fmt::format("'{}' {}", name.id, reason));
}

/// A run of operators is as deep as it is long, so it is walked with a stack of its own.
Term Elaborator::infix(const Expr& root) {
  std::vector<std::pair<const Expr*, bool>> open{{&root, false}};
  std::vector<Operand> done;
  while (!open.empty()) {
    const auto [expr, operands_done] = open.back();
    open.pop_back();
    if (expr->kind != Kind::Infix) {
      done.push_back({term(*expr), expr});
    } else if (!operands_done) {
      open.insert(open.end(), {{expr, true}, {expr->parts[1], false}, {expr->parts[0], false}});
    } else {
      const Operand right = done.back();
      done.pop_back();
      done.back() = combine(*expr, done.back(), right);
    }
  }
  return done.back().term;
}

Elaborator::Operand Elaborator::combine(const Expr& expr, const Operand& left, const Operand& right) {
  const Name& op = expr.name;
  if (is_bracketed_run(*left.expr, op.id) || is_bracketed_run(*right.expr, op.id)) {
    throw scope_.outside(op.offset, "comparing a chain of comparisons is");
  }
  if (left.expr->bracketed || !continues(*left.expr, op.id)) {
    return {apply(op, {left.term, right.term}), &expr, right.term};
  }
  return {apply({"AND", op.offset}, {left.term, apply(op, {left.right, right.term})}), &expr, right.term};
}

Term Elaborator::application(const Expr& expr) {
  if (expr.kind == Kind::Prefix) return apply(expr.name, {term(*expr.parts[0])});
  const Expr& head = *expr.parts[0];
  if (head.kind != Kind::Name) {
    // What the head is made of is the better reason, if it has one.
    if (head.kind != Kind::Apply) term(head);
    throw scope_.outside(head.name.offset, "curried and higher-order functions are");
  }
  if (const std::string_view digits = projection_digits(head.name.id); !digits.empty()) {
    return project(tuple(expr, 1), digits, head.name.offset);
  }
  const std::vector<const Entry*> candidates = scope_.visible(Entry::Kind::Value, head.name);
  if (candidates.empty() && is_identifier(head.name.id)) {
    if (local(head.name) == nullptr) throw scope_.unknown(head.name);
    throw scope_.error(head.name.offset, fmt::format("'{}' is not a function", head.name.id));
  }
  if (!candidates.empty() && candidates[0]->primitive == Op::Stack) return stack_sign(expr);
  TermList args;
  for (std::size_t i = 1; i < expr.parts.size(); ++i) args.push_back(term(*expr.parts[i]));
  return apply(head.name, args);
}

Term Elaborator::apply(const Name& name, const TermList& args) {
  Type argument = joint_type(terms_, args);
  if (const Entry* entry = scope_.overload(name, argument)) return call(*entry, name, args);
  if (is_identifier(name.id)) mismatch(name, argument);
  return builtin(name, args.size() == 1 && argument->parts.size() == 2 ? spread(args, 2) : args);
}

Term Elaborator::builtin(const Name& name, const TermList& args) {
  const auto* const found = std::find_if(kOperators.begin(), kOperators.end(), [&](const Operator& known) {
    return known.name == name.id && known.operands == args.size();
  });
  if (found == kOperators.end()) {
    throw scope_.outside(name.offset,
                         fmt::format("'{}' on {} is", name.id, describe(joint_type(terms_, args))));
  }
  if (args.front()->type != args.back()->type || (found->sort && found->sort != args[0]->type->sort)) {
    const std::string second = args.size() == 2 ? " and " + describe(args[1]->type) : "";
    throw scope_.error(name.offset,
                       fmt::format("'{}' does not apply to {}{}", name.id, describe(args[0]->type), second));
  }
  if (args[0]->type->is_tuple()) throw scope_.outside(name.offset, "equality of tuples is");
  if (found->op != Op::Power) return make(found->op, args, name.offset);
  if (args[1]->op != Op::Number) {
    throw scope_.outside(name.offset, "an exponent that is not a literal natural number is");
  }
  const std::uint32_t exponent =
      power_exponent(args[1]->number->get_str(), scope_.place(name.offset), limits_);
  return placed(terms_.power(args[0], exponent), name.offset);
}

/// The arguments fit the entry's parameters, at least as a tuple.
Term Elaborator::call(const Entry& entry, const Name& name, const TermList& args) {
  require_usable(scope_, entry, name);
  TermList arguments = spread(args, entry.parameters.size());
  if (entry.primitive) return make(*entry.primitive, std::move(arguments), name.offset);
  return placed(terms_.call(entry.function, std::move(arguments)), name.offset);
}

/// To PVS, several arguments and one tuple are the same.
TermList Elaborator::spread(const TermList& args, std::size_t count) {
  if (args.size() == count) return args;
  if (count == 1) return {terms_.make(Op::Tuple, args)};
  TermList parts;
  for (std::size_t i = 0; i < count; ++i) parts.push_back(terms_.project(args[0], i));
  return parts;
}

Term Elaborator::stack_sign(const Expr& expr) {
  if (expr.parts.size() != 3 || expr.parts[1]->kind != Kind::List) {
    throw scope_.error(expr.name.offset, "surd_stack_sign takes a list (: ... :) of radicands, and a value");
  }
  const ExprList& radicands = expr.parts[1]->parts;
  TermList args{nullptr};
  for (const Expr* radicand : radicands) args.push_back(stacked(*radicand, radicands.size() - args.size()));
  args[0] = stacked(*expr.parts[2], radicands.size());
  return terms_.make(Op::Stack, std::move(args));
}

/// A tree over the `depth` innermost radicands.
Term Elaborator::stacked(const Expr& expr, std::size_t depth) {
  if (is_call_of(expr, "surd_num", 1)) return term(*expr.parts[1], terms_.real());
  if (!is_call_of(expr, "surd_ext", 2)) {
    throw scope_.error(expr.name.offset, "expected surd_num(r) or surd_ext(a, b)");
  }
  if (depth == 0) throw scope_.error(expr.name.offset, "no radicand is left for this surd_ext");
  return terms_.make(Op::Tuple, {stacked(*expr.parts[1], depth - 1), stacked(*expr.parts[2], depth - 1)});
}

void Elaborator::mismatch(const Name& name, Type argument) const {
  const std::vector<const Entry*> candidates = scope_.visible(Entry::Kind::Value, name);
  for (const Entry* candidate : candidates) {
    // PVS may get there by a conversion, from a tuple to a record for one.
    if (!candidate->parameters.empty() && product(terms_, candidate->parameters).type == nullptr) {
      require_usable(scope_, *candidate, name);
    }
  }
  std::string message = fmt::format("no function '{}' takes {}", name.id, describe(argument));
  if (candidates.size() == 1 && candidates[0]->parameters.empty()) {
    message = fmt::format("'{}' is a constant, and takes no arguments", name.id);
  } else if (candidates.size() == 1) {
    message = fmt::format("'{}' takes {}, but is given {}", name.id,
                          describe(product(terms_, candidates[0]->parameters).require()), describe(argument));
  }
  throw scope_.error(name.offset, message);
}

}  // namespace surd::pvs

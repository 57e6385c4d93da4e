#include "check/witness/script.hpp"

#include <fmt/format.h>

namespace surd::witness {
namespace {

constexpr std::uint32_t kLargestInline = 24;
constexpr std::uint32_t kTallestOpened = 200;
constexpr std::uint32_t kLargestFlattened = 1U << 14U;

std::string sort_text(imp::Sort sort, std::uint32_t dimensions = 0) {
  if (dimensions > 0) return "(Array Int " + sort_text(sort, dimensions - 1) + ")";
  return sort == imp::Sort::Bool ? "Bool" : sort == imp::Sort::Int ? "Int" : "Real";
}

std::string numeral(const mpq_class& value, imp::Sort sort) {
  if (value < 0) return "(- " + numeral(-value, sort) + ")";
  if (sort == imp::Sort::Int) return value.get_str();
  if (value.get_den() == 1) return value.get_str() + ".0";
  return fmt::format("(/ {}.0 {}.0)", value.get_num().get_str(), value.get_den().get_str());
}

bool is_constant(Expr expr) {
  return expr->op == imp::Op::Number || (expr->ground && !expr->inexact);
}

void gather_factors(Pool& pool, Expr expr, Exprs& constants, Exprs& others) {
  if (is_constant(expr)) return constants.push_back(expr);
  if (expr->op == imp::Op::Neg) {
    constants.push_back(pool.number(-1));
  } else if (expr->op != imp::Op::Mul || expr->size > kLargestFlattened) {
    return others.push_back(expr);
  }
  for (const Expr arg : expr->args) gather_factors(pool, arg, constants, others);
}

}  // namespace

std::string Script::term(Expr expr, imp::Sort sort) {
  if (expr->op == imp::Op::Number) return numeral(*expr->number, sort);
  return expr->sort == sort ? term(expr) : "(to_real " + term(expr) + ")";
}

std::string Script::term(Expr expr) {
  if (const auto found = terms_.find(expr); found != terms_.end()) return found->second;
  std::string text = compute(expr);
  if (expr->open == 0 && expr->size > kLargestInline) {
    commands_ +=
        fmt::format("(define-fun e{} () {} {})\n", expr->id, sort_text(expr->sort, expr->dimensions), text);
    text = fmt::format("e{}", expr->id);
  }
  return terms_[expr] = text;
}

std::string Script::applied(const char* name, const Exprs& args, imp::Sort sort) {
  std::string text = std::string("(") + name;
  for (const Expr arg : args) text += " " + term(arg, sort);
  return text + ")";
}

std::string Script::uninterpreted(const std::string& name, const Exprs& args, imp::Sort sort) {
  exact_ = false;
  const std::string full = fmt::format("{}_{}", name, sort_text(sort));
  if (functions_.insert(full).second) {
    commands_ += fmt::format("(declare-fun {} ({}) {})\n", full,
                             fmt::join(std::vector(args.size(), sort_text(sort)), " "), sort_text(sort));
  }
  return applied(full.c_str(), args, sort);
}

/// Equal monomials get one text, however their factors are ordered.
std::string Script::product(Expr expr) {
  if (products_ == Products::AsWritten) return uninterpreted("times", expr->args, expr->sort);
  Exprs constants;
  Exprs others;
  for (const Expr arg : expr->args) gather_factors(pool_, arg, constants, others);
  if (!linear() || others.size() < 2) return applied("*", expr->args, expr->sort);
  // Elements whose subscripts are equal in value only get the same position.
  const auto key = [](Expr factor) {
    return std::pair((factor->op == imp::Op::Select ? factor->args[0] : factor)->id, factor->id);
  };
  std::sort(others.begin(), others.end(), [&](Expr a, Expr b) { return key(a) < key(b); });
  Expr first = others[0];
  for (std::size_t i = 1; i + 1 < others.size(); ++i) first = pool_.make(imp::Op::Mul, {first, others[i]});
  const Expr monomial = pool_.make(imp::Op::Mul, {first, others.back()});
  if (monomial == expr) return uninterpreted("times", expr->args, expr->sort);
  constants.push_back(monomial);
  return constants.size() == 1 ? term(monomial) : applied("*", constants, expr->sort);
}

std::string Script::root(Expr expr) {
  if (linear() || expr->open != 0) return uninterpreted("root", expr->args, imp::Sort::Real);
  const std::string radicand = term(expr->args[0], imp::Sort::Real);
  commands_ += fmt::format(
      "(declare-const r{0} Real)\n(assert (>= r{0} 0.0))\n(assert (=> (>= {1} 0.0) (= (* r{0} r{0}) {1})))\n",
      expr->id, radicand);
  return fmt::format("r{}", expr->id);
}

std::string Script::stored(const std::string& array, Expr store, std::size_t position) {
  if (position + 1 == store->args.size()) return term(store->args.back(), store->sort);
  const std::string index = term(store->args[position]);
  return fmt::format("(store {} {} {})", array, index,
                     stored(fmt::format("(select {} {})", array, index), store, position + 1));
}

/// Solvers are much quicker on cases than on nested arrays.
std::string Script::element(Expr select) {
  const Expr array = select->args[0];
  const auto from = [&](Expr other) {
    return pool_.select(other, {select->args.begin() + 1, select->args.end()});
  };
  if (array->op == imp::Op::Variable || array->height > kTallestOpened) {
    std::string text = term(array);
    for (std::size_t i = 1; i < select->args.size(); ++i)
      text = fmt::format("(select {} {})", text, term(select->args[i]));
    return text;
  }
  if (array->op == imp::Op::If)
    return term(pool_.choice(array->args[0], from(array->args[1]), from(array->args[2])));
  Exprs same;
  for (std::size_t i = 1; i < select->args.size(); ++i)
    same.push_back(pool_.equality(select->args[i], array->args[i]));
  return term(pool_.choice(pool_.all(same), array->args.back(), from(array->args[0])), select->sort);
}

/// A function of the bounds and of the largest parts of the body that do not depend on the index.
std::string Script::sum(Expr expr) {
  exact_ = false;
  Exprs parameters{expr->args[1], expr->args[2]};
  Exprs binders{expr->args[0]};
  std::string shape;
  const std::function<void(Expr, std::uint64_t)> describe = [&](Expr part, std::uint64_t inside) {
    if ((part->open & inside) == 0) {
      parameters.push_back(part);
      shape += "p" + sort_text(part->sort).substr(0, 1) + std::to_string(part->dimensions);
    } else if (part->op == imp::Op::Bound) {
      const auto same_depth = [&](Expr index) { return index->variable == part->variable; };
      shape +=
          fmt::format("k{}", std::find_if(binders.rbegin(), binders.rend(), same_depth) - binders.rbegin());
    } else {
      shape += fmt::format("o{}n{}", static_cast<int>(part->op), part->args.size());
      const bool binds = imp::is_binder(part->op);
      for (std::size_t i = binds ? 1 : 0; i < part->args.size(); ++i) {
        if (binds && i == 3) binders.push_back(part->args[0]);
        describe(part->args[i], inside | (binds && i == 3 ? part->args[0]->open : 0));
      }
      if (binds) binders.pop_back();
    }
  };
  describe(expr->args[3], expr->args[0]->open);
  std::vector<std::string> sorts;
  std::vector<std::string> texts;
  for (const Expr parameter : parameters) {
    sorts.push_back(sort_text(parameter->sort, parameter->dimensions));
    texts.push_back(term(parameter));
  }
  if (functions_.insert(shape).second)
    commands_ +=
        fmt::format("(declare-fun sum_{} ({}) {})\n", shape, fmt::join(sorts, " "), sort_text(expr->sort));
  return fmt::format("(sum_{} {})", shape, fmt::join(texts, " "));
}

Expr Script::power(Expr base, unsigned long exponent) {
  if (exponent < 2) return exponent == 0 ? pool_.number(1) : base;
  const Expr half = power(base, exponent / 2);
  const Expr even = pool_.make(imp::Op::Mul, {half, half});
  return exponent % 2 == 0 ? even : pool_.make(imp::Op::Mul, {even, base});
}

std::string Script::compute(Expr expr) {
  using Operator = imp::Op;
  const Exprs& args = expr->args;
  const auto compared = [&](const char* name) {
    return applied(name, args, std::max(args[0]->sort, args[1]->sort));
  };
  const auto quotient = [&](const char* name, const char* stand_in) {
    return linear() && !is_constant(args[1]) ? uninterpreted(stand_in, args, expr->sort)
                                             : applied(name, args, expr->sort);
  };
  const auto either = [&](Operator test, Expr a, Expr b) {
    return term(pool_.make(Operator::If, {pool_.make(test, {a, b}), a, b}), expr->sort);
  };
  switch (expr->op) {
    case Operator::Number: return numeral(*expr->number, expr->sort);
    case Operator::True: return "true";
    case Operator::False: return "false";
    case Operator::Variable:
      commands_ += fmt::format("(declare-const v{} {})\n", expr->id, sort_text(expr->sort, expr->dimensions));
      return fmt::format("v{}", expr->id);
    case Operator::Bound: return fmt::format("k{}", expr->variable);
    case Operator::Neg:
    case Operator::Sub: return applied("-", args, expr->sort);
    case Operator::Add: return applied("+", args, expr->sort);
    case Operator::Mul: return product(expr);
    case Operator::Div: return quotient("/", "over");
    case Operator::Power: return term(power(args[0], args[1]->number->get_num().get_ui()), expr->sort);
    case Operator::IntDiv: return quotient("div", "quotient");
    case Operator::Mod: return quotient("mod", "remainder");
    case Operator::Sqrt: return root(expr);
    case Operator::Abs: return either(Operator::GreaterEq, args[0], pool_.make(Operator::Neg, args));
    case Operator::Min: return either(Operator::LessEq, args[0], args[1]);
    case Operator::Max: return either(Operator::GreaterEq, args[0], args[1]);
    case Operator::If: return applied(("ite " + term(args[0])).c_str(), {args[1], args[2]}, expr->sort);
    case Operator::Select: return element(expr);
    case Operator::Store: return stored(term(args[0]), expr, 1);
    case Operator::Element:
    case Operator::Fill:
    case Operator::Everywhere: break;
    case Operator::Less: return compared("<");
    case Operator::LessEq: return compared("<=");
    case Operator::Greater: return compared(">");
    case Operator::GreaterEq: return compared(">=");
    case Operator::Equal: return compared("=");
    case Operator::NotEqual: return compared("distinct");
    case Operator::Not: return applied("not", args, imp::Sort::Bool);
    case Operator::And: return applied("and", args, imp::Sort::Bool);
    case Operator::Or: return applied("or", args, imp::Sort::Bool);
    case Operator::Implies: return applied("=>", args, imp::Sort::Bool);
    case Operator::Sum: return sum(expr);
    case Operator::ForAll:
    case Operator::Exists: {
      const std::string index = term(args[0]);
      const std::string from = term(args[1]);
      const std::string to = term(args[2]);
      const bool all = expr->op == Operator::ForAll;
      return fmt::format("({0} (({1} Int)) ({2} (and (<= {3} {1}) (<= {1} {4})) {5}))",
                         all ? "forall" : "exists", index, all ? "=>" : "and", from, to, term(args[3]));
    }
  }
  throw std::logic_error("an operator has no SMT-LIB form");
}

void Script::deny(Expr formula) {
  Exprs facts{pool_.negation(formula)};
  // Each sum is unfolded once from each end.
  imp::for_each_subterm(formula->quantified ? formula : pool_.truth(true), [&](Expr part) {
    if (part->op != imp::Op::Sum || part->open != 0) return;
    for (const std::size_t end : {1, 2}) {
      Exprs rest = part->args;
      rest[end] = pool_.make(end == 1 ? imp::Op::Add : imp::Op::Sub, {rest[end], pool_.number(1)});
      const Expr opened =
          pool_.make(imp::Op::Add, {pool_.make(imp::Op::Sum, rest), pool_.instance(part, part->args[end])});
      const Expr empty = pool_.make(imp::Op::Greater, {part->args[1], part->args[2]});
      facts.push_back(pool_.equality(part, pool_.choice(empty, pool_.number(0), opened)));
    }
  });
  for (const Expr fact : facts) {
    const std::string text = term(fact);
    commands_ += "(assert " + text + ")\n";
  }
}

}  // namespace surd::witness

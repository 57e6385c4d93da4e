#include "flow/exact_tests.hpp"

#include <fmt/core.h>

#include "flow/taint.hpp"

namespace surd::flow {
namespace {

constexpr std::uint32_t kLargestTest = 500'000;

}  // namespace

/// `polynomial * factor op 0`, where `factor` may be null. With roots, `op` is < or >.
///
/// With d = p*p*q - r*r, p*sqrt(q) + r has a sign if p has it and r has too or d > 0, or if r has it and d <
/// 0.
Expr ExactTests::has_sign(Op op, const Polynomial& polynomial, Expr factor) {
  const Exprs roots = algebra_.roots(polynomial);
  if (roots.size() > limits_.roots)
    throw Error(Fault::Limit, {}, fmt::format("this test has more than {} roots", limits_.roots));
  if (roots.empty()) {
    if (factor == nullptr || polynomial.empty()) return imp::comparison_of(pool_, op, polynomial);
    const Expr top = imp::expression_of(pool_, imp::scaled(polynomial, 1 / imp::content(polynomial)));
    const Expr product = top == pool_.number(1) ? factor : pool_.make(Op::Mul, {top, factor});
    return pool_.make(op, {product, pool_.number(0)});
  }
  const imp::Split parts = imp::Algebra::split(polynomial, roots.back());
  const Expr p = has_sign(op, parts.p, factor);
  if (parts.r.empty())
    return pool_.all({p, has_sign(Op::Greater, *algebra_.radicand(roots.back()), nullptr)});
  const Expr r = has_sign(op, parts.r, factor);
  const Polynomial norm = algebra_.norm(parts, roots.back());
  const Expr result = pool_.any({pool_.all({p, pool_.any({r, has_sign(Op::Greater, norm, nullptr)})}),
                                 pool_.all({r, has_sign(Op::Less, norm, nullptr)})});
  if (result->size > kLargestTest) throw Error(Fault::Limit, {}, "this test is too large without its roots");
  return result;
}

Expr ExactTests::compared(Op op, const imp::Fraction& difference) {
  const bool equation = op == Op::Equal || op == Op::NotEqual;
  std::vector<Polynomial> odd;
  for (const Polynomial& part : equation ? std::vector<Polynomial>() : difference.bottom) {
    if (std::erase(odd, part) == 0) odd.push_back(part);
  }
  Expr factor = nullptr;
  std::erase_if(odd, [&](const Polynomial& part) {
    if (!algebra_.roots(part).empty()) return false;
    const Expr one = imp::expression_of(pool_, part);
    factor = factor == nullptr ? one : pool_.make(Op::Mul, {factor, one});
    return true;
  });
  if (odd.empty() && algebra_.roots(difference.top).empty()) return has_sign(op, difference.top, factor);
  Signs signs{has_sign(Op::Greater, difference.top, factor), has_sign(Op::Less, difference.top, factor)};
  for (const Polynomial& part : odd) {
    const Expr positive = has_sign(Op::Greater, part, nullptr);
    signs = {pool_.choice(positive, signs.positive, signs.negative),
             pool_.choice(positive, signs.negative, signs.positive)};
  }
  const bool zero = imp::holds_at(op, 0);
  const Expr decisive = pool_.any({imp::holds_at(op, 1) != zero ? signs.positive : pool_.truth(false),
                                   imp::holds_at(op, -1) != zero ? signs.negative : pool_.truth(false)});
  return zero ? pool_.negation(decisive) : decisive;
}

Expr ExactTests::with_exact_atoms(Expr value) {
  if (!value->inexact || value->args.empty()) return value;
  if (value->op == Op::Select || value->op == Op::IntDiv || value->op == Op::Mod) return rewritten(value);
  if (const auto found = prepared_.find(value); found != prepared_.end()) return found->second;
  Exprs args;
  for (const Expr arg : value->args)
    args.push_back(arg->sort == imp::Sort::Bool ? arg : with_exact_atoms(arg));
  return prepared_[value] = pool_.make(value->op, std::move(args));
}

std::vector<imp::Case> ExactTests::cases(Expr value) {
  return algebra_.cases(with_exact_atoms(value));
}

Expr ExactTests::by_cases(const std::vector<imp::Case>& cases, const Exprs& values) {
  Expr result = values.back();
  for (std::size_t i = cases.size() - 1; i-- > 0;) {
    if (values[i] == result) continue;
    Exprs conditions;
    for (const Expr condition : cases[i].conditions) conditions.push_back(rewritten(condition));
    result = pool_.choice(pool_.all(conditions), values[i], result);
  }
  if (result->size > kLargestTest)
    throw Error(Fault::Limit, {}, "this statement is too large without roots and quotients");
  return result;
}

Expr ExactTests::rewritten(Expr expr) {
  if (!expr->inexact || expr->args.empty()) return expr;
  const Exprs& args = expr->args;
  if (imp::is_comparison(expr->op)) {
    if (comparisons_.contains(expr)) return comparisons_.at(expr);
    const std::vector<imp::Case> all = cases(pool_.make(Op::Sub, args));
    Exprs tests;
    for (const imp::Case& one : all) tests.push_back(compared(expr->op, one.value));
    const Expr result = by_cases(all, tests);
    return comparisons_[expr] = result;
  }
  if (is_test(expr->op)) return rewritten(imp::as_choice(pool_, expr));
  Exprs parts;
  for (const Expr arg : args) parts.push_back(rewritten(arg));
  return pool_.make(expr->op, std::move(parts));
}

}  // namespace surd::flow

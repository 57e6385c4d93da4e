#include "flow/bulk.hpp"

#include <cmath>

namespace surd::flow {
namespace {

constexpr double kLargestCost = 2000;
constexpr double kHighestSmallDegree = 48;
// The checker meets each case of the source with each of the target.
constexpr double kMostSmallCases = 8;

Bulk::Side product_of(const Bulk::Side& a, const Bulk::Side& b) {
  return {a.terms * b.terms, a.degree + b.degree};
}

Bulk::Side larger_of(const Bulk::Side& a, const Bulk::Side& b) {
  return {std::max(a.terms, b.terms), std::max(a.degree, b.degree)};
}

Bulk sum_of(const Bulk& a, const Bulk& b) {
  const Bulk::Side left = product_of(a.top, b.bottom);
  const Bulk::Side right = product_of(b.top, a.bottom);
  return {{left.terms + right.terms, std::max(left.degree, right.degree)},
          product_of(a.bottom, b.bottom),
          a.cases * b.cases,
          a.tests + b.tests};
}

Bulk choice_of(double test, const Bulk& a, const Bulk& b) {
  return {larger_of(a.top, b.top), larger_of(a.bottom, b.bottom), a.cases + b.cases,
          test + a.tests + b.tests};
}

}  // namespace

bool Bulk::is_small() const {
  return cost() <= kLargestCost && std::max(top.degree, bottom.degree) <= kHighestSmallDegree &&
         cases <= kMostSmallCases;
}

Bulk bulk_of(Expr operation, const std::vector<Bulk>& operands) {
  const Bulk& a = operands.front();
  const Bulk& b = operands.back();
  if (imp::is_comparison(operation->op)) return sum_of(a, b);
  switch (operation->op) {
    case Op::Neg:
    case Op::Sqrt: return a;
    case Op::Add:
    case Op::Sub: return sum_of(a, b);
    case Op::Mul:
      return {product_of(a.top, b.top), product_of(a.bottom, b.bottom), a.cases * b.cases, a.tests + b.tests};
    case Op::Div:
      return {product_of(a.top, b.bottom), product_of(a.bottom, b.top), a.cases * b.cases, a.tests + b.tests};
    case Op::Power: {
      const double times = std::max(1.0, operation->args[1]->number->get_d());
      const auto raised = [&](const Bulk::Side& side) {
        return Bulk::Side{std::pow(side.terms, times), side.degree * times};
      };
      return {raised(a.top), raised(a.bottom), a.cases, a.tests};
    }
    case Op::Abs: return choice_of(a.cost(), a, a);
    case Op::Min:
    case Op::Max: return choice_of(sum_of(a, b).cost(), a, b);
    case Op::If: return choice_of(a.cost(), operands[1], b);
    default: {
      Bulk condition;
      for (const Bulk& operand : operands) condition.tests += operand.cost();
      return condition;
    }
  }
}

}  // namespace surd::flow

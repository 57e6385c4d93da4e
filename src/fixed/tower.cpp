#include "fixed/tower.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace surd::fixed {
namespace {

constexpr std::size_t kMostRoots = 20;

/// Without the roots at the top that it does not use.
Tower::Number trimmed(Tower::Number x) {
  while (x.size() > 1 && x.back() == kNought) x.pop_back();
  x.resize(std::bit_ceil(x.size()), kNought);
  return x;
}

}  // namespace

Tower::Number Tower::extend(Number radicand) {
  if (radicands_.size() == kMostRoots)
    throw Error(Fault::Limit, {}, fmt::format("it has a value with more than {} roots", kMostRoots));
  radicands_.push_back(std::move(radicand));
  Number root(std::size_t{1} << radicands_.size(), kNought);
  root[root.size() / 2] = kOne;
  return root;
}

Tower::Halves Tower::split(const Number& x, std::size_t size) const {
  const Number& radicand = radicands_[std::countr_zero(size) - 1];
  if (x.size() < size) return {x, {kNought}, radicand};
  const auto middle = x.begin() + static_cast<std::ptrdiff_t>(size / 2);
  return {trimmed({x.begin(), middle}), trimmed({middle, x.end()}), radicand};
}

Tower::Number Tower::negate(Number x) {
  for (Ref& coefficient : x) coefficient = -coefficient;
  return x;
}

Tower::Number Tower::add(const Number& x, const Number& y) {
  Number sum = x;
  sum.resize(std::max(x.size(), y.size()), kNought);
  for (std::size_t i = 0; i < y.size(); ++i) sum[i] = graph_.add(sum[i], y[i]);
  return trimmed(std::move(sum));
}

Tower::Number Tower::mul(const Number& x, const Number& y) {
  if (y.size() == 1) {
    if (y[0] == kNought) return y;
    Number scaled = x;
    for (Ref& coefficient : scaled) coefficient = graph_.mul(coefficient, y[0]);
    return trimmed(std::move(scaled));
  }
  if (x.size() == 1) return mul(y, x);
  const std::size_t size = std::max(x.size(), y.size());
  const Halves a = split(x, size);
  const Halves b = split(y, size);
  const Number lows = mul(a.low, b.low);
  Number product = add(lows, mul(mul(a.high, b.high), a.radicand));
  const Number mixed = mul(a.low, b.high);
  const Number high = add(mixed, x == y ? mixed : mul(a.high, b.low));
  product.resize(size / 2, kNought);
  product.insert(product.end(), high.begin(), high.end());
  return trimmed(std::move(product));
}

Tower::Number Tower::norm(const Halves& x) {
  const Number first = mul(mul(x.high, x.high), x.radicand);
  return add(first, negate(mul(x.low, x.low)));
}

Ref Tower::sign(const Number& x) {
  if (x.size() == 1) return signs_.of(x[0]);
  const Halves halves = split(x, x.size());
  const Ref high = sign(halves.high);
  return signs_.decide_root(high, sign(halves.low), [&] { return sign(norm(halves)); });
}

/// Where r and p * sqrt(q) differ in sign, their sum is (p * p * q - r * r) / (p * sqrt(q) - r).
Ref Tower::value(const Number& x) {
  if (x.size() == 1) return x[0];
  if (const auto found = values_.find(x); found != values_.end()) return found->second;
  const Halves halves = split(x, x.size());
  const Ref plain = value(halves.low);
  const Ref factor = value(halves.high);
  const Ref surd = graph_.mul(factor, graph_.root(value(halves.radicand)));
  const Ref first = graph_.compare(plain, kNought);
  const Ref cancels = graph_.test(kNegative, graph_.mul(first, graph_.compare(surd, kNought)));
  const Ref sum = graph_.add(plain, surd);
  if (cancels == kFalse) return values_[x] = sum;
  const Ref top = value(norm(halves));
  return values_[x] = graph_.select(cancels, graph_.quotient(top, graph_.add(surd, -plain)), sum);
}

}  // namespace surd::fixed

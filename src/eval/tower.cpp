#include "eval/tower.hpp"

#include <algorithm>

#include "eval/interval.hpp"

namespace surd {
namespace {

constexpr std::size_t kEffortPerNode = 8;
constexpr unsigned long kLargestTrialDivisor = 1000;

std::size_t words(const mpq_class& value) {
  return mpz_size(value.get_num_mpz_t()) + mpz_size(value.get_den_mpz_t());
}

/// Products and gcds of long numbers cost more than their length.
std::size_t effort_for(std::size_t length) {
  return kEffortPerNode + length * (1 + std::min<std::size_t>(length / 64, 63));
}

/// Takes the gcd of the numerators of `x` into `top`, and the lcm of its denominators into `bottom`.
void gather_content(const Tower::Element& x, mpz_class& top, mpz_class& bottom) {
  if (x->level == 0) {
    top = gcd(top, x->rational.get_num());
    bottom = lcm(bottom, x->rational.get_den());
    return;
  }
  gather_content(x->plain, top, bottom);
  gather_content(x->factor, top, bottom);
}

}  // namespace

std::optional<mpq_class> rational_root(const mpq_class& value) {
  if (mpz_perfect_square_p(value.get_num_mpz_t()) == 0 || mpz_perfect_square_p(value.get_den_mpz_t()) == 0) {
    return std::nullopt;
  }
  return mpq_class(sqrt(value.get_num()), sqrt(value.get_den()));
}

mpz_class extract_square(mpz_class& value) {
  mpz_class root = 1;
  mpz_class rest = 1;
  for (unsigned long divisor = 2; divisor <= kLargestTrialDivisor && value >= divisor * divisor; ++divisor) {
    if (mpz_divisible_ui_p(value.get_mpz_t(), divisor) == 0) continue;
    mpz_class power = divisor;
    const mp_bitcnt_t count = mpz_remove(value.get_mpz_t(), value.get_mpz_t(), power.get_mpz_t());
    mpz_pow_ui(power.get_mpz_t(), power.get_mpz_t(), count / 2);
    root *= power;
    if (count % 2 == 1) rest *= divisor;
  }
  if (mpz_perfect_square_p(value.get_mpz_t()) != 0) {
    root *= sqrt(value);
    value = 1;
  }
  value *= rest;
  return root;
}

Tower::Tower(std::size_t effort) : effort_(effort), zero_(std::make_shared<Node>()) {}

void Tower::spend(std::size_t effort) {
  if (effort > effort_) throw Exhausted();
  effort_ -= effort;
}

Tower::Element Tower::constant(mpq_class value) {
  spend(effort_for(words(value)));
  auto node = std::make_shared<Node>();
  node->rational.swap(value);
  return node;
}

Tower::Element Tower::join(std::size_t level, Element plain, Element factor) {
  if (factor->is_zero()) return plain;
  spend(kEffortPerNode);
  auto node = std::make_shared<Node>();
  node->level = level;
  node->plain = std::move(plain);
  node->factor = std::move(factor);
  return node;
}

bool Tower::same(const Element& x, const Element& y) {
  if (x == y) return true;
  if (x->level != y->level) return false;
  return x->level == 0 ? x->rational == y->rational : same(x->plain, y->plain) && same(x->factor, y->factor);
}

Tower::Element Tower::add(const Element& x, const Element& y) {
  if (x->level < y->level) return add(y, x);
  if (y->is_zero()) return x;
  if (x->level == 0) return constant(x->rational + y->rational);
  if (x->level > y->level) return join(x->level, add(x->plain, y), x->factor);
  return join(x->level, add(x->plain, y->plain), add(x->factor, y->factor));
}

Tower::Element Tower::scale(const Element& x, const mpq_class& by) {
  if (x->is_zero() || by == 1) return x;
  if (x->level == 0) return constant(x->rational * by);
  return join(x->level, scale(x->plain, by), scale(x->factor, by));
}

Tower::Element Tower::subtract(const Element& x, const Element& y) {
  return add(x, scale(y, -1));
}

Tower::Element Tower::multiply(const Element& x, const Element& y) {
  if (x->level < y->level) return multiply(y, x);
  if (y->is_zero()) return zero_;
  if (y->level == 0) return scale(x, y->rational);
  if (x->level > y->level) return join(x->level, multiply(x->plain, y), multiply(x->factor, y));
  const Element roots = multiply(multiply(x->factor, y->factor), radicand(x->level));
  return join(x->level, add(multiply(x->plain, y->plain), roots),
              add(multiply(x->plain, y->factor), multiply(x->factor, y->plain)));
}

/// The product of `x` and its conjugate, which lies at a lower level.
Tower::Element Tower::norm(const Element& x) {
  return subtract(multiply(x->plain, x->plain), multiply(multiply(x->factor, x->factor), radicand(x->level)));
}

Tower::Element Tower::divide(const Element& x, const Element& y) {
  if (y->level == 0) return scale(x, 1 / y->rational);
  return divide(multiply(x, join(y->level, y->plain, scale(y->factor, -1))), norm(y));
}

Tower::Element Tower::root(const Element& x) {
  const std::optional<Element> found = find_root(x, radicands_.size());
  return found ? scale(*found, sign(*found)) : extend(x);
}

/// Either root of `x`, which is not 0, in the field of that level.
std::optional<Tower::Element> Tower::find_root(const Element& x, std::size_t level) {
  spend(kEffortPerNode);
  if (x->level == 0) {
    if (std::optional<mpq_class> found = rational_root(x->rational)) return constant(std::move(*found));
    if (level == 0 || lacks_root(x->rational, level)) return std::nullopt;
  }
  if (x->level == level) return denest(x);
  // (a + b sqrt(r))^2 has no part in sqrt(r) only if b = 0 or a = 0.
  const Element& r = radicand(level);
  if (same(x, r)) return join(level, zero_, constant(1));
  if (std::optional<Element> a = find_root(x, level - 1)) return a;
  const std::optional<Element> br = find_root(multiply(x, r), level - 1);
  if (!br) return std::nullopt;
  return join(level, zero_, divide(*br, r));
}

/// If x = (a + b sqrt(r))^2 then its norm is n^2 for n = a^2 - b^2 r, its plain part is 2 a^2 - n, and its
/// factor is 2 a b.
std::optional<Tower::Element> Tower::denest(const Element& x) {
  const std::optional<Element> n = find_root(norm(x), x->level - 1);
  if (!n) return std::nullopt;
  for (const int side : {1, -1}) {
    const Element square = scale(add(x->plain, scale(*n, side)), mpq_class(1, 2));
    if (const std::optional<Element> a = find_root(square, x->level - 1)) {
      return join(x->level, *a, divide(x->factor, scale(*a, 2)));
    }
  }
  return std::nullopt;
}

/// A quick "no" that spares trying all products of radicands: among roots of integers, a prime that divides
/// none of them must occur in a square an even number of times.
bool Tower::lacks_root(const mpq_class& x, std::size_t level) {
  if (x < 0) return true;
  if (level >= products_.size()) return false;
  spend(effort_for(words(x) + mpz_size(products_[level].get_mpz_t())));
  mpz_class rest = x.get_num() * x.get_den();
  for (mpz_class common = gcd(rest, products_[level]); common != 1; common = gcd(rest, common)) {
    mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), common.get_mpz_t());
  }
  return mpz_perfect_square_p(rest.get_mpz_t()) == 0;
}

Tower::Element Tower::extend(const Element& x) {
  mpz_class top = 0;
  mpz_class bottom = 1;
  gather_content(x, top, bottom);
  mpq_class outside(extract_square(top), extract_square(bottom));
  outside /= bottom;
  const Element r = scale(x, 1 / (outside * outside));
  if (r->level == 0 && products_.size() > radicands_.size()) {
    products_.emplace_back(mpz_class(products_.back() * r->rational.get_num()));
  }
  radicands_.push_back(r);
  return join(radicands_.size(), zero_, constant(outside));
}

/// Only 0 is written as 0, so the intervals come to tell the sign of anything else.
int Tower::sign(const Element& x) {
  if (x->level == 0) return sgn(x->rational);
  for (long precision = 64;; precision *= 4) {
    std::vector<Interval> roots;
    for (std::size_t level = 1; level <= x->level; ++level) {
      roots.push_back(Interval::root(enclose(radicand(level), roots, precision), precision));
    }
    if (const std::optional<int> side = enclose(x, roots, precision).sign()) return *side;
  }
}

Interval Tower::enclose(const Element& x, const std::vector<Interval>& roots, long precision) {
  spend(effort_for(precision / 32));
  if (x->level == 0) return Interval::around(x->rational, precision);
  const Interval part =
      Interval::product(enclose(x->factor, roots, precision), roots[x->level - 1], precision);
  return Interval::sum(enclose(x->plain, roots, precision), part, precision);
}

}  // namespace surd

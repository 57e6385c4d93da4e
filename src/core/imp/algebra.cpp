#include "core/imp/algebra.hpp"

#include <set>

#include "core/diagnostic.hpp"

namespace surd::imp {
namespace {

constexpr std::size_t kMostProducts = 50'000;
constexpr std::size_t kMostCases = 256;
constexpr std::size_t kHighestDegree = 4096;
constexpr std::size_t kMostCoefficientBits = 1U << 20U;

[[noreturn]] void refuse_as_too_large() {
  throw Error(Fault::Limit, {}, "an expression is too large to multiply out");
}

std::vector<Case> just(Polynomial polynomial) {
  return {{{}, {std::move(polynomial)}}};
}

/// False if the conditions are plainly contradictory.
bool add_condition(Pool& pool, Exprs& conditions, Expr condition) {
  if (std::find(conditions.begin(), conditions.end(), condition) == conditions.end())
    conditions.push_back(condition);
  return pool.all(conditions)->op != Op::False;
}

std::size_t coefficient_bits(const Polynomial& polynomial) {
  std::size_t most = 0;
  for (const auto& term : polynomial) {
    most = std::max({most, mpz_sizeinbase(term.second.get_num_mpz_t(), 2),
                     mpz_sizeinbase(term.second.get_den_mpz_t(), 2)});
  }
  return most;
}

}  // namespace

Expr as_choice(Pool& pool, Expr expr) {
  const Expr first = expr->args[0];
  const bool absolute = expr->op == Op::Abs;
  const Expr test = pool.make(expr->op == Op::Min ? Op::LessEq : Op::GreaterEq,
                              {first, absolute ? pool.number(0) : expr->args[1]});
  return pool.make(Op::If, {test, first, absolute ? pool.make(Op::Neg, {first}) : expr->args[1]});
}

void Algebra::add_reduced(Polynomial& sum, Monomial monomial, const mpq_class& coefficient) {
  const auto twice = std::adjacent_find(monomial.begin(), monomial.end(),
                                        [&](Expr a, Expr b) { return a == b && roots_.contains(a); });
  if (++reductions_ > kMostProducts) refuse_as_too_large();
  if (twice == monomial.end()) {
    const auto entry = sum.try_emplace(std::move(monomial)).first;
    entry->second += coefficient;
    if (entry->second == 0) sum.erase(entry);
    return;
  }
  const Polynomial& square = roots_.at(*twice).radicand;
  monomial.erase(twice, twice + 2);
  Polynomial opened;
  add_multiple(opened, square, coefficient, monomial);
  for (const auto& [atoms, factor] : opened) add_reduced(sum, atoms, factor);
}

Polynomial Algebra::multiply(const Polynomial& a, const Polynomial& b) {
  if (a.empty() || b.empty()) return {};
  if (a.size() * b.size() > kMostProducts ||
      a.begin()->first.size() + b.begin()->first.size() > kHighestDegree ||
      coefficient_bits(a) + coefficient_bits(b) > kMostCoefficientBits)
    refuse_as_too_large();
  if (const std::optional<mpq_class> factor = constant_value(a)) return scaled(b, *factor);
  if (const std::optional<mpq_class> factor = constant_value(b)) return scaled(a, *factor);
  Polynomial plain;
  for (const auto& [monomial, coefficient] : a) add_multiple(plain, b, coefficient, monomial);
  Polynomial result;
  reductions_ = 0;
  for (const auto& [monomial, coefficient] : plain) add_reduced(result, monomial, coefficient);
  if (observer_) observer_(a, b, result);
  return result;
}

Polynomial Algebra::product(const std::vector<Polynomial>& factors) {
  Polynomial result = constant_polynomial(1);
  for (const Polynomial& factor : factors) result = multiply(result, factor);
  return result;
}

Fraction Algebra::cancelled(Fraction fraction) {
  std::vector<Polynomial> kept;
  for (Polynomial& factor : fraction.bottom) {
    std::optional<Polynomial> quotient = exact_quotient(fraction.top, factor);
    if (!quotient) {
      kept.push_back(std::move(factor));
      continue;
    }
    if (observer_ && !constant_value(*quotient)) observer_(*quotient, factor, fraction.top);
    fraction.top = std::move(*quotient);
  }
  return {std::move(fraction.top), std::move(kept)};
}

Fraction Algebra::add(const Fraction& a, const Fraction& b, int sign) {
  std::vector<Polynomial> only_a = a.bottom;
  std::vector<Polynomial> only_b;
  for (const Polynomial& factor : b.bottom) {
    if (const auto shared = std::find(only_a.begin(), only_a.end(), factor); shared != only_a.end()) {
      only_a.erase(shared);
    } else {
      only_b.push_back(factor);
    }
  }
  Fraction sum{only_b.empty() ? a.top : multiply(a.top, product(only_b)), a.bottom};
  add_multiple(sum.top, multiply(b.top, product(only_a)), sign);
  sum.bottom.insert(sum.bottom.end(), only_b.begin(), only_b.end());
  return cancelled(std::move(sum));
}

Fraction Algebra::divided(Fraction fraction, Polynomial divisor) {
  if (divisor.empty()) return {};
  for (const Expr atom : Monomial(divisor.begin()->first)) {
    std::optional<Polynomial> rest = exact_quotient(divisor, atom_polynomial(atom));
    if (!rest) continue;
    fraction.bottom.push_back(atom_polynomial(atom));
    if (observer_ && !constant_value(*rest)) observer_(*rest, fraction.bottom.back(), divisor);
    divisor = std::move(*rest);
  }
  fraction.top = scaled(fraction.top, sgn(divisor.begin()->second) / content(divisor));
  if (!constant_value(divisor)) fraction.bottom.push_back(primitive(divisor));
  return cancelled(std::move(fraction));
}

Algebra::Cases Algebra::combine(Op op, const Cases& a, const Cases& b) {
  Cases all;
  for (const Case& left : a) {
    for (const Case& right : b) {
      Exprs conditions = left.conditions;
      if (!std::all_of(right.conditions.begin(), right.conditions.end(),
                       [&](Expr condition) { return add_condition(pool_, conditions, condition); }))
        continue;
      if (all.size() == kMostCases) refuse_as_too_large();
      if (op != Op::Mul) {
        all.push_back({std::move(conditions), add(left.value, right.value, op == Op::Add ? 1 : -1)});
        continue;
      }
      Fraction value{multiply(left.value.top, right.value.top), left.value.bottom};
      value.bottom.insert(value.bottom.end(), right.value.bottom.begin(), right.value.bottom.end());
      all.push_back({std::move(conditions), cancelled(std::move(value))});
    }
  }
  return all;
}

Algebra::Cases Algebra::choose(Expr condition, const Cases& a, const Cases& b) {
  Cases all = combine(Op::Add, {{{condition}, {}}}, a);
  for (Case& other : combine(Op::Add, {{{pool_.negation(condition)}, {}}}, b))
    all.push_back(std::move(other));
  return all;
}

Algebra::Cases Algebra::reciprocal(Expr divisor) {
  if (divisor->op == Op::Mul) {
    const Cases left = reciprocal(divisor->args[0]);
    return combine(Op::Mul, left, reciprocal(divisor->args[1]));
  }
  Cases all = cases(divisor);
  for (Case& one : all) one.value = divided({product(one.value.bottom)}, one.value.top);
  return all;
}

Polynomial Algebra::root_of(const Polynomial& radicand) {
  const mpz_class scale = content(radicand).get_den();
  Polynomial whole = scaled(radicand, scale * scale);
  const std::optional<mpq_class> value = constant_value(whole);
  if (value && mpz_perfect_square_p(value->get_num_mpz_t()) != 0)
    return constant_polynomial(mpq_class(mpz_class(sqrt(value->get_num()))) / scale);
  Expr inner = expression_of(pool_, whole);
  if (const auto clamped = clamps_.find(inner); clamped != clamps_.end()) {
    inner = clamped->second;
    whole = atom_polynomial(inner);
  }
  const Expr atom = pool_.make(Op::Sqrt, {inner});
  if (!roots_.contains(atom)) {
    const Exprs under = roots(whole);
    std::set<std::string> names;
    for (const Expr leaf : pool_.leaves(inner)) names.insert(*leaf->name);
    const std::size_t depth = under.empty() ? 0 : roots_.at(under.back()).key.first + 1;
    roots_.emplace(atom, Root{std::move(whole), {depth, {names.begin(), names.end()}}});
  }
  return scaled(atom_polynomial(atom), 1 / mpq_class(scale));
}

/// sqrt(n / d) is sqrt(n * d) / |d|.
Algebra::Cases Algebra::square_root(const Cases& radicands) {
  Cases all;
  for (const Case& one : radicands) {
    const Polynomial bottom = product(one.value.bottom);
    const Cases root{{one.conditions, {root_of(multiply(one.value.top, bottom)), one.value.bottom}}};
    const Expr positive = comparison_of(pool_, Op::Greater, bottom);
    const Cases parts =
        one.value.bottom.empty() ? root : choose(positive, root, combine(Op::Sub, just({}), root));
    all.insert(all.end(), parts.begin(), parts.end());
  }
  return all;
}

Algebra::Cases Algebra::compute(Expr expr) {
  const Exprs& args = expr->args;
  switch (expr->op) {
    case Op::Number: return just(constant_polynomial(*expr->number));
    case Op::Neg: return combine(Op::Sub, just({}), cases(args[0]));
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Div: {
      const Cases& left = cases(args[0]);
      return expr->op == Op::Div ? combine(Op::Mul, left, reciprocal(args[1]))
                                 : combine(expr->op, left, cases(args[1]));
    }
    case Op::Power: {
      Cases power = just(constant_polynomial(1));
      for (mpq_class left = *args[1]->number; left > 0; --left)
        power = combine(Op::Mul, power, cases(args[0]));
      return power;
    }
    case Op::Sqrt: return square_root(cases(args[0]));
    case Op::If: {
      const Cases& first = cases(args[1]);
      return choose(args[0], first, cases(args[2]));
    }
    case Op::Abs:
    case Op::Min:
    case Op::Max: return expr->inexact ? cases(as_choice(pool_, expr)) : just(atom_polynomial(expr));
    default: return just(atom_polynomial(expr));
  }
}

const std::vector<Case>& Algebra::cases(Expr expr) {
  if (const auto found = cases_.find(expr); found != cases_.end()) return found->second;
  Cases result = compute(expr);
  return cases_[expr] = std::move(result);
}

void Algebra::clamp(const Polynomial& radicand, Expr bounded) {
  if (clamps_.emplace(expression_of(pool_, radicand), bounded).second) cases_.clear();
}

const Polynomial* Algebra::radicand(Expr atom) const {
  const auto found = roots_.find(atom);
  return found == roots_.end() ? nullptr : &found->second.radicand;
}

Exprs Algebra::roots(const Polynomial& polynomial) const {
  std::set<Expr, ByAge> found;
  for (const auto& term : polynomial) {
    for (const Expr atom : term.first) {
      if (!roots_.contains(atom) || !found.insert(atom).second) continue;
      for (const Expr under : roots(roots_.at(atom).radicand)) found.insert(under);
    }
  }
  Exprs ordered(found.begin(), found.end());
  std::stable_sort(ordered.begin(), ordered.end(),
                   [&](Expr a, Expr b) { return roots_.at(a).key < roots_.at(b).key; });
  return ordered;
}

Split Algebra::split(const Polynomial& polynomial, Expr root) {
  Split parts;
  for (const auto& [monomial, coefficient] : polynomial) {
    Monomial rest = monomial;
    Polynomial& side = std::erase(rest, root) > 0 ? parts.p : parts.r;
    side.emplace(std::move(rest), coefficient);
  }
  return parts;
}

Polynomial Algebra::norm(const Split& parts, Expr root) {
  Polynomial result = multiply(multiply(parts.p, parts.p), roots_.at(root).radicand);
  add_multiple(result, multiply(parts.r, parts.r), -1);
  return result;
}

}  // namespace surd::imp

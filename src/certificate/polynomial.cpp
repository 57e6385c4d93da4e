#include "certificate/polynomial.hpp"

#include <flint/fmpz_mpoly.h>

#include <algorithm>
#include <deque>
#include <map>
#include <stdexcept>
#include <utility>

#include "core/rewrite.hpp"

namespace surd {
namespace {

constexpr slong kMostProducts = 4'000'000;
constexpr std::uint32_t kHighestExponent = 100'000;
constexpr slong kMostWords = slong{1} << 27U;  // Of all the polynomials of one step: 1 GiB.

using Poly = fmpz_mpoly_struct*;

/// Integer polynomials in lexicographic order. Owns all that it hands out.
class Polynomials {
 public:
  /// The variables are `leading`, then the others of `terms` by their first occurrence.
  Polynomials(const TermList& leading, const TermList& terms) : variables_(leading) {
    TermSet seen(leading.begin(), leading.end());
    for (Term term : terms) {
      walk(term, seen, [this](Term part) {
        if (part->op == Op::Variable) variables_.push_back(part);
      });
    }
    spend(static_cast<slong>(variables_.size()), 0);
    fmpz_mpoly_ctx_init(context_, std::max<slong>(1, static_cast<slong>(variables_.size())), ORD_LEX);
    fmpz_init(scratch_);
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      fmpz_mpoly_gen(known_[variables_[i]] = fresh(), static_cast<slong>(i), context_);
    }
  }
  Polynomials(const Polynomials&) = delete;
  Polynomials& operator=(const Polynomials&) = delete;
  ~Polynomials() {
    for (fmpz_mpoly_struct& poly : owned_) fmpz_mpoly_clear(&poly, context_);
    fmpz_clear(scratch_);
    fmpz_mpoly_ctx_clear(context_);
  }

  const fmpz_mpoly_ctx_struct* context() const { return context_; }

  Poly fresh() {
    fmpz_mpoly_init(&owned_.emplace_back(), context_);
    return &owned_.back();
  }

  /// An equation stands for the difference of its sides.
  Poly of(Term term) {
    if (const auto found = known_.find(term); found != known_.end()) return found->second;
    Poly poly = fresh();
    const TermList& args = term->args;
    switch (term->op) {
      case Op::Number:
        fmpz_set_mpz(scratch_, term->number->get_mpz_t());
        fmpz_mpoly_set_fmpz(poly, scratch_, context_);
        break;
      case Op::Neg: fmpz_mpoly_neg(poly, of(args[0]), context_); break;
      case Op::Add: fmpz_mpoly_add(poly, of(args[0]), of(args[1]), context_); break;
      case Op::Equal:
      case Op::Sub: fmpz_mpoly_sub(poly, of(args[0]), of(args[1]), context_); break;
      case Op::Mul: multiply(poly, of(args[0]), of(args[1])); break;
      case Op::Power:
        if (args[0]->op != Op::Variable || term->index > kHighestExponent)
          throw std::invalid_argument("power");
        fmpz_mpoly_pow_ui(poly, of(args[0]), term->index, context_);
        break;
      default: throw std::invalid_argument("not a polynomial");
    }
    spend(poly->length, std::abs(fmpz_mpoly_max_bits(poly)));
    return known_[term] = poly;
  }

  /// The terms of `poly`, collected by its first `leading` variables.
  std::vector<Monomial> collect(Terms& terms, Poly poly, std::size_t leading) {
    std::map<std::vector<ulong>, std::vector<std::pair<mpz_class, TermList>>> groups;
    std::vector<ulong> exponents(std::max<std::size_t>(1, variables_.size()));
    for (slong i = 0; i < poly->length; ++i) {
      fmpz_mpoly_get_term_exp_ui(exponents.data(), poly, i, context_);
      mpz_class coefficient;
      fmpz_get_mpz(coefficient.get_mpz_t(), poly->coeffs + i);
      groups[{exponents.begin(), exponents.begin() + static_cast<std::ptrdiff_t>(leading)}].emplace_back(
          coefficient, factors(exponents, leading, variables_.size()));
    }
    std::vector<Monomial> all;
    all.reserve(groups.size());
    for (auto& [key, products] : groups) all.push_back({factors(key, 0, leading), sum(terms, products)});
    return all;
  }

  Term term(Terms& terms, Poly poly) {
    return poly->length == 0 ? terms.integer(0) : collect(terms, poly, 0).front().coefficient;
  }

 private:
  /// About the memory of a monomial, with a byte for each exponent.
  slong words(slong bits) const { return 1 + static_cast<slong>(variables_.size()) / 8 + bits / 64; }

  void spend(slong monomials, slong bits) {
    spent_ += monomials * words(bits);
    if (spent_ > kMostWords)
      throw Error(Fault::Limit, {}, "one step would hold polynomials that are too large");
  }

  void multiply(Poly product, Poly a, Poly b) {
    const slong bits = std::abs(fmpz_mpoly_max_bits(a)) + std::abs(fmpz_mpoly_max_bits(b));
    const slong products = a->length * b->length;
    if (products > kMostProducts || bits > kMostProducts || products * words(bits) > kMostWords ||
        fmpz_mpoly_total_degree_si(a, context_) > kHighestExponent) {
      throw Error(Fault::Limit, {}, "one step would multiply polynomials that are too large");
    }
    fmpz_mpoly_mul(product, a, b, context_);
  }

  TermList factors(const std::vector<ulong>& exponents, std::size_t from, std::size_t to) const {
    TermList all;
    for (std::size_t v = from; v < to; ++v) all.insert(all.end(), exponents[v], variables_[v]);
    return all;
  }

  /// Positive products come first, so that a difference reads as one.
  static Term sum(Terms& terms, std::vector<std::pair<mpz_class, TermList>>& products) {
    std::stable_partition(products.begin(), products.end(), [](const auto& one) { return one.first > 0; });
    Term all = nullptr;
    for (const auto& [coefficient, parts] : products) {
      const mpz_class magnitude = abs(coefficient);
      Term product = magnitude == 1 && !parts.empty() ? nullptr : terms.integer(magnitude);
      for (Term part : parts) product = product == nullptr ? part : terms.make(Op::Mul, {product, part});
      if (all != nullptr) {
        all = terms.make(coefficient > 0 ? Op::Add : Op::Sub, {all, product});
      } else {
        all = coefficient > 0 ? product : terms.make(Op::Neg, {product});
      }
    }
    return all;
  }

  TermList variables_;
  slong spent_ = 0;
  fmpz_mpoly_ctx_t context_;
  fmpz_t scratch_;
  std::deque<fmpz_mpoly_struct> owned_;
  std::unordered_map<Term, Poly> known_;
};

}  // namespace

bool is_zero_polynomial(Term term) {
  return Polynomials({}, {term}).of(term)->length == 0;
}

Reduction reduce_polynomial(Terms& terms, Term term, const TermList& equations) {
  TermList leading;
  for (Term equation : equations) {
    Term left = equation->args[0];
    leading.push_back(left->op == Op::Mul ? left->args[0] : left);
  }
  TermList all{term};
  all.insert(all.end(), equations.begin(), equations.end());
  Polynomials ring(leading, all);
  std::vector<Poly> divisors;
  std::vector<Poly> quotients;
  for (Term equation : equations) {
    divisors.push_back(ring.of(equation));
    quotients.push_back(ring.fresh());
  }
  Poly remainder = ring.of(term);
  if (!equations.empty()) {
    Poly dividend = std::exchange(remainder, ring.fresh());
    fmpz_mpoly_divrem_ideal(quotients.data(), remainder, dividend, divisors.data(),
                            static_cast<slong>(divisors.size()), ring.context());
  }
  Reduction reduction{ring.collect(terms, remainder, leading.size()), {}};
  for (Poly quotient : quotients) reduction.quotients.push_back(ring.term(terms, quotient));
  return reduction;
}

Factors common_factor(Terms& terms, Term a, Term b) {
  Polynomials ring({}, {a, b});
  Poly common = ring.fresh();
  Poly first = ring.fresh();
  Poly second = ring.fresh();
  if (fmpz_mpoly_gcd_cofactors(common, first, second, ring.of(a), ring.of(b), ring.context()) == 0) {
    return {terms.integer(1), a, b};
  }
  return {ring.term(terms, common), ring.term(terms, first), ring.term(terms, second)};
}

}  // namespace surd

#include "transform/form.hpp"

#include <algorithm>
#include <span>

namespace surd {
namespace {

/// The monomials agree on their first `level` roots.
Term horner(Terms& terms, std::span<const Monomial> monomials, std::size_t level) {
  const Monomial& last = monomials.back();
  if (last.factors.size() == level) return last.coefficient;
  Term root = last.factors[level];
  const auto first_high = std::find_if(monomials.begin(), monomials.end(), [&](const Monomial& monomial) {
    return monomial.factors.size() > level && monomial.factors[level] == root;
  });
  Term low =
      first_high == monomials.begin() ? nullptr : horner(terms, {monomials.begin(), first_high}, level);
  Term high = horner(terms, {first_high, monomials.end()}, level + 1);
  Term product = high == terms.integer(1) ? root : terms.make(Op::Mul, {high, root});
  return low == nullptr ? product : terms.make(Op::Add, {low, product});
}

}  // namespace

Term Form::top() const {
  return is_zero() || monomials.back().factors.empty() ? nullptr : monomials.back().factors.front();
}

Term Form::coefficient(const TermList& roots) const {
  const auto found =
      std::lower_bound(monomials.begin(), monomials.end(), roots,
                       [](const Monomial& a, const TermList& b) { return MonomialOrder()(a.factors, b); });
  return found != monomials.end() && found->factors == roots ? found->coefficient : nullptr;
}

bool MonomialOrder::operator()(const TermList& a, const TermList& b) const {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), ById());
}

Form make_form(Terms& terms, std::vector<Monomial> monomials) {
  Term term = monomials.empty() ? terms.integer(0) : horner(terms, monomials, 0);
  return {std::move(monomials), term};
}

Form exact_form(Terms& terms, Term term) {
  if (term == terms.integer(0)) return {{}, term};
  return {{{{}, term}}, term};
}

Halves split(Terms& terms, const Form& form, Term root) {
  std::vector<Monomial> low;
  std::vector<Monomial> high;
  for (const Monomial& monomial : form.monomials) {
    if (monomial.factors.empty() || monomial.factors.front() != root) {
      low.push_back(monomial);
    } else {
      high.push_back({{monomial.factors.begin() + 1, monomial.factors.end()}, monomial.coefficient});
    }
  }
  return {make_form(terms, std::move(low)), make_form(terms, std::move(high))};
}

Term Roots::add(Terms& terms, const Form& radicand) {
  Term root = terms.make(Op::Sqrt, {radicand.term});
  radicands_.try_emplace(root, radicand);
  return root;
}

const Form* Roots::radicand(Term root) const {
  const auto found = radicands_.find(root);
  return found == radicands_.end() ? nullptr : &found->second;
}

void Roots::gather(const Form& form, TermList& into) const {
  for (const Monomial& monomial : form.monomials) {
    for (Term root : monomial.factors) {
      const auto place = std::lower_bound(into.begin(), into.end(), root, ById());
      if (place != into.end() && *place == root) continue;
      into.insert(place, root);
      gather(radicands_.at(root), into);
    }
  }
}

void Roots::gather(const Fraction& fraction, TermList& into) const {
  gather(fraction.numerator, into);
  gather(fraction.denominator, into);
}

}  // namespace surd

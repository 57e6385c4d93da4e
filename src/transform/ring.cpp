#include "transform/ring.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace surd {
namespace {

// A product without a name is taken apart up to this many factors, so that common factors show.
constexpr int kMostFactors = 6;
constexpr std::size_t kLongestFolded = 1024;  // Bits.

/// The factors of a product that has no name, counted no further than `room`.
int count_factors(const Scope& scope, Term term, int room) {
  if (room <= 0 || (term->op != Op::Mul && term->op != Op::Neg) || scope.has_name(term)) return 1;
  int count = term->op == Op::Neg ? 1 : 0;
  for (Term arg : term->args) count += count_factors(scope, arg, room - count - 1);
  return count;
}

}  // namespace

bool is_foldable(Term term) {
  const std::optional<mpz_class> value = integer_value(term);
  return value && mpz_sizeinbase(value->get_mpz_t(), 2) <= kLongestFolded;
}

bool Ring::looks_into(Term actual) const {
  if (actual->has_root || (actual->op == Op::Mul && actual->args[1] == scale_)) return true;
  const int factors = count_factors(draft_.scope(), actual, kMostFactors + 1);
  return factors > 1 && factors <= kMostFactors;
}

Term Ring::lift(Term actual) {
  if (is_foldable(actual)) return actual;
  if (const auto found = lifted_.find(actual); found != lifted_.end()) return found->second;
  if (actual->op == Op::Sqrt) return lift_root(actual);
  if (!looks_into(actual)) return lifted_[actual] = opaque(actual);
  TermList args;
  for (Term arg : actual->args) args.push_back(lift(arg));
  return lifted_[actual] = terms_.rebuild(actual, std::move(args));
}

Term Ring::lift_root(Term root) {
  Term variable = lifted_[root] = opaque(root);
  if (draft_.workspace.roots.radicand(root) != nullptr) {
    Term radicand = lift(root->args[0]);
    squares_[root] = terms_.make(Op::Equal, {terms_.make(Op::Mul, {variable, variable}), radicand});
  }
  return variable;
}

Ring::Operand Ring::operand(const Value& value) {
  Term numerator = lift(value.fraction ? value.fraction->numerator.term : value.target);
  Term denominator = value.fraction ? lift(value.fraction->denominator.term) : terms_.integer(1);
  Term source = value.fact.trivial() && denominator == terms_.integer(1) ? numerator : opaque(value.source);
  return {source, numerator, denominator, value.fact};
}

void Ring::alias(Term term, Term root, Fact equation) {
  if (term == root || lifted_.contains(term)) return;
  Term right = lift(root);
  Term left = lifted_[term] = opaque(term);
  aliases_.push_back({terms_.make(Op::Equal, {left, right}), equation});
}

Ring::Use Ring::use(const Operand& operand, Term factor) {
  return {equation_of(terms_, operand.numerator, operand.source, operand.denominator), factor, operand.fact};
}

Term Ring::times(Term a, Term b) {
  Term one = terms_.integer(1);
  return a == one ? b : b == one ? a : terms_.make(Op::Mul, {a, b});
}

const Reduction& Ring::reduce(Term term, TermList& equations) {
  for (const Alias& entry : aliases_) equations.push_back(entry.equation);
  for (auto square = squares_.rbegin(); square != squares_.rend(); ++square)
    equations.push_back(square->second);
  if (const std::uint32_t most = draft_.workspace.limits.roots; squares_.size() > most) {
    draft_.proof.exceed(
        fmt::format("{} different square roots meet here, and the limit is {}; --max-roots raises it",
                    squares_.size(), most));
  }
  try {
    return draft_.workspace.reduce(term, equations);
  } catch (const Error& error) {
    draft_.proof.exceed(error.what());
  }
}

Ring::Normal Ring::normal(Term term) {
  TermList equations;
  const std::vector<Monomial>& monomials = reduce(term, equations).remainder;
  if (const std::uint32_t most = draft_.workspace.limits.coefficients; monomials.size() > most) {
    draft_.proof.exceed(
        fmt::format("this value has {} coefficients, and the limit is {}; --max-coefficients raises it",
                    monomials.size(), most));
  }
  std::vector<Monomial> lowered;
  lowered.reserve(monomials.size());
  for (const Monomial& monomial : monomials) {
    lowered.push_back({{}, lower(monomial.coefficient)});
    for (Term root : monomial.factors) lowered.back().factors.push_back(lower(root));
  }
  return {make_form(terms_, monomials).term, make_form(terms_, std::move(lowered))};
}

Fact Ring::prove(Term left, Term right, const std::vector<Use>& uses, Term divisor) {
  if (lower(left) == lower(right)) return {};
  Term conclusion = terms_.make(Op::Equal, {left, right});
  Term rest = times(divisor == nullptr ? terms_.integer(1) : divisor, terms_.make(Op::Sub, {left, right}));
  TermList hypotheses;
  TermList witness;
  Facts premises;
  const auto cite = [&](Term equation, Term factor, Fact fact) {
    hypotheses.push_back(equation);
    witness.push_back(factor);
    premises.push_back(fact);
  };
  for (const Use& use : uses) {
    if (use.equation->args[0] == use.equation->args[1]) continue;
    rest = terms_.make(Op::Sub, {rest, times(use.factor, terms_.make(Op::Sub, use.equation->args))});
    cite(use.equation, use.factor, use.fact);
  }
  TermList equations;
  const Reduction& reduction = reduce(rest, equations);
  if (!reduction.remainder.empty()) throw std::logic_error("an identity does not hold");
  for (std::size_t i = 0; i < equations.size(); ++i) {
    if (reduction.quotients[i] == terms_.integer(0)) continue;
    Term radicand = lower(equations[i]->args[1]);
    cite(equations[i], reduction.quotients[i],
         i < aliases_.size() ? aliases_[i].fact
                             : draft_.proof.apply_library(Rule::RootSquare, {radicand},
                                                          {draft_.signs.require(radicand, kNonNegative)}));
  }
  if (divisor != nullptr && divisor != terms_.integer(1)) {
    hypotheses.push_back(draft_.signs.statement(divisor, kNonZero));
    premises.push_back(draft_.signs.require(lower(divisor), kNonZero));
  }
  return draft_.proof.apply(Rule::Identity, schema_, hypotheses, conclusion, premises, witness);
}

}  // namespace surd

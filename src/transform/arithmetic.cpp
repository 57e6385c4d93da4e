#include "transform/arithmetic.hpp"

#include <stdexcept>

#include "transform/ring.hpp"

namespace surd {
namespace {

// Square factors of a constant radicand are sought up to the square of this.
constexpr unsigned kLargestTrialFactor = 1000;

/// The normal form of a * b, with the sign that those of a and b give it.
Ring::Normal signed_product(Draft& draft, Ring& ring, Term a, Term b) {
  Term both = ring.times(a, b);
  Ring::Normal normal = ring.normal(both);
  const Fact fact = ring.prove(normal.term, both);
  if (both == a || both == b) {
    draft.signs.equate(normal.form.term, ring.lower(both), fact);
  } else {
    draft.signs.factor(normal.form.term, ring.lower(a), ring.lower(b), fact);
  }
  return normal;
}

/// Notes that neither factor of a divisor is 0.
void split_divisor(Draft& draft, Ring& ring, Term divisor, Term a, Term b) {
  const Fact fact = ring.prove(divisor, draft.terms.make(Op::Mul, {a, b}));
  draft.signs.factor(ring.lower(divisor), ring.lower(a), ring.lower(b), fact);
}

/// Any value will do on a path where 0 is known to differ from 0.
Value unreachable(Draft& draft, Term source) {
  Terms& terms = draft.terms;
  Term zero = terms.integer(0);
  Schema schema(terms);
  const Fact fact = draft.proof.apply(Rule::Sign, schema, {draft.signs.statement(zero, kNonZero)},
                                      terms.make(Op::Equal, {zero, schema.fresh(source)}),
                                      {draft.signs.require(zero, kNonZero)});
  return {source, zero, fact, {}, {}};
}

Value without_common_factor(Draft& draft, Value value) {
  if (!value.fraction || value.fraction->denominator.is_one()) return value;
  Terms& terms = draft.terms;
  Ring ring(draft);
  const Ring::Operand x = ring.operand(value);
  Factors factors = draft.workspace.factor(x.numerator, x.denominator);
  if (integer_value(factors.second).value_or(0) < 0) {
    for (Term* part : {&factors.common, &factors.first, &factors.second})
      *part = terms.make(Op::Neg, {*part});
  }
  if (factors.common == terms.integer(1)) return value;
  const Ring::Normal numerator = ring.normal(factors.first);
  const Ring::Normal denominator = ring.normal(factors.second);
  split_divisor(draft, ring, x.denominator, factors.common, denominator.term);
  if (denominator.form.is_zero()) return unreachable(draft, value.source);
  const Fact fact = ring.prove(numerator.term, ring.times(x.source, denominator.term),
                               {ring.use(x, terms.integer(1))}, factors.common);
  return number_value(value.source, {numerator.form, denominator.form}, fact);
}

/// The value whose source is numerator / (a * b), where the uses add up to that equation, cleared of
/// fractions.
Value conclude(Draft& draft, Ring& ring, Term source, Term numerator, Term a, Term b,
               const std::vector<Ring::Use>& uses) {
  const Ring::Normal top = ring.normal(numerator);
  const Ring::Normal bottom = signed_product(draft, ring, a, b);
  if (bottom.form.is_zero()) return unreachable(draft, ring.lower(source));
  Term cleared = equation_of(draft.terms, top.term, source, bottom.term)->args[1];
  const Fact fact = ring.prove(top.term, cleared, uses);
  return without_common_factor(draft, number_value(ring.lower(source), {top.form, bottom.form}, fact));
}

Value single_root(Draft& draft, const Form& radicand) {
  Term root = draft.workspace.roots.add(draft.terms, radicand);
  draft.scope().evaluated.insert(radicand.term);
  return {root,
          nullptr,
          {},
          Fraction{make_form(draft.terms, {{{root}, draft.terms.integer(1)}}),
                   exact_form(draft.terms, draft.terms.integer(1))},
          {}};
}

/// The root of a natural number n = k * k * m, as k * sqrt(m).
Value constant_root(Draft& draft, Term radicand) {
  Terms& terms = draft.terms;
  mpz_class outside = 1;
  mpz_class inside = *radicand->number;
  for (unsigned k = 2; k <= kLargestTrialFactor && inside >= k * k; ++k) {
    for (; inside % (k * k) == 0; inside /= k * k) outside *= k;
  }
  if (mpz_perfect_square_p(inside.get_mpz_t()) != 0) outside *= sqrt(std::exchange(inside, 1));
  if (outside == 1 && inside != 1) return single_root(draft, exact_form(terms, radicand));
  Form form = exact_form(terms, terms.integer(outside));
  if (inside != 1) {
    form = make_form(terms, {{{single_root(draft, exact_form(terms, terms.integer(inside))).source},
                              terms.integer(outside)}});
  }
  Term source = terms.make(Op::Sqrt, {radicand});
  Ring ring(draft);
  Term left = ring.lift(form.term);
  Term right = ring.opaque(source);
  Term square = terms.make(Op::Mul, {right, right});
  const Fact given =
      draft.proof.apply_library(Rule::RootSquare, {radicand}, {draft.signs.require(radicand, kNonNegative)});
  const Fact squares = ring.prove(terms.make(Op::Mul, {left, left}), square,
                                  {{terms.make(Op::Equal, {square, radicand}), terms.integer(-1), given}});
  const Fact fact = draft.proof.apply_library(
      Rule::EqualRoots, {form.term, source},
      {draft.signs.require(form.term, kNonNegative), draft.signs.require(source, kNonNegative), squares});
  return number_value(source, {form, exact_form(terms, terms.integer(1))}, fact);
}

/// The root of a form that is known not to be negative. Its source is the root of the form's own term.
Value root_of_form(Draft& draft, const Form& radicand) {
  Terms& terms = draft.terms;
  Term term = radicand.term;
  Term source = terms.make(Op::Sqrt, {term});
  if (term->op == Op::Number && is_foldable(term)) return constant_root(draft, term);
  if (term->exact() && term->op == Op::Mul && term->args[0] == term->args[1]) {
    const Fact fact = draft.proof.apply_library(Rule::Magnitude, {term->args[0]});
    return {source, draft.proof.statement(fact)->args[0], fact, {}, {}};
  }
  if (const auto earlier = draft.computed.find(term); earlier != draft.computed.end()) {
    for (const Fact equation : earlier->second) {
      if (!draft.proof.usable(equation)) continue;
      Term part = draft.proof.statement(equation)->args[0];
      draft.signs.equate(part, term, equation);
      const Value value = single_root(draft, exact_form(terms, part));
      return restate(draft, value, source,
                     draft.proof.transport(terms.make(Op::Equal, {value.source, source}), {}, {equation}));
    }
  }
  return single_root(draft, radicand);
}

/// sqrt(N / D) = sqrt(N * D * m * m) / k, where k = D * m is positive: m is 1, -1 or D.
Value root_of_quotient(Draft& draft, const Value& a, Term divisor) {
  Terms& terms = draft.terms;
  const SignSet signs = draft.signs.of(divisor);
  Ring ring(draft);
  const Ring::Operand x = ring.operand(a);
  Term m = signs == kPositive ? terms.integer(1) : signs == kNegative ? terms.integer(-1) : x.denominator;
  const Ring::Normal scale = signed_product(draft, ring, x.denominator, m);
  Term source = terms.make(Op::Sqrt, {a.source});
  if (scale.form.is_zero()) return unreachable(draft, source);
  draft.signs.equate(scale.form.term, ring.lower(ring.times(x.denominator, m)),
                     ring.prove(scale.term, ring.times(x.denominator, m)));
  Term square = terms.make(Op::Mul, {scale.term, scale.term});
  Term factor = ring.times(x.denominator, ring.times(m, m));
  const Ring::Normal radicand = ring.normal(ring.times(x.numerator, factor));
  Term scaled = terms.make(Op::Mul, {x.source, square});
  const Fact is_scaled = ring.prove(radicand.term, scaled, {ring.use(x, factor)});
  draft.signs.factor(radicand.form.term, a.source, ring.lower(square), is_scaled);

  Term whole = terms.make(Op::Sqrt, {radicand.form.term});
  Term parts = terms.make(Op::Mul, {source, scale.form.term});
  Ring squares(draft);
  Term w = squares.opaque(whole);
  Term s = squares.opaque(source);
  Term k = squares.opaque(scale.form.term);
  Term q = squares.opaque(radicand.form.term);
  Term y = squares.opaque(a.source);
  const auto mul = [&terms](Term u, Term v) { return terms.make(Op::Mul, {u, v}); };
  const auto square_of = [&draft](Term t) {
    return draft.proof.apply_library(Rule::RootSquare, {t}, {draft.signs.require(t, kNonNegative)});
  };
  const Fact same = squares.prove(
      mul(w, w), mul(mul(s, k), mul(s, k)),
      {{terms.make(Op::Equal, {mul(w, w), q}), terms.integer(1), square_of(radicand.form.term)},
       {terms.make(Op::Equal, {q, mul(y, mul(k, k))}), terms.integer(1), is_scaled},
       {terms.make(Op::Equal, {mul(s, s), y}), terms.make(Op::Neg, {mul(k, k)}), square_of(a.source)}});
  const Fact equal = draft.proof.apply_library(
      Rule::EqualRoots, {whole, parts},
      {draft.signs.require(whole, kNonNegative), draft.signs.require(parts, kNonNegative), same});

  const Value top = restate(draft, root_of_form(draft, radicand.form), parts, equal);
  Ring last(draft);
  const Ring::Operand z{last.opaque(source), last.lift(fraction_of(terms, top).numerator.term),
                        last.lift(scale.form.term), top.fact};
  const Ring::Use use{terms.make(Op::Equal, {z.numerator, mul(z.source, z.denominator)}), terms.integer(1),
                      top.fact};
  return conclude(draft, last, z.source, z.numerator, z.denominator, terms.integer(1), {use});
}

Value adopt(Draft& draft, Term term, std::unordered_map<Term, Value>& done) {
  if (term->exact()) return unchanged(term);
  if (const auto found = done.find(term); found != done.end()) return found->second;
  if (const Form* radicand = draft.workspace.roots.radicand(term);
      radicand != nullptr && radicand->top() != nullptr) {
    return single_root(draft, *radicand);
  }
  const Value a = adopt(draft, term->args[0], done);
  switch (term->op) {
    case Op::Sqrt: return done[term] = root(draft, a);
    case Op::Add: return done[term] = sum(draft, Op::Add, a, adopt(draft, term->args[1], done));
    case Op::Mul: return done[term] = product(draft, a, adopt(draft, term->args[1], done));
    case Op::Div: return done[term] = quotient(draft, a, adopt(draft, term->args[1], done));
    default: throw std::logic_error("not an instance of a template");
  }
}

}  // namespace

Value negation(Draft& draft, const Value& a) {
  Terms& terms = draft.terms;
  if (a.exact()) return congruent(draft, terms.make(Op::Neg, {a.source}), {a});
  Ring ring(draft);
  const Ring::Operand x = ring.operand(a);
  return conclude(draft, ring, terms.make(Op::Neg, {x.source}), terms.make(Op::Neg, {x.numerator}),
                  x.denominator, terms.integer(1), {ring.use(x, terms.integer(-1))});
}

Value sum(Draft& draft, Op op, const Value& a, const Value& b) {
  Terms& terms = draft.terms;
  if (a.exact() && b.exact()) return congruent(draft, terms.make(op, {a.source, b.source}), {a, b});
  Ring ring(draft);
  const Ring::Operand x = ring.operand(a);
  const Ring::Operand y = ring.operand(b);
  Term for_x = y.denominator;
  Term for_y = x.denominator;
  if (x.denominator == y.denominator) {
    for_x = for_y = terms.integer(1);
  } else if (const Factors factors = draft.workspace.factor(x.denominator, y.denominator);
             factors.common != terms.integer(1)) {
    for_x = factors.second;
    for_y = factors.first;
    split_divisor(draft, ring, y.denominator, factors.common, for_x);
  }
  Term numerator = terms.make(op, {ring.times(x.numerator, for_x), ring.times(y.numerator, for_y)});
  return conclude(draft, ring, terms.make(op, {x.source, y.source}), numerator, x.denominator, for_x,
                  {ring.use(x, for_x), ring.use(y, op == Op::Add ? for_y : terms.make(Op::Neg, {for_y}))});
}

Value product(Draft& draft, const Value& a, const Value& b) {
  Terms& terms = draft.terms;
  if (a.exact() && b.exact()) return congruent(draft, terms.make(Op::Mul, {a.source, b.source}), {a, b});
  Ring ring(draft);
  const Ring::Operand x = ring.operand(a);
  const Ring::Operand y = ring.operand(b);
  return conclude(draft, ring, terms.make(Op::Mul, {x.source, y.source}),
                  ring.times(x.numerator, y.numerator), x.denominator, y.denominator,
                  {ring.use(x, ring.times(y.source, y.denominator)), ring.use(y, x.numerator)});
}

Value power(Draft& draft, const Value& base, std::uint32_t exponent) {
  Term source = draft.terms.power(base.source, exponent);
  if (base.exact()) return congruent(draft, source, {base});
  const Fact fact = power_fact(draft.terms, draft.proof, source);
  if (exponent <= 1)
    return restate(draft, exponent == 0 ? unchanged(draft.terms.integer(1)) : base, source, fact);
  const auto part = [&](std::uint32_t k) { return k == 1 ? base : power(draft, base, k); };
  if (exponent % 2 == 1) return restate(draft, product(draft, base, part(exponent - 1)), source, fact);
  const Value half = part(exponent / 2);
  return restate(draft, product(draft, half, half), source, fact);
}

Value quotient(Draft& draft, const Value& a, const Value& b) {
  Terms& terms = draft.terms;
  value_signs(draft, b);
  const Fact cleared = draft.proof.apply_library(Rule::Quotient, {a.source, b.source},
                                                 {draft.signs.require(b.source, kNonZero)});
  if (b.exact()) draft.scope().evaluated.insert(b.target);
  Ring ring(draft);
  const Ring::Operand x = ring.operand(a);
  const Ring::Operand y = ring.operand(b);
  Term z = ring.opaque(terms.make(Op::Div, {a.source, b.source}));
  const Ring::Use definition{terms.make(Op::Equal, {x.source, terms.make(Op::Mul, {z, y.source})}),
                             ring.times(x.denominator, y.denominator), cleared};
  return conclude(draft, ring, z, ring.times(x.numerator, y.denominator), x.denominator, y.numerator,
                  {definition, ring.use(y, terms.make(Op::Neg, {ring.times(z, x.denominator)})),
                   ring.use(x, y.denominator)});
}

Value root(Draft& draft, const Value& a) {
  Terms& terms = draft.terms;
  const Fraction fraction = fraction_of(terms, a);
  if (!fraction.denominator.is_one()) return root_of_quotient(draft, a, fraction.denominator.term);
  value_signs(draft, a);
  const Value value = root_of_form(draft, fraction.numerator);
  Term source = terms.make(Op::Sqrt, {a.source});
  return restate(draft, value, source,
                 draft.proof.transport(terms.make(Op::Equal, {value.source, source}), {}, {a.fact}));
}

SignSet value_signs(Draft& draft, const Value& value) {
  if (!value.fraction) {
    draft.signs.equate(value.target, value.source, value.fact);
  } else if (const auto& [numerator, denominator] = *value.fraction; denominator.is_one()) {
    draft.signs.equate(numerator.term, value.source, value.fact);
  } else {
    draft.signs.factor(numerator.term, value.source, denominator.term, value.fact);
  }
  return draft.signs.of(value.source);
}

Value adopt(Draft& draft, Term instance) {
  std::unordered_map<Term, Value> done;
  return adopt(draft, instance, done);
}

}  // namespace surd

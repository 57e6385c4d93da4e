#include <stdexcept>

#include "certificate/rules.hpp"

namespace surd {
namespace {

/// Just enough notation to write the library's statements as they read there.
struct Notation {
  Terms& terms;

  Term v(std::size_t index) const { return terms.placeholder(index, terms.real()); }
  Term n(int value) const { return terms.integer(value); }
  Term mul(Term a, Term b) const { return terms.make(Op::Mul, {a, b}); }
  Term div(Term a, Term b) const { return terms.make(Op::Div, {a, b}); }
  Term root(Term a) const { return terms.make(Op::Sqrt, {a}); }
  Term sign(Term a) const { return terms.make(Op::Sign, {a}); }
  Term eq(Term a, Term b) const { return terms.make(Op::Equal, {a, b}); }
  Term nonnegative(Term a) const { return terms.make(Op::GreaterEq, {a, n(0)}); }
  Term nonzero(Term a) const { return terms.make(Op::NotEqual, {a, n(0)}); }
  Term when(Term c, Term a, Term b) const { return terms.make(Op::If, {c, a, b}); }

  Lemma lemma(Rule rule, std::size_t variables, TermList hypotheses, Term conclusion) const {
    Lemma made{rule, {}, std::move(hypotheses), conclusion, {}};
    for (std::size_t i = 0; i < variables; ++i) made.variables.push_back(v(i));
    return made;
  }
};

Lemma root_sign_lemma(const Notation& w, Rule rule) {
  Term s = w.v(0);
  Term q = w.v(1);
  Term x = w.v(2);
  Term p = w.v(3);
  if (rule == Rule::TwoSigns) {
    return w.lemma(rule, 4, {w.nonnegative(s), w.eq(w.mul(s, s), q), w.eq(x, w.mul(p, s))},
                   w.eq(w.sign(x), w.mul(w.sign(p), w.sign(q))));
  }
  Term r = w.v(4);
  Term d = w.v(5);
  return w.lemma(rule, 6,
                 {w.nonnegative(s), w.eq(w.mul(s, s), q), w.eq(x, w.terms.make(Op::Add, {r, w.mul(p, s)})),
                  w.eq(d, w.terms.make(Op::Sub, {w.mul(w.mul(p, p), q), w.mul(r, r)}))},
                 w.eq(w.sign(x), w.terms.make(Op::Pick, {w.sign(p), w.sign(r), w.sign(d)})));
}

}  // namespace

Lemma library_lemma(Terms& terms, Rule rule) {
  const Notation w{terms};
  Term x = w.v(0);
  Term y = w.v(1);
  switch (rule) {
    case Rule::Quotient: return w.lemma(rule, 2, {w.nonzero(y)}, w.eq(x, w.mul(w.div(x, y), y)));
    case Rule::RootSquare: return w.lemma(rule, 1, {w.nonnegative(x)}, w.eq(w.mul(w.root(x), w.root(x)), x));
    case Rule::RootSign: return w.lemma(rule, 1, {}, w.nonnegative(w.root(x)));
    case Rule::EqualRoots:
      return w.lemma(rule, 2, {w.nonnegative(x), w.nonnegative(y), w.eq(w.mul(x, x), w.mul(y, y))},
                     w.eq(x, y));
    case Rule::Magnitude: return w.lemma(rule, 1, {}, w.eq(w.mul(w.sign(x), x), w.root(w.mul(x, x))));
    case Rule::GuardRoot:
      return w.lemma(rule, 1, {}, w.eq(w.root(x), w.root(w.when(w.nonnegative(x), x, w.n(0)))));
    case Rule::GuardQuotient: {
      Term zero = w.eq(y, w.n(0));
      return w.lemma(
          rule, 2, {},
          w.eq(w.div(x, y), w.div(w.mul(x, w.when(zero, w.n(0), w.n(1))), w.when(zero, w.n(1), y))));
    }
    case Rule::SignQuotient:
      return w.lemma(rule, 3, {w.nonzero(y), w.eq(w.v(2), w.mul(x, y))},
                     w.eq(w.sign(x), w.mul(w.sign(w.v(2)), w.sign(y))));
    case Rule::TwoSigns:
    case Rule::ThreeSigns: return root_sign_lemma(w, rule);
    default: throw std::logic_error("not a library rule");
  }
}

Term stacked_value(Terms& terms, Term tree, std::span<const Term> roots) {
  if (tree->op != Op::Tuple) return tree;
  Term low = stacked_value(terms, tree->args[0], roots.subspan(1));
  Term high = stacked_value(terms, tree->args[1], roots.subspan(1));
  return terms.make(Op::Add, {low, terms.make(Op::Mul, {high, roots[0]})});
}

Lemma stack_lemma(Terms& terms, Term stack, std::size_t leaves) {
  const Notation w{terms};
  Term value = w.v(leaves);
  Lemma lemma = w.lemma(Rule::Stack, leaves + stack->args.size(), {}, w.eq(w.sign(value), stack));
  const auto roots = std::span<const Term>(lemma.variables).subspan(leaves + 1);
  lemma.hypotheses.push_back(w.eq(value, stacked_value(terms, stack->args[0], roots)));
  for (std::size_t i = 0; i < roots.size(); ++i) {
    lemma.hypotheses.push_back(w.nonnegative(roots[i]));
    lemma.hypotheses.push_back(
        w.eq(w.mul(roots[i], roots[i]), stacked_value(terms, stack->args[i + 1], roots.subspan(i + 1))));
  }
  return lemma;
}

}  // namespace surd

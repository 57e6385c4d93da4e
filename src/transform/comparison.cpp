#include "transform/comparison.hpp"

#include "transform/arithmetic.hpp"
#include "transform/ring.hpp"

namespace surd {
namespace {

// Up to this many roots the signs are written out; beyond it the stacked form keeps the text linear.
constexpr std::size_t kMostExplicitRoots = 2;

/// Decides signs of forms. Each result is an exact value whose source is the sign of the form's term.
class SignWriter {
 public:
  explicit SignWriter(Draft& draft) : draft_(draft), terms_(draft.terms), proof_(draft.proof) {}

  Value sign_of(const Form& form) {
    const SignSet signs = draft_.signs.of(form.term);
    if (signs == kNegative || signs == kZero || signs == kPositive) return known(form.term, signs);
    TermList roots;
    draft_.workspace.roots.gather(form, roots);
    if (roots.empty()) return unchanged(sign(form.term));
    return roots.size() <= kMostExplicitRoots ? by_top_root(form)
                                              : stacked(form, {roots.rbegin(), roots.rend()});
  }

  /// From `sign(x) = shape` and the values of the shape's operands.
  Value through(Fact rule, const Values& operands) {
    const TermList& sides = proof_.statement(rule)->args;
    return restate(draft_, congruent(draft_, sides[1], operands), sides[0], rule);
  }

 private:
  Term sign(Term term) { return terms_.make(Op::Sign, {term}); }
  Term mul(Term a, Term b) { return terms_.make(Op::Mul, {a, b}); }

  Value known(Term term, SignSet signs) {
    Term unit = terms_.integer(signs == kPositive ? 1 : signs == kZero ? 0 : -1);
    Schema schema(terms_);
    Term x = schema.fresh(term);
    const Fact fact =
        proof_.apply(Rule::Sign, schema, {draft_.signs.statement(x, signs)},
                     terms_.make(Op::Equal, {unit, sign(x)}), {draft_.signs.require(term, signs)});
    return {sign(term), unit, fact, {}, {}};
  }

  /// The root is not negative, and its square is its radicand.
  Facts root_facts(Term root) {
    return {proof_.apply_library(Rule::RootSign, root->args),
            proof_.apply_library(Rule::RootSquare, root->args,
                                 {draft_.signs.require(root->args[0], kNonNegative)})};
  }

  Value by_top_root(const Form& form) {
    Term root = form.top();
    const Form radicand = *draft_.workspace.roots.radicand(root);
    const auto [low, high] = split(terms_, form, root);
    for (const Monomial& monomial : form.monomials) {
      if (!low.is_zero()) draft_.scope().bind(monomial.coefficient, {monomial.factors.empty() ? "r" : "p"});
    }
    Ring ring(draft_);
    Term p = ring.lift(high.term);
    Term r = ring.lift(low.term);
    Term scaled = mul(p, ring.lift(root));
    Facts premises = root_facts(root);
    premises.push_back(
        ring.prove(ring.lift(form.term), low.is_zero() ? scaled : terms_.make(Op::Add, {r, scaled})));
    TermList arguments{root, radicand.term, form.term, high.term};
    if (low.is_zero()) {
      return through(proof_.apply_library(Rule::TwoSigns, arguments, premises),
                     {sign_of(high), sign_of(radicand)});
    }
    Term squares = terms_.make(Op::Sub, {mul(mul(p, p), ring.lift(radicand.term)), mul(r, r)});
    const Ring::Normal d = ring.normal(squares);
    premises.push_back(ring.prove(d.term, squares));
    arguments.insert(arguments.end(), {low.term, d.form.term});
    return through(proof_.apply_library(Rule::ThreeSigns, arguments, premises),
                   {sign_of(high), sign_of(low), sign_of(d.form)});
  }

  Term tree(const Form& form, std::span<const Term> roots, Schema& schema) {
    if (form.top() == nullptr) return schema.operand(form.term);
    const auto [low, high] = split(terms_, form, roots[0]);
    Term first = tree(low, roots.subspan(1), schema);
    return terms_.make(Op::Tuple, {first, tree(high, roots.subspan(1), schema)});
  }

  /// The roots run from the outermost in.
  Value stacked(const Form& form, const TermList& roots) {
    Schema schema(terms_);
    TermList trees{tree(form, roots, schema)};
    for (std::size_t i = 0; i < roots.size(); ++i) {
      trees.push_back(
          tree(*draft_.workspace.roots.radicand(roots[i]), std::span(roots).subspan(i + 1), schema));
    }
    Term stack = terms_.make(Op::Stack, trees);
    const Lemma lemma = stack_lemma(terms_, stack, schema.variables().size());
    schema.fresh(form.term);
    for (Term root : roots) schema.fresh(root);
    Facts premises;
    for (Term hypothesis : lemma.hypotheses) {
      const TermList& sides = schema.lower(hypothesis)->args;
      Ring ring(draft_);
      premises.push_back(hypothesis->op == Op::Equal ? ring.prove(ring.lift(sides[0]), ring.lift(sides[1]))
                                                     : proof_.apply_library(Rule::RootSign, sides[0]->args));
    }
    const Fact fact = proof_.apply(Rule::Stack, schema, lemma.hypotheses, lemma.conclusion, premises);
    return restate(draft_, unchanged(schema.lower(stack)), sign(form.term), fact);
  }

  Draft& draft_;
  Terms& terms_;
  Proof& proof_;
};

/// `x relation 0`, from the value of the sign of x.
Value test_by_sign(Draft& draft, Op relation, const Value& sign) {
  Terms& terms = draft.terms;
  Term zero = terms.integer(0);
  Schema schema(terms);
  Term x = schema.fresh(sign.source->args[0]);
  Term test = terms.make(relation, {x, zero});
  if (sign.source == sign.target) return unchanged(schema.lower(test));
  Term on_sign = terms.make(relation, {terms.make(Op::Sign, {x}), zero});
  const Fact fact = draft.proof.apply(Rule::Sign, schema, {}, terms.make(Op::Equal, {on_sign, test}), {});
  return restate(draft, congruent(draft, on_sign, {sign, unchanged(zero)}), schema.lower(test), fact);
}

Value test_against_zero(Draft& draft, Op relation, const Value& value) {
  Terms& terms = draft.terms;
  Term zero = terms.integer(0);
  const auto [numerator, denominator] = fraction_of(terms, value);
  SignWriter writer(draft);
  const bool symmetric = relation == Op::Equal || relation == Op::NotEqual;
  const SignSet signs = symmetric ? kNonZero : draft.signs.of(denominator.term);
  if (!symmetric && signs == kNonZero) {
    const Fact rule =
        draft.proof.apply_library(Rule::SignQuotient, {value.source, denominator.term, numerator.term},
                                  {draft.signs.require(denominator.term, kNonZero), value.fact});
    return test_by_sign(draft, relation,
                        writer.through(rule, {writer.sign_of(numerator), writer.sign_of(denominator)}));
  }
  const Op cleared = signs == kNegative ? comparison_for(mirrored(signs_of(relation))) : relation;
  const Value test = numerator.top() == nullptr ? unchanged(terms.make(cleared, {numerator.term, zero}))
                                                : test_by_sign(draft, cleared, writer.sign_of(numerator));
  Term source = terms.make(relation, {value.source, zero});
  if (denominator.is_one()) {
    return restate(draft, test, source,
                   draft.proof.transport(terms.make(Op::Equal, {test.source, source}), {}, {value.fact}));
  }
  Schema schema(terms);
  Term n = schema.fresh(numerator.term);
  Term x = schema.fresh(value.source);
  Term d = schema.fresh(denominator.term);
  const Fact fact = draft.proof.apply(
      Rule::Sign, schema, {equation_of(terms, n, x, d), draft.signs.statement(d, signs)},
      terms.make(Op::Equal, {terms.make(cleared, {n, zero}), terms.make(relation, {x, zero})}),
      {value.fact, draft.signs.require(denominator.term, signs)});
  return restate(draft, test, source, fact);
}

}  // namespace

Value exact_comparison(Draft& draft, Op relation, const Value& a, const Value& b) {
  Terms& terms = draft.terms;
  Term zero = terms.integer(0);
  if (b.source == zero) return test_against_zero(draft, relation, a);
  Schema schema(terms);
  const TermList sides{schema.fresh(a.source), schema.fresh(b.source)};
  Term source = terms.make(relation, sides);
  Term moved = terms.make(relation, {terms.make(Op::Sub, sides), zero});
  const Fact fact = draft.proof.apply(Rule::Order, schema, {}, terms.make(Op::Equal, {moved, source}), {});
  return restate(draft, test_against_zero(draft, relation, sum(draft, Op::Sub, a, b)), schema.lower(source),
                 fact);
}

}  // namespace surd

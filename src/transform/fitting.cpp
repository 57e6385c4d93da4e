#include "transform/fitting.hpp"

#include "transform/arithmetic.hpp"
#include "transform/ring.hpp"

namespace surd {
namespace {

/// Proves the parts of one instance equal to the branch's own, from the innermost root out.
class Fitter {
 public:
  Fitter(Draft& draft, const Shape& shape, const Shape::Instance& instance)
      : draft_(draft), terms_(draft.terms), put_(draft.terms, shape.variables(), instance.substitution) {
    for (std::size_t slot = 0; slot < shape.roots.size(); ++slot) {
      Term root = put_(shape.roots[slot]);
      Term own = instance.roots[slot];
      const Fact radicands =
          same(root->args[0], own == nullptr ? terms_.integer(0) : own->args[0], terms_.integer(1));
      if (own == nullptr) continue;
      aliases_.push_back(
          {root, own, draft.proof.transport(terms_.make(Op::Equal, {root, own}), {}, {radicands})});
    }
  }

  Term put(Term term) { return put_(term); }

  Value equation(const Fraction& fraction, Term scale, const Value& value) {
    Term numerator = put_(fraction.numerator.term);
    if (fraction.denominator.is_one()) {
      Term own = fraction_of(terms_, value).numerator.term;
      const Fact fact = numerator == own ? Fact() : same(numerator, own, scale);
      return restate(draft_, {own, numerator, fact, {}, {}}, value.source, value.fact);
    }
    Term divisor = put_(fraction.denominator.term);
    same(divisor, fraction_of(terms_, value).denominator.term, scale);
    Term instance = terms_.make(Op::Div, {numerator, divisor});
    if (instance == value.source) return unchanged(instance);
    const Fact cleared =
        draft_.proof.apply_library(Rule::Quotient, instance->args, {draft_.signs.require(divisor, kNonZero)});
    Ring ring = ring_with_aliases();
    const Ring::Operand x = ring.operand(value);
    Term z = ring.opaque(instance);
    Term d = ring.lift(divisor);
    const Ring::Use definition{terms_.make(Op::Equal, {ring.lift(numerator), terms_.make(Op::Mul, {z, d})}),
                               terms_.integer(-1), cleared};
    return {value.source,
            instance,
            ring.prove(z, x.source, {definition, ring.use(x, ring.lift(scale))}, d),
            {},
            {}};
  }

 private:
  struct Alias {
    Term term;
    Term root;
    Fact equation;
  };

  Ring ring_with_aliases() {
    Ring ring(draft_);
    ring.set_scale(scale_);
    for (const Alias& alias : aliases_) ring.alias(alias.term, alias.root, alias.equation);
    return ring;
  }

  /// instance = own * scale, which also gives the instance its sign.
  Fact same(Term instance, Term own, Term scale) {
    scale_ = scale;
    Ring ring = ring_with_aliases();
    Term right = ring.times(ring.lift(own), ring.lift(scale));
    const Fact fact = ring.prove(ring.lift(instance), right);
    draft_.signs.equate(instance, ring.lower(right), fact);
    return fact;
  }

  Draft& draft_;
  Terms& terms_;
  Substitution put_;
  std::vector<Alias> aliases_;
  Term scale_ = nullptr;
};

}  // namespace

void add_branch(Draft& draft, const Values& values, Branches& branches, ShapeOptions& options) {
  branches.emplace_back();
  options.divisor_signs.emplace_back();
  for (const Value& value : values) {
    branches.back().push_back(fraction_of(draft.terms, value));
    const Form& denominator = branches.back().back().denominator;
    options.divisor_signs.back().push_back(denominator.is_one() ? kPositive
                                                                : draft.signs.of(denominator.term));
  }
}

Fitting fit(Draft& draft, const Shape& shape, std::size_t branch, const Values& values) {
  const Shape::Instance& instance = shape.instances[branch];
  Fitter fitter(draft, shape, instance);
  Fitting fitting;
  for (std::size_t i = 0; i < values.size(); ++i) {
    fitting.equations.push_back(fitter.equation(shape.fractions[i], instance.scales[i], values[i]));
  }
  for (Term condition : shape.side) {
    fitting.side.push_back(fitter.put(condition));
    fitting.side_facts.push_back(draft.signs.require(fitting.side.back()->args[0], signs_of(condition->op)));
  }
  return fitting;
}

void record_template(Draft& draft, Template::Role role, const Shape& shape) {
  draft.theorem.templates.push_back(
      {role, draft.proof.place, shape.variables(), shape.values, shape.side, {}});
}

void record_instance(Draft& draft, const TermList& substitution, const Fitting& fitting) {
  Template::Instance instance{substitution, {}};
  for (std::size_t i = 0; i < fitting.side.size(); ++i) {
    instance.evidence.push_back(draft.proof.written(fitting.side_facts[i], fitting.side[i]));
  }
  for (const Value& value : fitting.equations) {
    instance.evidence.push_back(
        draft.proof.written(value.fact, draft.terms.make(Op::Equal, {value.target, value.source})));
  }
  draft.theorem.templates.back().instances.push_back(std::move(instance));
}

Value receive(Draft& draft, Term source, const std::vector<Claim>& claims, std::size_t side_conditions) {
  for (std::size_t i = 0; i < side_conditions; ++i) draft.signs.learn(claims[i].fact);
  Values parts;
  for (std::size_t i = side_conditions; i < claims.size(); ++i) {
    const TermList& sides = claims[i].statement->args;
    parts.push_back(restate(draft, adopt(draft, sides[0]), sides[1], claims[i].fact));
  }
  if (parts.size() == 1) return parts.front();
  auto next = parts.cbegin();
  return assemble(draft, source, next);
}

}  // namespace surd

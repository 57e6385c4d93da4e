#include "transform/recursion.hpp"

#include <stdexcept>

#include "core/recursion.hpp"

namespace surd {

Shape fraction_shape(Terms& terms, const TermList& scalars, const std::vector<bool>& marked) {
  Shape shape;
  for (std::size_t value = 0; value < scalars.size(); ++value) {
    const auto hole = [&](const char* suffix) {
      Term variable = terms.placeholder(shape.holes.size(), scalars[value]->type);
      shape.holes.push_back({variable, value, suffix, false});
      return variable;
    };
    Term numerator = hole(marked[value] ? "_n" : "");
    Term divisor = marked[value] ? hole("_d") : terms.integer(1);
    shape.fractions.push_back({exact_form(terms, numerator), exact_form(terms, divisor)});
    shape.values.push_back(marked[value] ? terms.make(Op::Div, {numerator, divisor}) : numerator);
    if (marked[value]) shape.side.push_back(terms.make(Op::NotEqual, {divisor, terms.integer(0)}));
  }
  return shape;
}

std::vector<bool> fractions_in(const Shape& shape) {
  std::vector<bool> marked;
  for (const Fraction& fraction : shape.fractions) marked.push_back(!fraction.denominator.is_one());
  return marked;
}

void add_instance(Draft& draft, Shape& shape, const Values& values) {
  Shape::Instance& instance = shape.instances.emplace_back();
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Fraction own = fraction_of(draft.terms, values[i]);
    const bool marked = !shape.fractions[i].denominator.is_one();
    if (own.numerator.top() != nullptr || own.denominator.top() != nullptr || !(marked || values[i].exact()))
      throw std::logic_error("a value does not fit the template of a recursion");
    instance.substitution.push_back(own.numerator.term);
    if (marked) instance.substitution.push_back(own.denominator.term);
    instance.scales.push_back(draft.terms.integer(1));
  }
}

Fact descent(Draft& draft) {
  Term counter = counter_of(*draft.theorem.target);
  if (counter->type->is_real()) return draft.signs.require(counter, kNonNegative);
  Term wanted = descends(draft.terms, counter);
  for (Index path = draft.proof.here; path != 0; path = draft.proof.path(path).parent) {
    if (draft.proof.path(path).literal == wanted)
      return draft.proof.add({Rule::Assume, path, 0, 0, wanted, {}, {}, nullptr});
  }
  throw std::logic_error("a recursive call is not under a test of its counter");
}

}  // namespace surd

#pragma once

#include <optional>

#include "transform/draft.hpp"

namespace surd {

/// How the target holds the value of a source term, with the proof that it does.
///
/// | kind    | held as                         | `fact`                                  |
/// | exact   | `target`                        | target = source                         |
/// | inexact | `fraction`, of a real           | N = source * D, or N = source if D is 1 |
/// | tuple   | `parts`, of which one is inexact | none                                    |
///
/// The signs of a fraction's radicands and of its denominator are known to the draft.
struct Value {
  Term source = nullptr;
  Term target = nullptr;
  Fact fact;
  std::optional<Fraction> fraction;
  std::vector<Value> parts;

  bool exact() const { return target != nullptr; }
};

using Values = std::vector<Value>;

/// A term that stays as it is.
inline Value unchanged(Term term) {
  return {term, term, {}, {}, {}};
}

/// A real, held exactly if the fraction has neither a root nor a denominator.
Value number_value(Term source, Fraction fraction, Fact fact);
/// The fraction of a real or Boolean value; that of an exact one is its target over 1.
Fraction fraction_of(Terms& terms, const Value& value);
/// What `fact` states of a fraction.
Term equation_of(Terms& terms, Term numerator, Term source, Term denominator);

/// The sources, the targets and the facts of some values, in their order.
struct Columns {
  TermList sources;
  TermList targets;
  Facts equations;
};
Columns columns_of(const Values& values);

/// `shape`'s operator on exact operands.
Value congruent(Draft& draft, Term shape, const Values& operands);
Value part_of(Draft& draft, const Value& tuple, std::size_t position);
/// The tuple `source`, from the values of its projections.
Value tuple_of(Draft& draft, Term source, Values parts);
/// The real and Boolean parts, through any nesting of tuples.
void flatten(Draft& draft, const Value& value, Values& into);
/// The reverse: takes the values of the real and Boolean parts of `source` from `next` on.
Value assemble(Draft& draft, Term source, Values::const_iterator& next);
/// The same holding for another source term; the equation relates the two, in either order.
Value restate(Draft& draft, Value value, Term source, Fact equation);

}  // namespace surd

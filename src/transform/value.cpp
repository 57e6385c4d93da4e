#include "transform/value.hpp"

#include <algorithm>

namespace surd {

Value number_value(Term source, Fraction fraction, Fact fact) {
  if (fraction.denominator.is_one() && fraction.numerator.top() == nullptr) {
    return {source, fraction.numerator.term, fact, {}, {}};
  }
  return {source, nullptr, fact, std::move(fraction), {}};
}

Fraction fraction_of(Terms& terms, const Value& value) {
  if (value.fraction) return *value.fraction;
  return {exact_form(terms, value.target), exact_form(terms, terms.integer(1))};
}

Term equation_of(Terms& terms, Term numerator, Term source, Term denominator) {
  return terms.make(
      Op::Equal,
      {numerator, denominator == terms.integer(1) ? source : terms.make(Op::Mul, {source, denominator})});
}

Columns columns_of(const Values& values) {
  Columns columns;
  for (const Value& value : values) {
    columns.sources.push_back(value.source);
    columns.targets.push_back(value.target);
    columns.equations.push_back(value.fact);
  }
  return columns;
}

Value congruent(Draft& draft, Term shape, const Values& operands) {
  Terms& terms = draft.terms;
  const auto [sources, targets, equations] = columns_of(operands);
  Term source = terms.rebuild(shape, sources);
  if (sources == targets) return unchanged(source);
  Term target = terms.rebuild(shape, targets);
  return {
      source, target, draft.proof.transport(terms.make(Op::Equal, {target, source}), {}, equations), {}, {}};
}

Value part_of(Draft& draft, const Value& tuple, std::size_t position) {
  if (!tuple.exact()) return tuple.parts[position];
  Terms& terms = draft.terms;
  Term source = terms.project(tuple.source, position);
  if (tuple.source == tuple.target) return unchanged(source);
  Schema schema(terms);
  Term x = schema.fresh(tuple.target);
  Term y = schema.fresh(tuple.source);
  const Fact fact = draft.proof.apply(
      Rule::Substitute, schema, {terms.make(Op::Equal, {x, y})},
      terms.make(Op::Equal, {terms.project(x, position), terms.project(y, position)}), {tuple.fact});
  return {source, terms.project(tuple.target, position), fact, {}, {}};
}

Value tuple_of(Draft& draft, Term source, Values parts) {
  if (!std::all_of(parts.begin(), parts.end(), [](const Value& part) { return part.exact(); })) {
    return {source, nullptr, {}, {}, std::move(parts)};
  }
  Terms& terms = draft.terms;
  Schema schema(terms);
  Term whole = schema.fresh(source);
  TermList variables;
  TermList hypotheses;
  Facts premises;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    variables.push_back(schema.fresh(parts[i].target));
    hypotheses.push_back(terms.make(Op::Equal, {variables[i], terms.project(whole, i)}));
    premises.push_back(parts[i].fact);
  }
  Term tuple = terms.tuple(source->type, variables);
  const Fact fact =
      draft.proof.apply(Rule::Tuple, schema, hypotheses, terms.make(Op::Equal, {tuple, whole}), premises);
  return {source, schema.lower(tuple), fact, {}, {}};
}

void flatten(Draft& draft, const Value& value, Values& into) {
  if (!value.source->type->is_tuple()) return into.push_back(value);
  for (std::size_t i = 0; i < value.source->type->parts.size(); ++i)
    flatten(draft, part_of(draft, value, i), into);
}

Value assemble(Draft& draft, Term source, Values::const_iterator& next) {
  if (!source->type->is_tuple()) return *next++;
  Values parts;
  for (std::size_t i = 0; i < source->type->parts.size(); ++i) {
    parts.push_back(assemble(draft, draft.terms.project(source, i), next));
  }
  return tuple_of(draft, source, std::move(parts));
}

Value restate(Draft& draft, Value value, Term source, Fact equation) {
  Terms& terms = draft.terms;
  Term goal = value.fraction ? equation_of(terms, value.fraction->numerator.term, source,
                                           value.fraction->denominator.term)
                             : terms.make(Op::Equal, {value.target, source});
  value.fact = draft.proof.transport(goal, value.fact, {equation});
  value.source = source;
  return value;
}

}  // namespace surd

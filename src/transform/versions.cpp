#include "transform/versions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/crossing.hpp"
#include "transform/definition.hpp"
#include "transform/recursion.hpp"

namespace surd {
namespace {

TermList key_of(const Shape& shape) {
  TermList key = shape.values;
  key.insert(key.end(), shape.side.begin(), shape.side.end());
  return key;
}

/// How many roots each value has, and last how many they have together.
std::vector<std::size_t> root_counts(const Roots& roots, const std::vector<Fraction>& fractions) {
  std::vector<std::size_t> counts;
  TermList all;
  for (const Fraction& fraction : fractions) {
    TermList own;
    roots.gather(fraction, own);
    roots.gather(fraction, all);
    counts.push_back(own.size());
  }
  counts.push_back(all.size());
  return counts;
}

/// A template as one more branch to generalise.
void add_template(const Shape& shape, Branches& branches, ShapeOptions& options) {
  branches.push_back(shape.fractions);
  options.divisor_signs.emplace_back();
  for (const Fraction& fraction : shape.fractions) {
    const auto nonzero = [&](Term side) {
      return side->op == Op::NotEqual && side->args[0] == fraction.denominator.term;
    };
    options.divisor_signs.back().push_back(
        std::any_of(shape.side.begin(), shape.side.end(), nonzero) ? kNonZero : kPositive);
  }
}

ShapeOptions parameter_options() {
  ShapeOptions options;
  options.always = ShapeOptions::Always::Everything;
  return options;
}

/// An operator is made for the signs that its caller knows, and for a 0 on either side.
void specialise_operator(Draft& caller, Shape& shape) {
  Terms& terms = caller.terms;
  const TermList& substitution = shape.instances.back().substitution;
  for (std::size_t i = 0; i < shape.holes.size(); ++i) {
    const SignSet signs = caller.signs.of(substitution[i]);
    if (signs == kAnySign || signs == kZero) continue;
    Term condition = terms.make(comparison_for(signs), {shape.holes[i].variable, terms.integer(0)});
    const auto about = std::find_if(shape.side.begin(), shape.side.end(),
                                    [&](Term s) { return s->args[0] == condition->args[0]; });
    if (about == shape.side.end()) {
      shape.side.push_back(condition);
    } else if (within(signs, signs_of((*about)->op))) {
      *about = condition;
    }
  }
}

/// A function's calls of itself keep the template that it was entered with.
Shape recursive_shape(Draft& caller, const Function& callee, const Values& scalars) {
  std::vector<bool> given;
  for (const Value& value : scalars) given.push_back(!value.exact());
  const bool inner = caller.recursion != nullptr && caller.recursion->callee.function == &callee;
  Shape shape = fraction_shape(
      caller.terms, columns_of(scalars).sources,
      inner ? fractions_in(caller.recursion->parameters) : crossing_of(callee, given).parameters);
  add_instance(caller, shape, scalars);
  return shape;
}

}  // namespace

bool Callee::operator<(const Callee& other) const {
  return function != other.function ? std::less<>()(function, other.function) : relation < other.relation;
}

bool Version::keeps_parameters() const {
  return callee.function != nullptr && !recursive &&
         std::all_of(whole.begin(), whole.end(), [](bool one) { return one; });
}

TermList Version::arrange(const TermList& arguments, const TermList& substitution) const {
  if (callee.function == nullptr) return substitution;
  TermList arranged;
  std::size_t value = 0;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    const std::size_t end = value + scalar_count(callee.function->parameters[i]->type);
    if (whole[i]) arranged.push_back(arguments[i]);
    for (std::size_t hole = 0; hole < parameters.holes.size() && !whole[i]; ++hole) {
      const std::size_t owner = parameters.holes[hole].value;
      if (owner >= value && owner < end) arranged.push_back(substitution[hole]);
    }
    value = end;
  }
  return arranged;
}

Shape Versions::shape_for(Draft& caller, const Callee& callee, const Values& scalars) {
  if (callee.recursive()) return recursive_shape(caller, *callee.function, scalars);
  Branches branches;
  ShapeOptions options = parameter_options();
  add_branch(caller, scalars, branches, options);
  if (callee.function == nullptr) {
    options.keeps_zero = true;
    Shape shape = generalise(workspace_, branches, options);
    specialise_operator(caller, shape);
    return shape;
  }
  if (const auto merged = merged_.find(callee.function); merged != merged_.end()) {
    const bool exact =
        std::all_of(scalars.begin(), scalars.end(), [](const Value& value) { return value.exact(); });
    for (const Shape& general : merged->second) {
      if (exact ||
          root_counts(workspace_.roots, general.fractions) != root_counts(workspace_.roots, branches[0]))
        continue;
      Branches both;
      ShapeOptions wider = parameter_options();
      add_template(general, both, wider);
      add_branch(caller, scalars, both, wider);
      Shape shape = generalise(workspace_, both, wider);
      if (shape.holes.size() == general.holes.size() && shape.roots.size() == general.roots.size())
        return shape;
    }
  }
  return generalise(workspace_, branches, options);
}

const Version& Versions::version(const Callee& callee, const Shape& shape, const Location* place,
                                 bool recursive) {
  ListMap<const Version*>& known = known_[callee];
  TermList key = key_of(shape);
  if (recursive) key.push_back(workspace_.terms.truth(true));
  if (const auto found = known.find(key); found != known.end()) return *found->second;
  if (callee.function != nullptr && known.size() >= workspace_.limits.versions) {
    throw Error(Fault::Limit, place == nullptr ? Location() : *place,
                fmt::format("this call needs more than {} versions of {}; --max-versions raises the limit",
                            workspace_.limits.versions, callee.function->name));
  }
  Version made{callee, shape, {}, 0, {}, recursive};
  made.parameters.instances.clear();
  auto value = shape.values.begin();
  for (Term parameter : callee.function == nullptr ? TermList() : callee.function->parameters) {
    const auto end = value + static_cast<std::ptrdiff_t>(scalar_count(parameter->type));
    made.whole.push_back(std::all_of(value, end, [](Term term) { return term->op == Op::Variable; }));
    value = end;
  }
  write_version(workspace_, *this, made, place);
  return *(known[key] = &versions_.emplace_back(std::move(made)));
}

const Version& Versions::own_version(const Function* function) {
  Terms& terms = workspace_.terms;
  Branches branches(1);
  for (Term parameter : function->parameters) {
    for (Term part : scalars(terms, parameter)) branches[0].push_back(fraction_of(terms, unchanged(part)));
  }
  return version({function}, generalise(workspace_, branches, parameter_options()), &function->location,
                 false);
}

const Function* Versions::guard(Guard which) {
  const Function*& made = guards_[which];
  if (made != nullptr) return made;
  Terms& terms = workspace_.terms;
  Term x = terms.variable("x", terms.real());
  Term zero = terms.integer(0);
  Term one = terms.integer(1);
  Function function;
  function.origin = Origin::Generated;
  function.parameters = {x};
  if (which == Guard::Radicand) {
    function.name = "radicand";
    function.body = terms.make(Op::If, {terms.make(Op::GreaterEq, {x, zero}), x, zero});
  } else {
    const bool divisor = which == Guard::Divisor;
    function.name = divisor ? "divisor" : "nonzero";
    function.body =
        terms.make(Op::If, {terms.make(Op::Equal, {x, zero}), divisor ? one : zero, divisor ? x : one});
  }
  return made = certificate_.guards.emplace_back(terms.define(std::move(function)));
}

MergedShapes Versions::merged_shapes() {
  MergedShapes all;
  std::unordered_set<const Function*> improved;
  for (const Version& version : versions_) {
    if (version.callee.function == nullptr || version.keeps_parameters()) continue;
    const std::vector<std::size_t> counts = root_counts(workspace_.roots, version.parameters.fractions);
    std::vector<Shape>& shapes = all[version.callee.function];
    const bool absorbed = std::any_of(shapes.begin(), shapes.end(), [&](Shape& general) {
      if (root_counts(workspace_.roots, general.fractions) != counts) return false;
      Branches both;
      ShapeOptions options = parameter_options();
      add_template(general, both, options);
      add_template(version.parameters, both, options);
      Shape wider = generalise(workspace_, both, options);
      if (root_counts(workspace_.roots, wider.fractions) != counts) return false;
      general = std::move(wider);
      return true;
    });
    if (absorbed) {
      improved.insert(version.callee.function);
    } else {
      shapes.push_back(version.parameters);
    }
  }
  std::erase_if(all, [&](const auto& entry) { return !improved.contains(entry.first); });
  return all;
}

}  // namespace surd

#pragma once

#include <string>

#include "transform/slots.hpp"
#include "transform/workspace.hpp"

namespace surd {

/// An exact part of a template.
struct Hole {
  Term variable;       ///< A placeholder.
  std::size_t value;   ///< The first value that uses it.
  std::string suffix;  ///< For its name: "_1" for a coefficient, "_d" for a divisor, "_q" for a radicand...
  bool shareable;      ///< It is a whole radicand or a whole divisor.
};

/// A template for several branches: the result of their constrained anti-unification, in which only exact
/// terms may be put for holes.
struct Shape {
  struct Instance {
    TermList substitution;
    TermList roots;   ///< For each of the shape's roots, the branch's root that it is, or none.
    TermList scales;  ///< For each value, what the branch's numerator and denominator are multiplied by.
  };

  std::vector<Hole> holes;
  std::vector<Fraction> fractions;
  TermList values;  ///< The fractions as terms.
  TermList roots;   ///< Those that stand in a slot, from the innermost out.
  TermList side;    ///< A condition for each of these roots, then those on divisors.
  std::vector<Instance> instances;

  TermList variables() const;
};

struct ShapeOptions {
  /// Which exact terms mean the same where the template is used, and so need no hole. Without it, none does.
  std::function<bool(Term)> outer;
  /// What is known there of a term's sign.
  std::function<SignSet(Term)> outer_signs;
  /// For each branch and value, the signs of the denominator.
  std::vector<std::vector<SignSet>> divisor_signs;
  std::function<Use()> use;
  /// What has a hole even if it is the same constant or outer term in every branch.
  enum class Always { Nothing, Variables, Coefficients, Everything } always = Always::Nothing;
  bool keeps_zero = false;  ///< A value that is 0 in every branch has no hole, whatever `always` says.
};

Shape generalise(Workspace& workspace, const Branches& branches, const ShapeOptions& options);

}  // namespace surd

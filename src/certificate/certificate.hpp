#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "certificate/definedness.hpp"
#include "certificate/rules.hpp"
#include "core/theory.hpp"

namespace surd {

// A certificate is a proof, over let-free dags, in the logic where a root of a negative number and a quotient
// by zero are 0. A fact is a comparison (`b = true` for any other Boolean) or a call of a definedness
// predicate.

/// The version of the JSON form and of the outputs that go with it, which docs/certificates.md describes.
constexpr int kCertificateFormat = 3;

using Index = std::uint32_t;

/// A conjunction of branch conditions, as a node of a tree. Path 0 is the empty one.
struct Path {
  Index parent = 0;
  Index depth = 0;
  Term literal = nullptr;  ///< `c = true` or `c = false`, in the source's terms.
};

/// `fact` holds on `path`, by `rule`, from earlier steps.
///
/// | rule       | reference              | arguments            | premises                        |
/// | given      | number of a hypothesis |                      |                                 |
/// | assume     |                        |                      |                                 |
/// | definition |                        |                      | `descends`, for a real counter  |
/// | defined    | number of a condition  |                      | the call of the predicate       |
/// | call       | number of a theorem    | for its parameters   | one for each of its hypotheses  |
/// | induction  |                        | for the parameters   | the same, then `descends`       |
/// | any other  | number of a lemma      | for its variables    | one for each of its hypotheses  |
///
/// A premise lies on the step's path or above it. For a hypothesis `c implies P` it may lie one branch below,
/// at `c`.
struct Step {
  Rule rule = Rule::Given;
  Index path = 0;
  Index reference = 0;
  Index part = 0;  ///< call, induction: which of the theorem's conclusions.
  Term fact = nullptr;
  TermList arguments;
  std::vector<Index> premises;
  const Location* place = nullptr;
};

/// The shape in which inexact values are handed on: each is `values[i]` with exact terms for the `holes`.
struct Template {
  enum class Role { Parameters, Result, Join, Let };

  struct Instance {
    TermList substitution;
    /// A step for each side condition, then one for each value that equates it with the source's.
    std::vector<Index> evidence;
  };

  Role role = Role::Let;
  const Location* place = nullptr;
  TermList holes;
  TermList values;
  TermList side;                    ///< Radicands are not negative and divisors are not 0.
  std::vector<Instance> instances;  ///< One for each branch.
};

/// What a type of the output asks for at one place: `step`'s fact holds under `guards`, which are in the
/// target's terms. `bridges` are the steps that equate them with the source's conditions.
struct Check {
  TermList guards;
  std::vector<Index> bridges;
  Index step = 0;
};

/// For all values of the target's parameters, the hypotheses give the conclusions at result =
/// target(parameters).
struct Theorem {
  const Function* source = nullptr;  ///< None for a comparison operator.
  const Function* target = nullptr;
  Term subject = nullptr;  ///< What the target stands for: the source's call or a comparison, on templates.
  Term result = nullptr;   ///< A variable.
  std::vector<std::string> result_names;  ///< One for each part of a result that is a template's holes.
  TermList hypotheses;
  /// Side conditions, then one equation with the subject for each of its values, then `shared` equations that
  /// give a radicand or a divisor in terms of the parameters, so that callers can see when two calls agree on
  /// it.
  TermList conclusions;
  Index side_conditions = 0;
  Index shared = 0;
  std::vector<Index> proved_by;  ///< A step for each conclusion.
  std::vector<Path> paths;
  std::vector<Step> steps;
  std::vector<Template> templates;
  std::vector<Check> checks;

  /// The target has the source's own parameters.
  bool keeps_parameters() const { return source != nullptr && source->parameters == target->parameters; }
  /// The literals of a path, outermost first.
  TermList literals(Index path) const;
};

struct Certificate {
  Theory source;
  Definedness definedness;
  std::vector<const Function*> guards;  ///< Generated functions that keep a radicand or a divisor in range.
  std::vector<Lemma> lemmas;
  std::vector<Theorem> theorems;    ///< Callees come first.
  int format = kCertificateFormat;  ///< The emitters write what the surd of this format wrote.
};

/// The facts that a theorem concludes: its conclusions at result = target(parameters).
TermList concluded_facts(Terms& terms, const Theorem& theorem);

/// Which steps those in `goals` rest on, themselves included.
std::vector<bool> needed_steps(const std::vector<Step>& steps, const std::vector<Index>& goals);

/// The source functions that a certificate speaks of, callees first.
std::vector<const Function*> source_functions(const Certificate& certificate);

}  // namespace surd

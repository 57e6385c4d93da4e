#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/term.hpp"

namespace surd {

/// docs/rules.md states each rule.
enum class Rule : std::uint8_t {
  // Rules that look at the theorem or at the definitions.
  Given,
  Assume,
  Definition,
  Defined,
  Call,
  Induction,
  // Families: each lemma of one is generated, with a fixed proof script.
  Substitute,
  Cases,
  Tuple,
  Identity,
  Power,
  Order,
  Sign,
  Stack,
  // Single lemmas of the libraries in coq/ and pvs/.
  Quotient,
  RootSquare,
  RootSign,
  EqualRoots,
  Magnitude,
  GuardRoot,
  GuardQuotient,
  SignQuotient,
  TwoSigns,
  ThreeSigns,
};

inline bool has_lemma(Rule rule) {
  return rule >= Rule::Substitute;
}

inline bool is_library_rule(Rule rule) {
  return rule >= Rule::Quotient;
}

/// For all values of the variables, the hypotheses give the conclusion.
struct Lemma {
  Rule rule = Rule::Substitute;
  TermList variables;
  TermList hypotheses;
  Term conclusion = nullptr;
  /// identity: a factor k for each equation l = r among the hypotheses, such that the conclusion's L - R is
  /// the sum of the k * (l - r). If the last hypothesis is m /= 0, that sum is m * (L - R).
  TermList witness;

  bool operator==(const Lemma&) const = default;
};

struct RuleEntry {
  Rule rule;
  std::string_view name;
  /// Whether a lemma is an instance of the rule; none for rules without lemmas.
  bool (*accepts)(Terms&, const Lemma&);
};

std::span<const RuleEntry> rule_table();
/// Whether a lemma is an instance of its rule.
bool accepted(Terms& terms, const Lemma& lemma);
std::string_view rule_name(Rule rule);
std::optional<Rule> rule_named(std::string_view name);

/// The one lemma of a library rule.
Lemma library_lemma(Terms& terms, Rule rule);

/// The lemma of the stack rule for an Op::Stack term over placeholders. Its variables are the `leaves` that
/// the term uses, then the value, then the roots from the outermost in.
Lemma stack_lemma(Terms& terms, Term stack, std::size_t leaves);

/// The value of a tree of Op::Stack, given the roots from the outermost in.
Term stacked_value(Terms& terms, Term tree, std::span<const Term> roots);

}  // namespace surd

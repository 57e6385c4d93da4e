#pragma once

#include "emitters/pvs/syntax.hpp"

namespace surd::pvs_output {

/// The lemmas that steps cite, and the predicates that gather each theorem's checks.
struct Citations {
  std::vector<std::string> lemmas;
  std::vector<std::string> theorems;
  std::vector<std::string> checks;  ///< Empty for a theorem that has none.
  FunctionNames unfoldings;
};

/// Which steps a theorem's PVS proof has: those that its conclusions and its checks rest on.
std::vector<bool> pvs_steps(const Theorem& theorem);

/// `name(parameters) : bool = ` the conjunction of the facts, with a name for each subterm that they share.
/// With a counter it may call itself, and is false where that is negative.
void write_predicate(Text& text, const Vocabulary& vocabulary, const std::string& name,
                     const TermList& parameters, const TermList& facts, Term counter = nullptr);

/// The theorem about twins, after the predicate of its checks, with the script that replays its steps.
void write_theorem(Text& text, Terms& terms, const Certificate& certificate, Vocabulary& vocabulary,
                   const Citations& citations, Index number);

}  // namespace surd::pvs_output

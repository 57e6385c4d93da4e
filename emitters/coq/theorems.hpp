#pragma once

#include "emitters/coq/syntax.hpp"

namespace surd::coq_output {

/// The lemmas that steps cite.
struct Citations {
  std::vector<std::string> lemmas;
  std::vector<std::string> theorems;
  FunctionNames unfoldings;
};

/// The proof of a conjunction from those of its parts, and that of one of its `count` parts from the whole.
std::string paired(const Vocabulary& vocabulary, const std::vector<std::string>& proofs);
std::string conjunct(const Vocabulary& vocabulary, std::string proof, std::size_t which, std::size_t count);

/// Gives `printer` a name for each part of a result that is a template, and returns the names.
std::vector<std::string> name_result(Terms& terms, CoqPrinter& printer, const Theorem& theorem);
/// The pattern with which `destruct` names the parts of a tuple.
std::string intro_pattern(const std::vector<std::string>& parts);

/// Which steps a theorem's Coq proof has: those that its conclusions rest on.
std::vector<bool> coq_steps(const Theorem& theorem);

/// Writes a theorem as `citations` names it. If its result is a template, `readable` then restates it with a
/// name for each part.
void write_theorem(Text& text, Terms& terms, const Certificate& certificate, const Vocabulary& vocabulary,
                   const Citations& citations, Index number, const std::string& readable);

}  // namespace surd::coq_output

#pragma once

#include "emitters/coq/syntax.hpp"

namespace surd::coq_output {

/// The lemmas that steps cite.
struct Citations {
  std::vector<std::string> lemmas;
  std::vector<std::string> theorems;
  FunctionNames unfoldings;
};

/// Which steps a theorem's Coq proof has: those that its conclusions rest on.
std::vector<bool> coq_steps(const Theorem& theorem);

/// Writes a theorem as `citations` names it. If its result is a template, `readable` then restates it with a
/// name for each part.
void write_theorem(Text& text, Terms& terms, const Certificate& certificate, const Vocabulary& vocabulary,
                   const Citations& citations, Index number, const std::string& readable);

}  // namespace surd::coq_output

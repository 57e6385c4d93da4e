#pragma once

#include "emitters/pvs/syntax.hpp"

namespace surd::pvs_output {

/// A Lisp string. Whatever it holds stays text, for Lisp and for ProofLite.
std::string lisp(std::string_view text);
/// A Lisp list of strings.
std::string lisp(const std::vector<std::string>& texts);

/// A ProofLite script for the formulas that a name, which may end in `*`, stands for. It has one line for
/// each part.
void write_script(Text& text, std::string name, const std::vector<std::string>& parts);

/// The lemmas that turn the partial operations and functions of some terms into their twins.
std::vector<std::string> twin_lemmas(const Vocabulary& vocabulary, const TermList& terms);

}  // namespace surd::pvs_output

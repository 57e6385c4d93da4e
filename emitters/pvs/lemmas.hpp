#pragma once

#include "emitters/pvs/syntax.hpp"

namespace surd::pvs_output {

/// A generated lemma with the script that its rule prescribes.
void write_lemma(Text& text, const Vocabulary& vocabulary, const std::string& name, const Lemma& lemma);

}  // namespace surd::pvs_output

#pragma once

#include "emitters/coq/syntax.hpp"

namespace surd::coq_output {

/// A generated lemma with the proof that its rule prescribes.
void write_lemma(Text& text, const Vocabulary& vocabulary, const std::string& name, const Lemma& lemma);

}  // namespace surd::coq_output

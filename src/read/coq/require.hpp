#pragma once

#include "read/coq/blocks.hpp"
#include "read/coq/project.hpp"

namespace surd::coq {

/// Runs a Require of `file`: reads the user's files that it names, and adds their symbols to `lexicon`.
void run_require(Project& project, Blocks& blocks, Lexicon& lexicon, const SourcePtr& file,
                 const Sentence& sentence);

/// Runs an Import, an Export or an Include of `file`.
void run_import(const Session& session, Blocks& blocks, const SourcePtr& file, const Sentence& sentence);

}  // namespace surd::coq

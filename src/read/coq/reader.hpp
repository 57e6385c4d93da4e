#pragma once

#include "read/read.hpp"

namespace surd {

/// Reads a .v file and the user's files that it requires; see read_theory. docs/coq-subset.md lists what is
/// read.
Theory read_coq(Terms& terms, const SourcePtr& file, const ReadOptions& options = {});

}  // namespace surd

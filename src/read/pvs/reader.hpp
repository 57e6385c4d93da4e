#pragma once

#include "read/read.hpp"

namespace surd {

/// Reads the theory that is named like the file, or else the last one in it. See `read_theory`.
Theory read_pvs(Terms& terms, const SourcePtr& file, const ReadOptions& options = {});

}  // namespace surd

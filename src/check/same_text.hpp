#pragma once

#include <string>

#include "core/diagnostic.hpp"

namespace surd {

/// Throws Fault::Rejected, at the first difference, unless `file` is `expected`. A PVS or Coq file may differ
/// in comments and layout; a ProofLite script is no comment.
void require_same_text(const SourcePtr& file, const std::string& expected);

}  // namespace surd

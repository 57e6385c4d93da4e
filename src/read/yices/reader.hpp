#pragma once

#include "core/script.hpp"

namespace surd {

/// Reads Yices's own language, with `sqrt`. It refuses what read_smtlib refuses.
Script read_yices(Terms& terms, const SourcePtr& file, const Limits& limits);

}  // namespace surd

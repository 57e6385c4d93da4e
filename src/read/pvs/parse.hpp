#pragma once

#include <memory>

#include "core/theory.hpp"
#include "read/pvs/syntax.hpp"

namespace surd::pvs {

/// Parses any PVS file, without looking at its imports or its types. Throws the first syntax error.
std::unique_ptr<const Syntax> parse(const SourcePtr& file, const Limits& limits = {});

}  // namespace surd::pvs

#pragma once

#include "core/theory.hpp"

namespace surd {

/// Reads a program in the letf language. Its functions are partial, as PVS's are. The expression at the end
/// is the function `main` of the free variables, in the order of their names. Throws on the first fault.
Theory read_letf(Terms& terms, const SourcePtr& file, const Limits& limits);

}  // namespace surd

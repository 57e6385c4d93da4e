#pragma once

#include "core/script.hpp"

namespace surd {

/// Reads SMT-LIB 2. Throws a located error on the first command that is wrong, or that has a root or a
/// quotient together with something outside real arithmetic.
Script read_smtlib(Terms& terms, const SourcePtr& file, const Limits& limits);

}  // namespace surd

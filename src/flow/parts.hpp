#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// Where an expression with quotients would be too large as one fraction of polynomials, gives its parts to
/// new variables first, so that each statement is small. Subscripts that a quotient decides are named too.
/// Nothing if there is no such part.
std::optional<Witness> name_large_parts(Pool& pool, const UnitPtr& source);

}  // namespace surd::flow

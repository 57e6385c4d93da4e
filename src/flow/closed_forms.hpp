#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// Where the assertion after a loop gives the loop's results, as in {n = 91}, assigns them, provided that
/// this makes the loop dead.
std::optional<Witness> assign_closed_forms(Context& context, const UnitPtr& source);

}  // namespace surd::flow

#pragma once

#include "check/witness/obligation.hpp"

namespace surd::witness {

/// What makes a link a witness: the first states are related; each step from a pair is matched, or is taken
/// by one program alone while the rank falls; and related last states agree on `outputs`. `prefix` starts
/// each id. Returns the target's locations whose invariants this leaves unproved.
std::vector<Place> add_simulation(Pool& pool, const Link& link, const VariableSet& outputs,
                                  const std::string& prefix, Obligations& obligations);

}  // namespace surd::witness

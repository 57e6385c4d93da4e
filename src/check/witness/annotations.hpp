#pragma once

#include "check/witness/obligation.hpp"

namespace surd::witness {

// Claims about one program, proved by induction over its runs: each rests on the assumptions and invariants
// that the run has passed before.

/// For a source: that its invariants hold, that its assumptions can be met, and if `definedness` is set, that
/// its roots and quotients are defined. The assumptions are listed as such.
void add_source_claims(Pool& pool, const System& system, bool definedness, Obligations& obligations);

/// That the invariants at some places of a later program hold. `prefix` starts each id.
void add_carried_invariants(Pool& pool, const System& system, const std::vector<Place>& places,
                            const std::string& prefix, Obligations& obligations);

}  // namespace surd::witness

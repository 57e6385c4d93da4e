#pragma once

#include "emitters/common/emission.hpp"

namespace surd {

/// One file with the transformed theory, its operators and its steps, a ProofLite script for every formula,
/// and all else that `proveit` needs but NASALib.
Emission emit_pvs(Terms& terms, const Certificate& certificate);

}  // namespace surd

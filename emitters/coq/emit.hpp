#pragma once

#include "emitters/common/emission.hpp"

namespace surd {

/// The transformed definitions with their lemmas and proofs, and all else that `coq_makefile` and `make`
/// need.
Emission emit_coq(Terms& terms, const Certificate& certificate);

}  // namespace surd

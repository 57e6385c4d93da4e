#pragma once

#include "check/witness/check.hpp"

namespace surd {

/// Runs the programs on the solver's states and on some small inputs, to settle what it left open. An
/// invariant that a run breaks is refuted, and an operation that one finds undefined gets that input as an
/// example.
void search_runs(witness::Chain& chain, witness::Findings& findings);

}  // namespace surd

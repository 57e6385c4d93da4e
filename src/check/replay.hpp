#pragma once

#include "check/bundle.hpp"

namespace surd {

// Each of these throws Fault::Rejected, with the step or the file named, at the first thing that does not
// hold. docs/certificates.md says what is checked and what is trusted.

/// Checks that every theorem is proved, and states that a target without roots and quotients is its source.
void replay_proof(Terms& terms, const Certificate& certificate);

/// Reads an emitted theory again, and checks that it defines the targets of a proof that has been replayed.
void replay_output(Terms& terms, const Bundle& bundle, const OutputRecord& output);

/// The proof, the list of obligations, then every output.
void replay(Terms& terms, const Bundle& bundle);

}  // namespace surd

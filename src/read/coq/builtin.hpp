#pragma once

#include "read/coq/session.hpp"

namespace surd::coq {

/// What a name of the form Library or Builtin stands for. The standard library is not read: these few of its
/// records and definitions are restated, and coqc confirms each of them in the proofs that use it.
const Entity& library_entity(Session& session, const Standard& standard);

/// The function that compares two values of a type part by part.
const Function* equality_on(Session& session, const CoqType* type);

}  // namespace surd::coq

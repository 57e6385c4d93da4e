#pragma once

#include "transform/scope.hpp"

namespace surd {

/// The target's body as a term with lets, from its dag and its scopes.
Term lay_out(Terms& terms, const Scope& scope, Term dag);

}  // namespace surd

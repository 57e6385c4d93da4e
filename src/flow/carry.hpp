#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

// An invariant of the source gives one of the target: that some related state of the source meets it.

/// What an invariant says once the variables `lost` are arbitrary, or something weaker. Null for nothing.
Expr carried_past(Pool& pool, Expr invariant, const VariableSet& lost);

/// For a conjunct of an invariant of a loop with step 1 or -1, which ties a variable to the sum or the number
/// of what the rounds so far have added to it: the same for the loop run backwards. Null for any other.
Expr carried_backwards(Pool& pool, Expr conjunct, const Statement& loop);

}  // namespace surd::flow

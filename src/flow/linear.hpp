#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

/// `form op 0`, for a linear form and one of =, >= and >.
struct Constraint {
  Op op;
  Polynomial form;
};

/// The constraint for a comparison other than !=.
Constraint constraint_of(Op op, Expr a, Expr b);

/// True only if no values of the atoms meet all of the constraints. It eliminates atoms after Fourier and
/// Motzkin, rounds where they are integers, and gives up on large systems.
bool contradictory(std::vector<Constraint> constraints);

}  // namespace surd::flow

#pragma once

#include "check/witness/chain.hpp"

namespace surd::witness {

/// A formula about the signs of polynomials without roots and quotients, under true premises about the signs
/// of products. If it is valid, so is `formula`, provided that each partial operation there is guarded and
/// that it speaks of single elements of arrays only. Solvers can settle it without nonlinear reasoning.
/// Throws Fault::Limit if it is too large.
Expr in_signs(Pool& pool, Expr formula);

}  // namespace surd::witness

#pragma once

#include "check/witness/obligation.hpp"

namespace surd::witness {

/// Rewrites a query so that it speaks only of single elements of array variables. If it is valid then, it was
/// before. Returns whether the converse holds too, so that a counterexample is one.
///
/// A condition on all subscripts becomes the same condition at new subscripts, which stand for a place where
/// it fails if there is one. That it then holds at all the other subscripts of the query is a hypothesis.
bool to_single_elements(Pool& pool, Query& query);

}  // namespace surd::witness

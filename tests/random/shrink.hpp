#pragma once

#include <functional>

#include "random/program.hpp"

namespace surd::random {

/// A program that still fails and that no single step makes smaller: dropping a definition, a parameter or a
/// subtype, replacing an expression by a part or a leaf, expanding a let or a call, or choosing a plain name
/// or spelling. `still_fails` sees only well-typed programs; they may have lost their guards.
Program shrink(Program program, const std::function<bool(const Program&)>& still_fails);

}  // namespace surd::random

#pragma once

#include "core/theory.hpp"

namespace surd {

/// For each real or Boolean part of a recursive function's parameters and of its result: whether a quotient
/// may reach it. With n / d for those parts, the template is the same at every depth of the recursion.
struct Crossing {
  std::vector<bool> parameters;
  std::vector<bool> result;
};

/// The least one that has the `given` parts of the parameters.
Crossing crossing_of(const Function& recursive, const std::vector<bool>& given);

/// Throws an unsupported error if, on exact arguments, a square root may reach a parameter or the result of a
/// recursive function, or a quotient its counter.
void require_only_quotients_cross(const Function& function);

}  // namespace surd

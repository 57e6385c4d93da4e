#pragma once

#include "transform/fitting.hpp"

namespace surd {

/// The template that crosses a recursive call: n / d for each of the `scalars` that is marked, and a hole for
/// each other one. It has no instance yet.
Shape fraction_shape(Terms& terms, const TermList& scalars, const std::vector<bool>& marked);

/// The marks that such a template was made from.
std::vector<bool> fractions_in(const Shape& shape);

/// Adds the values as one more instance of such a template.
void add_instance(Draft& draft, Shape& shape, const Values& values);

/// The fact that the counter of the draft's recursive target has a predecessor, on the current path.
Fact descent(Draft& draft);

}  // namespace surd

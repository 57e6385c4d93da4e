#pragma once

#include "transform/value.hpp"

namespace surd {

/// A comparison of two reals as a test with + - * and signs alone. With k roots it takes at most 3^k signs
/// for the numerator of the difference, and as many for the denominator if its sign is not known.
Value exact_comparison(Draft& draft, Op relation, const Value& a, const Value& b);

}  // namespace surd

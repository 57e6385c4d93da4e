#pragma once

#include "transform/value.hpp"

namespace surd {

// Arithmetic on real values, in normal form: one quotient at the top, and each root at most once in a
// product.

Value negation(Draft& draft, const Value& a);
/// `op` is Add or Sub.
Value sum(Draft& draft, Op op, const Value& a, const Value& b);
Value product(Draft& draft, const Value& a, const Value& b);
Value power(Draft& draft, const Value& base, std::uint32_t exponent);
/// The divisor's source must be known not to be 0.
Value quotient(Draft& draft, const Value& a, const Value& b);
/// The radicand's source must be known not to be negative.
Value root(Draft& draft, const Value& a);

/// Passes what is known of signs between a real value's source and its holding, and gives the source's.
SignSet value_signs(Draft& draft, const Value& value);

/// The value of a template's instance, whose side conditions are known. Its source is the instance itself.
Value adopt(Draft& draft, Term instance);

}  // namespace surd

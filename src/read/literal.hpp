#pragma once

#include <cstdint>
#include <string_view>

#include "core/theory.hpp"

namespace surd {

/// literal ::= [-] digits [. digits] [(e | E) [+ | -] digits]
///
/// The exact value, unreduced and in the shape that Coq gives it: 0.50 is 50 / 100, -0.5 is (-5) / 10, 1.5e2
/// is 15 / 10 * 100 and 1e-3 is 1 / 1000. Throws a located error on other text or past Limits::digits.
Term decimal_literal(Terms& terms, std::string_view text, const Location& where, const Limits& limits);

/// The exponent of a power, from its digits. Throws a located error on other text or past Limits::exponent.
std::uint32_t power_exponent(std::string_view digits, const Location& where, const Limits& limits);

}  // namespace surd

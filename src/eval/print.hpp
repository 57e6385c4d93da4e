#pragma once

#include <string>

#include "eval/evaluate.hpp"

namespace surd {

/// One line: `true`, `3`, `1/3 = 0.33333333333333333333`, `(2*sqrt(2) = 2.8284271247461900976, false)`. A
/// rational is written in full. An irrational that has no short expression is `about 1.2345...`.
std::string to_string(const Value& value);
/// The same, or `undefined`.
std::string to_string(const Outcome& outcome);
/// The same for a result of `function`: a Coq option is `None` or `Some 3`, and an enumeration's value is its
/// name.
std::string to_string(const Outcome& outcome, const Function& function);
/// With enough digits to tell each number from its neighbours; `inf`, `-inf` and `nan` are written so.
std::string to_string(const RoundedValue& value);

/// Without the decimals: `(1/3, true)`. Values with rational parts are read back by parse_value.
std::string exact_text(const Value& value);

/// Rounded to nearest, ties to even, at that many significant digits. Trailing zeros are dropped only when
/// the decimal is exact.
std::string decimal_text(const Real& number, unsigned digits = 20);

}  // namespace surd

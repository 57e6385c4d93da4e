#pragma once

#include <optional>
#include <string>

#include "eval/real.hpp"

namespace surd {

/// The number as a rational if it is one and that is cheap to see, else unchanged.
Real simplified(const Real& number);

/// An expression for the number: its normal form, such as (1 + sqrt(5))/2, or else the operations that made
/// it. Nothing if both take more than a few hundred characters.
std::optional<std::string> radical_text(const Real& number);

}  // namespace surd

#pragma once

#include "core/theory.hpp"

namespace surd {

/// What a reader throws past Limits::nesting, and past Limits::height.
Error past_nesting(const Location& where, const Limits& limits);
Error past_height(const Location& where, const Limits& limits);

}  // namespace surd

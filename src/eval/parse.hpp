#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/theory.hpp"
#include "eval/value.hpp"

namespace surd {

/// value  ::= true | false | number | number / number | ( value, ... )
/// number ::= an optional sign, then 3, 0.1, .5 or 1e-3
///
/// An enumeration's value is its name; for PVS, also its number. A Coq option is `None` or `Some value`.
/// A flat (a, b, c) also fits the type of ((a, b), c). Blanks may stand around any part inside brackets.
/// Throws an input error, or Fault::Limit past the digits or the nesting of `limits`.
Value parse_value(std::string_view text, Type type, const Limits& limits = {});

/// One word of a command line for each parameter.
std::vector<Value> parse_arguments(const Function& function, const std::vector<std::string>& words,
                                   const Limits& limits = {});

/// All the arguments of one call, separated by blanks or commas. Errors point into the file if `start`, the
/// place where the line begins, has one.
std::vector<Value> parse_line(const Function& function, std::string_view line, const Location& start = {},
                              const Limits& limits = {});

}  // namespace surd

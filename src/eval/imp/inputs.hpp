#pragma once

#include "core/theory.hpp"
#include "eval/imp/run.hpp"

namespace surd::imp {

/// input ::= value | name = value | name[i]... = number
/// value ::= number | [value, ...] | [i: number, (i, j): number, ...]
///
/// Inputs are separated by blanks or commas. A value without a name is for the next of the program's inputs.
/// A list without subscripts starts at 1. Errors point into the file if `start` has one.
Memory parse_inputs(Pool& pool, const Program& program, std::string_view line, const Location& start = {},
                    const Limits& limits = {});

}  // namespace surd::imp

#pragma once

#include "core/imp/program.hpp"
#include "core/theory.hpp"

namespace surd::imp {

/// Reads an .imp file; docs/witnesses.md has the grammar. A name that the pool knows has to keep its type.
/// Throws a located error.
Program read_program(Pool& pool, const SourcePtr& file, const Limits& limits = {});

/// Reads a condition or an integer over the pool's variables, with and without primes.
Expr read_formula(Pool& pool, const SourcePtr& file, Sort sort, const Limits& limits = {});

}  // namespace surd::imp

#pragma once

#include "read/smt/builder.hpp"

namespace surd::smt {

/// Takes the roots and quotients out of the script's commands, and into its tests.
///
/// To a solver x / 0 is an unknown function of x, and so is the root of a negative x. Where the assertions in
/// force do not rule these out, each becomes a new constant, and assertions are added that make two of those
/// equal where their operands are. `places` has the offsets of comparisons.
void separate_tests(Builder& builder, Script& script, const std::unordered_map<Term, std::size_t>& places);

}  // namespace surd::smt

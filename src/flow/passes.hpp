#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

// Each pass adds a witness for each change that it makes, and none if it makes none.

/// Replaces variables by their constant values, and decides tests from those, from the tests before them, and
/// from assumptions and invariants.
void propagate_constants(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
/// Turns what cannot affect the outputs into `skip`: assignments, branches, and loops that are known to end.
void remove_dead_code(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
/// Removes skips, empty branches, jumps to the next statement or to a jump, and what no path leads to.
void compress(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
/// Moves assignments that are the same in each round before their loop, under its test if it may not run.
void hoist_invariant_code(Context& context, const UnitPtr& source, std::vector<Witness>& steps);

// These change the outermost `for` loops at which they are legal.
void reverse_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
void interchange_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
void fuse_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
void distribute_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
void tile_loops(Context& context, const UnitPtr& source, std::vector<Witness>& steps);

/// Removes roots and quotients from all tests. Throws Fault::Limit where a variable has no fixpoint template.
void eliminate(Context& context, const UnitPtr& source, std::vector<Witness>& steps);

}  // namespace surd::flow

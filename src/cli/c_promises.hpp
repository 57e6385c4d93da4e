#pragma once

#include <string>
#include <vector>

#include "cli/c_options.hpp"
#include "fixed/routine.hpp"

namespace surd {

/// For each function, a promise for each of its inputs. Of two flags of one kind, that with the more exact
/// name counts, and otherwise the later one. Throws an input error on a bad value, or a name that no input
/// has.
std::vector<std::vector<fixed::Promise>> input_promises(const std::vector<const Function*>& functions,
                                                        const COptions& options);

}  // namespace surd

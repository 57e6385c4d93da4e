#pragma once

#include "fixed/layout.hpp"

namespace surd::fixed {

/// Has some sums and products computed a second time instead of being held, if that saves much memory. The
/// graph and the sizes get an entry for each new turn.
void recompute_to_save_memory(Lowered& function, Schedule& schedule, std::vector<Size>& sizes);

}  // namespace surd::fixed

#pragma once

#include "eval/tower.hpp"

namespace surd {

struct RealNode;

/// The number as an element of the tower, which grows by the roots that it needs. Throws Tower::Exhausted.
Tower::Element normal_form(Tower& tower, const RealNode& number);

/// Whether the normal form is 0. This is cheaper than the form itself, since it can leave out divisions.
bool vanishes(Tower& tower, const RealNode& number);

}  // namespace surd

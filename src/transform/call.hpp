#pragma once

#include "transform/versions.hpp"

namespace surd {

/// The value of a call or of a comparison. An exact callee on exact arguments stays as it is; any other goes
/// to the version for the template of its arguments.
Value call(Draft& draft, Versions& versions, const Callee& callee, const Values& arguments);

}  // namespace surd

#pragma once

#include "certificate/certificate.hpp"

namespace surd {

/// Gives each of `wanted` that is Boolean, or has a root or a quotient, a version with its own parameters in
/// which no test depends on a root or a quotient, along with the versions of the functions that those call.
Certificate transform(Terms& terms, const Theory& theory, const std::vector<const Function*>& wanted,
                      const Limits& limits = {});

}  // namespace surd

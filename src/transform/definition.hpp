#pragma once

#include "transform/versions.hpp"

namespace surd {

/// Writes the target function of a version and its theorem into the certificate, after those of its callees,
/// and fills in what the version says of them. `place` is that of the first call.
void write_version(Workspace& workspace, Versions& versions, Version& version, const Location* place);

}  // namespace surd

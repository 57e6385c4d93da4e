#pragma once

#include "certificate/certificate.hpp"
#include "core/script.hpp"

namespace surd {

/// The script with each test replaced by its target. In its own language, the commands that have no root and
/// no quotient keep their text. The certificate is that of a theory that was read from the same file.
std::string emit_script(Terms& terms, const Script& script, const Certificate& certificate, Solver solver);

/// The targets as definitions for a solver. One that returns several values becomes one for each.
std::string emit_solver_definitions(Terms& terms, const Certificate& certificate, Solver solver);

}  // namespace surd

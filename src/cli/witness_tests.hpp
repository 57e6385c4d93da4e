#pragma once

#include "core/imp/system.hpp"
#include "emitters/audit/report.hpp"

namespace surd {

/// The comparisons of reals in a program, and whether a root or a quotient can reach each.
std::vector<AuditReport::Test> real_tests(imp::Pool& pool, const imp::System& system);

}  // namespace surd

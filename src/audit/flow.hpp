#pragma once

#include "audit/phrases.hpp"
#include "emitters/audit/report.hpp"

namespace surd {

/// Follows rounded values through the lets and calls of `functions`, whose own inputs are taken to be
/// doubles. Adds to the report the tests that they reach, and the graph of what roots and quotients pass
/// through.
void trace_rounding(const std::vector<const Function*>& functions, const Syntax& syntax, AuditReport& report);

}  // namespace surd

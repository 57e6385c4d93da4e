#pragma once

#include "audit/options.hpp"
#include "audit/phrases.hpp"
#include "audit/questions.hpp"

namespace surd {

/// For each function whose parameters have subtypes, an input of those types, if one was found.
using Samples = std::unordered_map<const Function*, Arguments>;

/// Adds to the report the radicands, divisors and calls of `functions`, which are closed under calls with
/// callees first, and what follows for each definition.
Samples audit_domains(Terms& terms, const Certificate& certificate,
                      const std::vector<const Function*>& functions, const Syntax& syntax,
                      const AuditOptions& options, AuditReport& report);

}  // namespace surd

#pragma once

#include "audit/audit.hpp"
#include "audit/phrases.hpp"

namespace surd {

/// Adds to the report the output's definitions, with their side conditions and equivalences.
void list_proofs(Terms& terms, const AuditSubject& subject, const Syntax& syntax, bool with_steps,
                 AuditReport& report);

}  // namespace surd

#pragma once

#include "audit/audit.hpp"

namespace surd {

/// Says in plain sentences what the report's verdicts rest on.
void state_trust(const AuditSubject& subject, AuditReport& report);

}  // namespace surd

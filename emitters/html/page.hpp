#pragma once

#include <string>

#include "emitters/audit/report.hpp"

namespace surd {

/// The report as one page that loads nothing else.
std::string audit_page(const AuditReport& report);

}  // namespace surd

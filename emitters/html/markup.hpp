#pragma once

#include <string>
#include <string_view>

#include "emitters/audit/report.hpp"

namespace surd::html {

/// Text that can stand in an element or in a quoted attribute.
std::string escaped(std::string_view text);

/// The id of a place's line in the page's listings, or "" if its file is not listed.
std::string line_id(const AuditReport& report, const Location& where);

/// The report's dependency graph, as an `svg` element.
std::string graph_svg(const AuditReport& report);

}  // namespace surd::html

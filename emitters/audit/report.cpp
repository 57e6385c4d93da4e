#include "emitters/audit/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "emitters/common/text.hpp"

namespace surd {

std::size_t AuditReport::count(Status status) const {
  return std::count_if(obligations.begin(), obligations.end(),
                       [&](const Obligation& one) { return one.status == status; });
}

const char* status_name(AuditReport::Status status) {
  constexpr std::array<const char*, kAuditStatuses> kNames{"proved", "refuted", "assumed", "unknown",
                                                           "error"};
  return kNames.at(static_cast<std::size_t>(status));
}

const char* defined_text(AuditReport::Status status) {
  constexpr std::array<const char*, kAuditStatuses> kWords{
      "defined on every input", "undefined on some inputs", "defined by convention", "unknown", "error"};
  return kWords.at(static_cast<std::size_t>(status));
}

std::string input_text(const AuditReport::Input& input) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : input) parts.push_back(name + " = " + value);
  return parts.empty() ? "()" : join(parts, ", ");
}

std::string error_text(const AuditReport::CFunction& function) {
  return function.error > 0 ? fmt::format("{} ulp", function.error) : "exact";
}

std::string summary_text(const AuditReport& report) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < kAuditStatuses; ++i) {
    const auto status = static_cast<AuditReport::Status>(i);
    if (report.count(status) > 0)
      parts.push_back(fmt::format("{} {}", report.count(status), status_name(status)));
  }
  const std::size_t all = report.obligations.size();
  if (all == 0) return "No obligations";
  return fmt::format("{} obligation{}: {}", all, all == 1 ? "" : "s", join(parts, ", "));
}

}  // namespace surd

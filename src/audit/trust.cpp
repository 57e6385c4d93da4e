#include "audit/trust.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "emitters/common/text.hpp"

namespace surd {
namespace {

std::string ids_of(const AuditReport& report, bool proved) {
  constexpr std::size_t kMostNamed = 12;
  std::vector<std::string> ids;
  for (const AuditReport::Obligation& one : report.obligations) {
    if (one.pvs_rests_on && (one.status == AuditReport::Status::Proved) == proved) ids.push_back(one.id);
  }
  if (ids.size() <= kMostNamed) return join(ids, ", ");
  return fmt::format("{} and {} more", join({ids.begin(), ids.begin() + kMostNamed}, ", "),
                     ids.size() - kMostNamed);
}

}  // namespace

void state_trust(const AuditSubject& subject, AuditReport& report) {
  std::vector<std::string>& lines = report.trusted;
  const bool pvs = report.language == Language::Pvs;
  lines.push_back(
      fmt::format("That surd's reader gives the source the meaning that {} gives it.", pvs ? "PVS" : "Coq"));
  lines.emplace_back(
      "The replay checker and its rule table, for what replay settled. The transformer is not trusted.");
  lines.emplace_back(
      "Z3 or cvc5, and surd's encoding of the query, for what they proved. Each input that is shown was "
      "confirmed by exact evaluation.");
  if (!subject.outputs_checked && !subject.outputs.empty()) {
    lines.emplace_back(
        "That the printed output is the program that was proved. An audit of its certificate checks that.");
  }
  lines.emplace_back("The audit runs neither PVS nor Coq; surd check --with does.");
  for (const auto& [record, file] : subject.outputs) {
    if (record.language != report.language) {
      lines.push_back(fmt::format("The translation of the source in {}, which its lemmas are about{}.",
                                  file->name(), pvs ? "; they hold where its _defined predicates do" : ""));
    }
  }
  const bool native = std::any_of(subject.outputs.begin(), subject.outputs.end(),
                                  [](const auto& output) { return output.first.language == Language::Pvs; });
  if (!pvs || !native) {
    for (AuditReport::Obligation& one : report.obligations) one.pvs_rests_on = false;
  }
  if (const std::string ids = ids_of(report, true); !ids.empty()) {
    lines.push_back(
        "The PVS proofs rest on the source's TCCs for these conditions, which are proved here: " + ids + ".");
  }
  if (const std::string ids = ids_of(report, false); !ids.empty()) {
    lines.push_back("The PVS proofs rest on the source's TCCs for these conditions, which are NOT proved: " +
                    ids + ". The replayed equivalences hold only where the source is defined.");
  }
  if (subject.c_functions.empty()) return;
  lines.emplace_back(
      "The last step, from the transformed program to C, is tested and not proved. That covers the "
      "floating-point filter, the integer arithmetic, the test for undefined inputs and the bounds on "
      "memory. The C compiler is trusted too.");
}

}  // namespace surd

#include <fmt/core.h>

#include <algorithm>

#include "emitters/audit/report.hpp"

namespace surd {
namespace {

using Status = AuditReport::Status;
using Row = std::vector<std::string>;

constexpr std::size_t kLongestCell = 60;

/// Cuts at a blank, which is never inside a character.
std::string clipped(const std::string& text) {
  if (text.size() <= kLongestCell) return text;
  const std::size_t blank = text.rfind(' ', kLongestCell - 4);
  return text.substr(0, blank == std::string::npos ? 0 : blank + 1) + "...";
}

std::string columns(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) text += fmt::format("  {:<{}}", row[i], widths[i]);
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string short_place(const Location& where) {
  return where.file ? where.text().substr(where.file->path().size() - where.file->name().size()) : "";
}

std::string obligations(const AuditReport& report) {
  if (report.obligations.empty()) return "";
  std::vector<Row> rows{{"status", "obligation", "place", "by", "statement"}};
  std::string details;
  for (const AuditReport::Obligation& one : report.obligations) {
    rows.push_back(
        {status_name(one.status), one.id, short_place(one.location), one.settled_by, clipped(one.statement)});
    if (one.status == Status::Proved) continue;
    details += fmt::format("\n{}: {}: {}\n  {}\n", one.location.text(), status_name(one.status), one.id,
                           one.statement);
    if (!one.given.empty()) details += fmt::format("  given {}\n", one.given);
    if (one.input) details += fmt::format("  false at {}\n", input_text(*one.input));
    if (!one.note.empty()) details += fmt::format("  {}\n", one.note);
  }
  return "Obligations\n" + columns(rows) + details + "\n";
}

std::string definitions(const AuditReport& report) {
  std::vector<Row> rows;
  for (const AuditReport::Definition& one : report.definitions) {
    rows.push_back({one.name, defined_text(one.defined),
                    one.input ? fmt::format("at {}: {}", input_text(*one.input), one.note) : one.note});
  }
  return rows.empty() ? "" : "Definitions, following their calls\n" + columns(rows) + "\n";
}

std::string rounding(const AuditReport& report) {
  if (report.tests.empty()) return "Rounding can flip no test.\n\n";
  std::vector<Row> rows{{"depends on", "in", "place", "test"}};
  for (const AuditReport::Test& test : report.tests) {
    rows.push_back({test.polynomial ? "+ - * only" : "root or quotient", test.definition,
                    short_place(test.location), clipped(test.statement)});
  }
  std::string text =
      "Tests that rounding can flip (exact + - * settles those with + - * only)\n" + columns(rows);
  if (report.flips.empty() && !report.program)
    text += "\nThe search found no input that flips one, which proves nothing.\n";
  for (const AuditReport::Flip& flip : report.flips) {
    text +=
        flip.changes_result
            ? fmt::format("\n{} is {}, but {} in doubles,", flip.definition, flip.exact, flip.rounded)
            : fmt::format("\n{} takes another branch in doubles, to much the same result,", flip.definition);
    text += fmt::format(" from the test at {} on:\n  {}\n", short_place(flip.location), flip.command);
  }
  return text + "\n";
}

std::string c_memory(const AuditReport& report) {
  if (!report.c_obstacle.empty()) return "There is no C: " + report.c_obstacle + ".\n\n";
  if (report.c_functions.empty()) return "";
  std::vector<Row> rows{{"function", "place", "bytes of stack", "bits of integer", "error"}};
  for (const AuditReport::CFunction& one : report.c_functions) {
    rows.push_back({one.name, short_place(one.location), std::to_string(one.stack_bytes),
                    std::to_string(one.integer_bits), error_text(one)});
  }
  return "Worst-case memory of the C, which has no heap\n" + columns(rows) + "\n";
}

}  // namespace

std::string audit_table(const AuditReport& report) {
  std::string text =
      obligations(report) + definitions(report) + rounding(report) + c_memory(report) + "Trusted\n";
  for (const std::string& sentence : report.trusted) text += "  - " + sentence + "\n";
  text += "\n";
  for (const std::string& warning : report.warnings) text += warning + "\n";
  return text + summary_text(report) + ".\n";
}

}  // namespace surd

#include <fmt/core.h>

#include <ostream>

#include "cli/optimize_command.hpp"
#include "cli/output_folder.hpp"
#include "cli/witness_commands.hpp"
#include "cli/witness_runs.hpp"
#include "cli/witness_tests.hpp"
#include "emitters/html/page.hpp"

namespace surd {
namespace {

constexpr std::size_t kMostAuditedFailures = 50;

/// A program is optimised in memory, with the default passes.
std::unique_ptr<witness::Chain> chain_to_audit(const AuditRequest& request) {
  if (!request.only.empty())
    throw Error(Fault::Input, {}, "--only is for a theory; a program is audited whole");
  if (!is_program(request.file))
    return witness::load_chain(request.file, request.source, request.reading.limits);
  if (!request.source.empty()) throw Error(Fault::Input, {}, "--source is for a certificate");
  const SourcePtr source = load_source(request.file);
  const OptimizedFiles made = optimized_files(source, {.limits = request.reading.limits});
  const auto read = [&](const std::string& name) {
    return name == made.target.name ? std::make_shared<const SourceFile>(name, made.target.text) : source;
  };
  return std::make_unique<witness::Chain>(made.witness, request.file, read, request.reading.limits);
}

AuditReport::Status audit_status(witness::Outcome outcome) {
  switch (outcome) {
    case witness::Outcome::Proved: return AuditReport::Status::Proved;
    case witness::Outcome::Assumed: return AuditReport::Status::Assumed;
    case witness::Outcome::Unknown: return AuditReport::Status::Unknown;
    case witness::Outcome::Refuted: return AuditReport::Status::Refuted;
    default: return AuditReport::Status::Error;
  }
}

std::vector<std::string> trusted_for(const witness::Chain& chain, const witness::Findings& findings) {
  std::vector<std::string> trusted{
      "surd's reader of programs, its checker of witnesses with its arithmetic on polynomials, and the "
      "solvers. An obligation that is settled by its form went to no solver.",
      "Integers and reals are exact. Nothing is claimed of a run on which the source is undefined, or breaks "
      "an assumption or an invariant."};
  const auto reorders = [](const witness::Obligation& one) { return one.kind == "bijection"; };
  if (std::any_of(findings.obligations.begin(), findings.obligations.end(), reorders)) {
    trusted.emplace_back(
        "Loops that run the same bodies give the same result if each two that change places commute.");
  }
  if (chain.links.size() > 1)
    trusted.emplace_back(
        "If each program of a chain implements the one before, the last implements the first.");
  return trusted;
}

AuditReport report_of(const AuditRequest& request, witness::Chain& chain, const witness::Findings& findings) {
  AuditReport report;
  report.subject = request.file;
  report.program = true;
  report.sources = {chain.programs.front().file};
  for (std::size_t i = 1; i < chain.programs.size(); ++i) report.outputs.push_back(chain.programs[i].file);
  for (const witness::Obligation& one : findings.obligations) {
    AuditReport::Obligation& row = report.obligations.emplace_back();
    row = {one.id,  one.kind,      report.sources[0]->stem(), one.where,
           "",      one.statement, audit_status(one.outcome), one.settled_by,
           one.note};
    if (one.outcome != witness::Outcome::Refuted && one.state.empty()) continue;
    AuditReport::Input input;
    for (const auto& [name, value] : one.state) input.push_back({name, value});
    row.input = std::move(input);
  }
  report.tests =
      real_tests(chain.pool, is_program(request.file) ? chain.systems.front() : chain.systems.back());
  report.warnings = findings.warnings;
  report.trusted = trusted_for(chain, findings);
  return report;
}

}  // namespace

Status audit_witness_command(const AuditRequest& request, Streams streams) {
  const std::unique_ptr<witness::Chain> chain = chain_to_audit(request);
  std::vector<TextFile> queries;
  witness::SolveOptions options{
      {"z3", "cvc5"}, std::chrono::seconds(request.time_limit), kMostAuditedFailures};
  if (!request.query_folder.empty())
    options.keep_query = [&](TextFile file) { queries.push_back(std::move(file)); };
  witness::Findings findings = witness::check(*chain, options, true);
  search_runs(*chain, findings);
  const AuditReport report = report_of(request, *chain, findings);
  streams.out << (request.json ? audit_json(report) : audit_table(report));
  if (!request.query_folder.empty()) {
    std::vector<const TextFile*> files(queries.size());
    std::transform(queries.begin(), queries.end(), files.begin(), [](const TextFile& file) { return &file; });
    write_output(request.query_folder, files, {});
  }
  if (const std::filesystem::path path = request.page; !path.empty()) {
    const TextFile page{path.filename().string(), audit_page(report)};
    write_output(path.has_parent_path() ? path.parent_path() : ".", {&page}, {});
  }
  const witness::Outcome outcome = findings.outcome();
  return outcome == witness::Outcome::Refuted  ? kRefuted
         : outcome > witness::Outcome::Assumed ? kUndecided
                                               : kDone;
}

}  // namespace surd

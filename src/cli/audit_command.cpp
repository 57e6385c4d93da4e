#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

#include "audit/audit.hpp"
#include "check/replay.hpp"
#include "cli/c_promises.hpp"
#include "cli/commands.hpp"
#include "cli/confirmation.hpp"
#include "cli/output_folder.hpp"
#include "cli/witness_commands.hpp"
#include "emitters/emit.hpp"
#include "emitters/html/page.hpp"
#include "read/format.hpp"
#include "transform/transform.hpp"

namespace surd {
namespace {

using Clock = std::chrono::steady_clock;

/// On a terminal, one line that is written over. Elsewhere, a line every few seconds.
class ProgressLine {
 public:
  explicit ProgressLine(std::ostream& err)
      : err_(err), terminal_(&err == &std::cerr && isatty(STDERR_FILENO) != 0) {}

  void operator()(std::string_view phase, std::size_t done, std::size_t all) {
    const std::string line = fmt::format("surd: {} of {} {} done", done, all, phase);
    if (terminal_) {
      err_ << "\r\033[K" << (done < all ? line : "") << std::flush;
    } else if (Clock::now() - last_ > std::chrono::seconds(5)) {
      err_ << line << '\n' << std::flush;
      last_ = Clock::now();
    }
  }

 private:
  std::ostream& err_;
  bool terminal_;
  Clock::time_point last_ = Clock::now();
};

std::string placed_message(const Error& error) {
  return error.where().file ? error.where().text() + ": " + error.what() : error.what();
}

/// Replay does not read the C, so it is written again and compared.
void add_recorded_c(Terms& terms, const Bundle& bundle, const PlainOutput& record, AuditSubject& subject) {
  const COutput output = recorded_c_output(terms, bundle.certificate, record);
  subject.c_functions = output.functions;
  for (const TextFile& file : output.files) {
    const std::filesystem::path path = bundle.folder / file.name;
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored) || bundle.file(file.name)->text() != file.text)
      subject.c_changed.push_back(path.string());
  }
}

/// A source that has no C is audited all the same.
void add_c(Terms& terms, const COptions& options, AuditSubject& subject) {
  try {
    subject.c_functions = c_output(terms, subject.certificate, subject.functions, options).functions;
  } catch (const Error& error) {
    subject.c_obstacle = placed_message(error);
  }
}

AuditSubject certificate_subject(Terms& terms, const AuditRequest& request) {
  if (!request.only.empty())
    throw Error(Fault::Input, {}, "--only is for a source; a certificate is audited whole");
  if (!request.c.promises_nothing())
    throw Error(Fault::Input, {},
                "--range, --smallest and --fixed are for a source; a certificate records its own");
  const Bundle bundle = load_bundle(terms, request.file, {request.source, request.reading});
  confirm_bundle(terms, bundle);
  AuditSubject subject{request.file, bundle.certificate, source_functions(bundle.certificate), {}, true, ""};
  for (const OutputRecord& record : bundle.outputs) {
    const bool native = record.language == bundle.certificate.source.language;
    subject.outputs.emplace(native ? subject.outputs.begin() : subject.outputs.end(), record,
                            bundle.file(record.files.back()));
  }
  for (const PlainOutput& record : bundle.plain) {
    if (record.language == "c") add_recorded_c(terms, bundle, record, subject);
  }
  return subject;
}

/// Transforms the source in memory, and replays the proof.
AuditSubject source_subject(Terms& terms, const AuditRequest& request, std::ostream& err) {
  if (!request.source.empty()) throw Error(Fault::Input, {}, "--source is for a certificate");
  if (is_script(format_of(request.file)))
    throw Error(Fault::Input, {}, "surd audit is for programs, not for solver scripts");
  const Language language = language_of(request.file);
  const Theory theory = read_theory(terms, load_source(request.file), request.reading);
  AuditSubject subject{request.file, {}, wanted_functions(theory, request.only, err), {}, false, ""};
  input_promises(subject.functions, request.c);
  try {
    Certificate certificate = transform(terms, theory, subject.functions, request.reading.limits);
    replay_proof(terms, certificate);
    const Emission emission = emit_in(language, terms, certificate);
    for (const TextFile& file : emission.files) {
      if (file.name != emission.record.files.back()) continue;
      subject.outputs.emplace_back(emission.record, std::make_shared<SourceFile>(file.name, file.text));
    }
    subject.certificate = std::move(certificate);
    add_c(terms, request.c, subject);
  } catch (const Error& error) {
    if (error.fault() != Fault::Limit) throw;
    subject.certificate.source = theory;
    subject.obstacle = placed_message(error);
  }
  return subject;
}

void write_page(const std::filesystem::path& path, const AuditReport& report) {
  const TextFile page{path.filename().string(), audit_page(report)};
  write_output(path.has_parent_path() ? path.parent_path() : ".", {&page}, {});
}

}  // namespace

Status audit_command(const AuditRequest& request, Streams streams) {
  if (is_program(request.file) || is_witness(request.file)) return audit_witness_command(request, streams);
  Terms terms;
  const AuditSubject subject = request.file.ends_with(".json") ? certificate_subject(terms, request)
                                                               : source_subject(terms, request, streams.err);
  std::vector<TextFile> queries;
  AuditOptions options{std::chrono::seconds(request.time_limit), request.seed, !request.page.empty(),
                       request.reading.include_folders};
  if (!request.query_folder.empty())
    options.keep_query = [&](TextFile file) { queries.push_back(std::move(file)); };
  options.progress = ProgressLine(streams.err);
  const AuditReport report = audit(terms, subject, options);
  streams.out << (request.json ? audit_json(report) : audit_table(report));
  if (!request.query_folder.empty()) write_output(request.query_folder, pointers_to(queries), {});
  if (!request.page.empty()) write_page(request.page, report);
  using Verdict = AuditReport::Status;
  if (report.count(Verdict::Refuted) > 0) return kRefuted;
  return report.count(Verdict::Unknown) + report.count(Verdict::Error) > 0 ? kUndecided : kDone;
}

}  // namespace surd

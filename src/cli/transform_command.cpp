#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "cli/commands.hpp"
#include "cli/output_folder.hpp"
#include "cli/report.hpp"
#include "emitters/emit.hpp"
#include "transform/transform.hpp"

namespace surd {
namespace {

/// A fault in the user's own text stops the command. So does a theory of which nothing at all can be read.
void report_skipped(const Theory& theory, std::ostream& err) {
  std::vector<const Error*> faults;
  for (const Unreadable& entry : theory.unreadable) {
    if (!entry.error.is_unsupported()) faults.push_back(&entry.error);
  }
  const bool something = std::any_of(
      theory.functions.begin(), theory.functions.end(),
      [](const Function* function) { return function->body->type->is_bool() || !function->body->exact(); });
  if (faults.empty() && something) {
    for (const Unreadable& entry : theory.unreadable) {
      const std::string cause = entry.error.where().text();
      err << fmt::format("{}: skipped {}: {}{}\n", entry.location.text(), entry.name, entry.error.what(),
                         cause.empty() || cause == entry.location.text() ? "" : " (" + cause + ")");
    }
    return;
  }
  if (faults.empty()) {
    for (const Unreadable& entry : theory.unreadable) faults.push_back(&entry.error);
  }
  if (faults.empty()) return;
  std::set<std::string> causes{faults.back()->render()};
  for (const Error* fault : faults) {
    if (causes.insert(fault->render()).second) err << fault->render();
  }
  throw Error(*faults.back());
}

}  // namespace

std::vector<const Function*> wanted_functions(const Theory& theory, const std::vector<std::string>& only,
                                              std::ostream& err) {
  if (only.empty()) report_skipped(theory, err);
  std::unordered_set<const Function*> named;
  for (const std::string& name : only) {
    for (const Function* function : theory.select(name)) named.insert(function);
  }
  std::vector<const Function*> wanted;
  std::copy_if(theory.functions.begin(), theory.functions.end(), std::back_inserter(wanted),
               [&](const Function* function) { return only.empty() || named.contains(function); });
  return wanted;
}

namespace {

std::vector<Emission> emit(Terms& terms, const Certificate& certificate,
                           const std::vector<std::string>& formats) {
  std::vector<Emission> emissions;
  for (const Language language : {Language::Pvs, Language::Coq}) {
    const bool asked =
        formats.empty() ? language == certificate.source.language
                        : std::find(formats.begin(), formats.end(), language_name(language)) != formats.end();
    if (asked) emissions.push_back(emit_in(language, terms, certificate));
  }
  return emissions;
}

/// The output folder holds the sources too, so that it can be checked on its own.
void write_files(const TransformRequest& request, const Certificate& certificate,
                 const std::vector<Emission>& emissions, const std::optional<COutput>& c, std::ostream& out) {
  std::vector<TextFile> copies;
  for (const SourcePtr& file : certificate.source.own_files())
    copies.push_back({certificate.source.name_of(file), file->text()});
  std::vector<OutputRecord> records;
  std::vector<const TextFile*> written;
  std::vector<std::string> shown;
  const std::filesystem::path folder = request.folder;
  for (const Emission& emission : emissions) {
    records.push_back(emission.record);
    for (const TextFile& file : emission.files) written.push_back(&file);
    shown.push_back((folder / emission.record.files.back()).lexically_normal().string());
  }
  std::vector<PlainOutput> plain;
  if (c) {
    plain.push_back(c->record);
    for (const TextFile& file : c->files) {
      written.push_back(&file);
      shown.push_back((folder / file.name).lexically_normal().string());
    }
  }
  const TextFile json{certificate.source.files.front()->stem() + ".cert.json",
                      to_json(certificate, records, plain)};
  written.push_back(&json);
  shown.push_back((folder / json.name).lexically_normal().string());
  write_output(folder, written, copies);
  out << fmt::format("Wrote {}.\n", fmt::join(shown, ", "));
}

}  // namespace

std::vector<std::string> library_path(const Theory& theory, const ReadOptions& reading) {
  if (!theory.uses_libraries || reading.include_folders.empty()) return {};
  std::vector<std::string> folders = reading.include_folders;
  folders.insert(folders.end(), reading.library_path.begin(), reading.library_path.end());
  return folders;
}

Status transform_command(const TransformRequest& request, Streams streams) {
  Terms terms;
  language_of(request.file);
  const Theory theory = read_theory(terms, load_source(request.file), request.reading);
  const std::vector<const Function*> wanted = wanted_functions(theory, request.only, streams.err);
  const Certificate certificate = transform(terms, theory, wanted, request.reading.limits);
  const std::vector<Emission> emissions = emit(terms, certificate, request.formats);
  std::optional<COutput> c;
  if (std::find(request.formats.begin(), request.formats.end(), "c") != request.formats.end())
    c = c_output(terms, certificate, wanted, request.c);
  write_files(request, certificate, emissions, c, streams.out);
  Status status = kDone;
  for (const Emission& emission : emissions) {
    print_basis(streams.out, certificate, emission.record);
    if (!request.check) continue;
    streams.out.flush();
    ProverJob job = prover_job(emission.record, emission.files, theory.own_files());
    job.library_path = library_path(theory, request.reading);
    job.time_limit = std::chrono::seconds(request.time_limit);
    status = worse(status, print_verdicts(streams, emission.record.language, run_prover(job)));
  }
  print_measures(streams.out, certificate, emissions.empty() ? OutputRecord() : emissions.front().record);
  if (c) streams.out << c->summary;
  return status;
}

}  // namespace surd

#include <fmt/format.h>

#include <ostream>

#include "cli/output_folder.hpp"
#include "cli/report.hpp"
#include "cli/text_output.hpp"
#include "cli/transformation.hpp"

namespace surd {
namespace {

void write_files(const std::filesystem::path& folder, const Transformation& made, std::ostream& out) {
  const TextFile json = made.certificate_file();
  std::vector<const TextFile*> written = made.output_files();
  written.push_back(&json);
  const std::vector<TextFile> copies = made.copies();
  write_output(folder, written, copies);
  std::vector<std::string> shown;
  if (made.input.format == Format::Letf && made.input.writes("pvs")) shown.push_back(copies.front().name);
  for (const Emission& emission : made.emissions) shown.push_back(emission.record.files.back());
  for (const TextFile& file : made.plain_files) shown.push_back(file.name);
  shown.push_back(json.name);
  for (std::string& name : shown) name = (folder / name).lexically_normal().string();
  out << fmt::format("Wrote {}.\n", fmt::join(shown, ", "));
}

/// Whether the one output goes to standard output, and no file is written.
bool is_filter(const TransformRequest& request, const TransformInput& input) {
  const bool single =
      input.outputs.size() == 1 && is_text_format(format_named(input.outputs[0]).value_or(Format::Pvs));
  if (request.folder == "-" && !single)
    throw Error(Fault::Input, {}, "-o - takes one output, which is smt2, yices or letf; give a folder");
  return single && (request.folder == "-" || (request.folder.empty() && request.file == "-"));
}

/// The free variables of a letf program, so that a misspelt name shows.
void print_inputs(std::ostream& out, const Theory& theory) {
  if (theory.functions.empty() || theory.functions.back()->name != "main") return;
  std::vector<std::string> names;
  for (Term parameter : theory.functions.back()->parameters) names.push_back(*parameter->name);
  if (!names.empty()) out << fmt::format("The inputs of main are {}.\n", fmt::join(names, ", "));
}

}  // namespace

Status transform_command(const TransformRequest& request, Streams streams) {
  Terms terms;
  const TransformInput input =
      read_input(terms, load_input(request.file, request.from), request, streams.err);
  const bool filter = is_filter(request, input);
  const Transformation made(terms, input, request);
  const Certificate& certificate = made.certificate;
  if (filter) {
    streams.out << made.plain_files.front().text;
    return kDone;
  }
  write_files(request.folder.empty() ? "." : request.folder, made, streams.out);
  if (input.format == Format::Letf) print_inputs(streams.out, input.theory);
  print_inexact_tests(streams.out, certificate);
  Status status = kDone;
  for (const Emission& emission : made.emissions) {
    print_basis(streams.out, certificate, emission.record);
    if (request.check) {
      status = worse(status, prove_output(emission.record, emission.files, input.theory, request.reading,
                                          request.time_limit, streams));
    } else {
      prover_can_read(input.theory, emission.record.language, false, streams.err);
    }
  }
  if (input.script) {
    streams.out << script_summary(*input.script);
  } else {
    print_measures(streams.out, certificate,
                   made.emissions.empty() ? OutputRecord() : made.emissions.front().record);
  }
  streams.out << made.summary;
  return status;
}

}  // namespace surd

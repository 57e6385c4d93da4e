#include "surd/surd.hpp"

#include <fmt/core.h>

#include <sstream>

#include "check/replay.hpp"
#include "cli/output_folder.hpp"
#include "cli/transformation.hpp"
#include "core/encoding.hpp"
#include "core/stack.hpp"

namespace surd::api {
namespace {

void guarded(const std::function<void()>& work) {
  try {
    run_on_large_stack(work);
  } catch (const Error& error) {
    throw Failure(status_for(error.fault()), error.render());
  }
}

ReadOptions reading(const std::vector<std::string>& include_folders) {
  return {include_folders, {}, pvs_library_path()};
}

std::vector<TextFile> text_files(const std::vector<File>& files) {
  std::vector<TextFile> all;
  all.reserve(files.size());
  for (const File& file : files) all.push_back({file.name, file.text});
  return all;
}

}  // namespace

std::string_view version() {
  return SURD_VERSION;
}

File load(const std::filesystem::path& path) {
  File file{path.string(), ""};
  guarded([&] { file.text = load_bytes(file.name); });
  return file;
}

const std::string& Output::text(std::string_view name) const {
  for (const File& file : files) {
    if (file.name == name) return file.text;
  }
  throw Failure(kBadInput, fmt::format("surd: error: the output has no file {}\n", name));
}

void Output::write(const std::filesystem::path& folder) const {
  const std::vector<TextFile> generated = text_files(files);
  guarded([&] { write_output(folder, pointers_to(generated), text_files(copies)); });
}

Output transform(const File& source, const Options& options) {
  Output output;
  guarded([&] {
    for (const std::string& name : options.to) {
      if (!format_named(name) && name != "c") throw Error(Fault::Input, {}, "there is no output " + name);
    }
    TransformRequest request;
    request.formats = options.to;
    request.only = options.only;
    request.reading = reading(options.include_folders);
    Terms terms;
    std::ostringstream notes;
    const TransformInput input = read_input(terms, decode_source(source.name, source.text), request, notes);
    const Transformation made(terms, input, request);
    replay_proof(terms, made.certificate);
    for (const Emission& emission : made.emissions)
      prover_can_read(input.theory, emission.record.language, false, notes);
    for (const TextFile* file : made.output_files()) output.files.push_back({file->name, file->text});
    const TextFile certificate = made.certificate_file();
    output.files.push_back({certificate.name, certificate.text});
    for (const TextFile& copy : made.copies()) output.copies.push_back({copy.name, copy.text});
    output.notes = notes.str();
  });
  return output;
}

std::string evaluate(const File& source, const std::string& name, const std::vector<std::string>& arguments) {
  EvalRequest request;
  request.name = name;
  request.arguments = arguments;
  request.reading = reading({});
  std::ostringstream out;
  guarded([&] { evaluate_calls(decode_source(source.name, source.text), request, out); });
  std::string line = out.str();
  line.pop_back();
  return line;
}

int run(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& err) {
  return run_command_line(arguments, {out, err});
}

}  // namespace surd::api

#include "cli/transformation.hpp"

#include <fmt/core.h>

#include "check/replay.hpp"
#include "cli/text_output.hpp"
#include "emitters/emit.hpp"
#include "transform/transform.hpp"

namespace surd {

Transformation::Transformation(Terms& terms, const TransformInput& read, const TransformRequest& request)
    : input(read), certificate(transform(terms, read.theory, read.wanted, request.reading.limits)) {
  for (const Language language : {Language::Pvs, Language::Coq}) {
    if (input.writes(language_name(language))) emissions.push_back(emit_in(language, terms, certificate));
  }
  for (const FormatEntry& entry : kFormats) {
    if (!is_text_format(entry.format) || !input.writes(entry.name)) continue;
    // No prover will see these, so the proof is checked here.
    if (plain.empty()) {
      replay_proof(terms, certificate);
      summary = fmt::format("Replay accepts {} theorems.\n", certificate.theorems.size());
    }
    plain_files.push_back(
        text_output(terms, certificate, input.script ? &*input.script : nullptr, entry.format));
    plain.push_back({std::string(entry.name), {plain_files.back().name}});
  }
  if (input.writes("c")) {
    const COutput c = c_output(terms, certificate, input.wanted, request.c);
    plain.push_back(c.record);
    plain_files.insert(plain_files.end(), c.files.begin(), c.files.end());
    summary += c.summary;
  }
}

std::vector<const TextFile*> Transformation::output_files() const {
  std::vector<const TextFile*> files;
  for (const Emission& emission : emissions) {
    for (const TextFile& file : emission.files) files.push_back(&file);
  }
  for (const TextFile& file : plain_files) files.push_back(&file);
  return files;
}

TextFile Transformation::certificate_file() const {
  std::vector<OutputRecord> records;
  records.reserve(emissions.size());
  for (const Emission& emission : emissions) records.push_back(emission.record);
  return {input.stem + ".cert.json", to_json(certificate, records, plain)};
}

std::vector<TextFile> Transformation::copies() const {
  std::vector<TextFile> files;
  for (const SourcePtr& file : input.theory.own_files())
    files.push_back({input.theory.name_of(file), file->bytes()});
  return files;
}

}  // namespace surd

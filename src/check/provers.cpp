#include "check/provers.hpp"

#include <algorithm>
#include <filesystem>

namespace surd {

ProverJob prover_job(const OutputRecord& record, const std::vector<TextFile>& files,
                     const std::vector<SourcePtr>& sources) {
  ProverJob job;
  job.language = record.language;
  job.support = files;
  for (const SourcePtr& source : sources) {
    job.support.push_back({source->name(), source->text()});
    std::error_code ignored;
    const std::filesystem::path proofs = std::filesystem::path(source->path()).replace_extension(".prf");
    if (std::filesystem::is_regular_file(proofs, ignored))
      job.support.push_back({proofs.filename().string(), load_source(proofs.string())->text()});
  }
  for (const std::string& name : record.files) {
    const auto file = std::find_if(job.support.begin(), job.support.end(),
                                   [&](const TextFile& one) { return one.name == name; });
    if (file == job.support.end()) throw Error(Fault::Input, {}, "the output has no file " + name);
    job.checked.push_back(std::move(*file));
    job.support.erase(file);
  }
  for (const OutputRecord::Names& names : record.theorems) job.lemmas.push_back(names.lemma);
  return job;
}

ProverReport run_prover(const ProverJob& job) {
  return job.language == Language::Coq ? run_coq(job) : run_pvs(job);
}

}  // namespace surd

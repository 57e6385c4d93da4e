#include "check/provers.hpp"

#include <algorithm>
#include <filesystem>

namespace surd {

ProverJob prover_job(const OutputRecord& record, const std::vector<TextFile>& files,
                     const std::vector<SourcePtr>& sources) {
  ProverJob job;
  job.language = record.language;
  job.support = files;
  for (std::size_t i = 1; i <= sources.size(); ++i) {
    const SourcePtr& source = sources[i % sources.size()];
    job.support.push_back({source->name(), source->text()});
    std::error_code ignored;
    const std::filesystem::path proofs = std::filesystem::path(source->path()).replace_extension(".prf");
    if (std::filesystem::is_regular_file(proofs, ignored))
      job.support.push_back({proofs.filename().string(), load_source(proofs.string())->text()});
  }
  for (const std::string& name : record.files) {
    // Sources of one name lie in different subfolders, and are listed in the order that they have here.
    const std::string base = std::filesystem::path(name).filename().string();
    const auto file = std::find_if(job.support.begin(), job.support.end(),
                                   [&](const TextFile& one) { return one.name == base; });
    if (file == job.support.end()) throw Error(Fault::Input, {}, "the output has no file " + name);
    job.checked.push_back({name, std::move(file->text)});
    job.support.erase(file);
  }
  for (const OutputRecord::Names& names : record.theorems) job.lemmas.push_back(names.lemma);
  return job;
}

ProverReport run_prover(const ProverJob& job) {
  return job.language == Language::Coq ? run_coq(job) : run_pvs(job);
}

}  // namespace surd

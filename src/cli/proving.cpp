#include <fmt/core.h>

#include <ostream>

#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "read/library_roots.hpp"
#include "read/portability.hpp"

namespace surd {

std::vector<std::string> library_path(const Theory& theory, const ReadOptions& reading) {
  if (!theory.uses_libraries || reading.include_folders.empty()) return {};
  return library_roots(reading);
}

bool prover_can_read(const Theory& source, Language prover, bool will_run, std::ostream& err) {
  bool readable = true;
  for (const SourcePtr& file : source.own_files()) {
    const std::optional<Error> refusal =
        prover == source.language ? prover_refusal(file, prover) : std::nullopt;
    if (!refusal) continue;
    err << fmt::format("{}: {}: {}\n", refusal->where().text(), will_run ? "error" : "warning",
                       refusal->what());
    readable = false;
  }
  return readable;
}

Status prove_output(const OutputRecord& output, const std::vector<TextFile>& files, const Theory& source,
                    const ReadOptions& reading, unsigned time_limit, Streams streams) {
  if (!prover_can_read(source, output.language, true, streams.err)) return kBadInput;
  streams.out.flush();
  ProverJob job = prover_job(output, files, source.own_files());
  job.library_path = library_path(source, reading);
  job.time_limit = std::chrono::seconds(time_limit);
  return print_verdicts(streams, output.language, run_prover(job));
}

}  // namespace surd

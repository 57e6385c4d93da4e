#pragma once

#include "certificate/witness.hpp"
#include "cli/commands.hpp"
#include "core/file.hpp"
#include "flow/optimize.hpp"

namespace surd {

struct OptimizeRequest {
  std::string file;
  std::string folder = ".";
  flow::Options options;
  bool separate = false;
  bool check = false;
  unsigned time_limit = 600;
};

Status optimize_command(const OptimizeRequest& request, Streams streams);

/// What `surd optimize` makes of a program.
struct OptimizedFiles {
  TextFile target;
  witness::WitnessFile witness;
  std::string summary;  ///< Lines on what each pass did, and on the target's invariants.
  std::vector<flow::Note> notes;
};

OptimizedFiles optimized_files(const SourcePtr& source, const flow::Options& options);

}  // namespace surd

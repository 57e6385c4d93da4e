#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "certificate/format.hpp"
#include "core/file.hpp"

namespace surd {

/// The file from which PVS loads the strategies of a folder.
constexpr const char* kStrategies = "pvs-strategies";

/// What an emitter writes for one prover. The sources are not among the files.
struct Emission {
  OutputRecord record;
  std::vector<TextFile> files;

  /// Adds a file of coq/ or pvs/, as it was when surd was built, after a first line that says who wrote it.
  void add_library(const std::string& name, std::string_view first_line);
  /// Appends a file of pvs/replay/ that only some outputs need to the strategies.
  void add_strategies(std::string_view part);
  /// Adds the sources to the files that the prover checks, imports first.
  void check_sources(const Theory& source);
};

}  // namespace surd

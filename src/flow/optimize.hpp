#pragma once

#include "flow/witness.hpp"

namespace surd::flow {

struct PassInfo {
  const char* name;
  const char* other_names;  ///< Separated by blanks.
  /// Adds a witness for each change that it makes, from `source` on.
  void (*run)(Context& context, const UnitPtr& source, std::vector<Witness>& steps);
};

const std::vector<PassInfo>& all_passes();
/// The names of the passes that run if none are asked for.
std::vector<std::string> default_passes();

struct Optimized {
  /// From the source to the target. Each stands for as many passes as could be composed.
  std::vector<Witness> steps;
  /// Each pass, and how many statements it changed.
  std::vector<std::pair<std::string, std::size_t>> changes;
  std::vector<Note> notes;
};

/// Throws an input error for an unknown pass, and Fault::Limit if `elim` cannot do its job.
Optimized optimize(Pool& pool, imp::Program program, const Options& options);

}  // namespace surd::flow

#pragma once

#include "read/read.hpp"

namespace surd {

/// The folders that may hold a PVS library, in the order of the search: those of -I, then PVS_LIBRARY_PATH.
inline std::vector<std::string> library_roots(const ReadOptions& reading) {
  std::vector<std::string> roots = reading.include_folders;
  roots.insert(roots.end(), reading.library_path.begin(), reading.library_path.end());
  return roots;
}

}  // namespace surd

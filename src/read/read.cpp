#include "read/read.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <sstream>

#include "read/coq/reader.hpp"
#include "read/pvs/reader.hpp"

namespace surd {

std::vector<std::string> pvs_library_path() {
  const char* variable = std::getenv("PVS_LIBRARY_PATH");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  std::istringstream text(variable != nullptr ? variable : "");
  std::vector<std::string> folders;
  for (std::string folder; std::getline(text, folder, ':');) {
    if (!folder.empty()) folders.push_back(folder);
  }
  return folders;
}

Language language_of(const std::string& path) {
  if (path.ends_with(".pvs")) return Language::Pvs;
  if (path.ends_with(".v")) return Language::Coq;
  throw Error(Fault::Input, {},
              fmt::format("cannot tell the language of {}: expected a .pvs or .v file", path));
}

Theory read_theory(Terms& terms, const SourcePtr& file, const ReadOptions& options) {
  return language_of(file->path()) == Language::Pvs ? read_pvs(terms, file, options)
                                                    : read_coq(terms, file, options);
}

}  // namespace surd

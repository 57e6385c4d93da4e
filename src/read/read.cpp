#include "read/read.hpp"

#include <cstdlib>
#include <sstream>

#include "read/coq/reader.hpp"
#include "read/format.hpp"
#include "read/letf/reader.hpp"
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
  const Format format = format_of(path);
  return format == Format::Pvs || format == Format::Letf ? Language::Pvs : Language::Coq;
}

Theory read_theory(Terms& terms, const SourcePtr& file, const ReadOptions& options) {
  switch (format_of(file->name())) {
    case Format::Pvs: return read_pvs(terms, file, options);
    case Format::Coq: return read_coq(terms, file, options);
    case Format::Letf: return read_letf(terms, file, options.limits);
    default: return read_script(terms, file, options.limits).theory;
  }
}

}  // namespace surd

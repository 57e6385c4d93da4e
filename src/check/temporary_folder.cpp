#include "check/temporary_folder.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>

#include "check/watchdog.hpp"
#include "core/diagnostic.hpp"

namespace surd {

namespace fs = std::filesystem;

TemporaryFolder::TemporaryFolder() {
  const char* chosen = std::getenv("TMPDIR");
  const fs::path parent = fs::absolute(chosen != nullptr && *chosen != '\0' ? chosen : "/tmp");
  std::string name = parent / "surd-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    const int cause = errno;
    throw_system_limit("make a temporary folder in " + parent.string(), cause);
  }
  path_ = name;
  try {
    watchdog_ = std::make_unique<Watchdog>(std::vector<std::string>{"/bin/rm", "-rf", "--", name});
  } catch (...) {
    std::error_code ignored;
    fs::remove(path_, ignored);
    throw;
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path TemporaryFolder::write(const fs::path& name, std::string_view text) const {
  const fs::path inside = name.lexically_normal();
  if (inside.empty() || inside.is_absolute() || *inside.begin() == "..") {
    throw Error(Fault::Input, {}, fmt::format("'{}' does not name a file inside the folder", name.string()));
  }
  fs::path file = path_ / inside;
  std::error_code ignored;
  fs::create_directories(file.parent_path(), ignored);
  std::ofstream out(file, std::ios::binary);
  out << text;
  out.close();
  if (!out) {
    const int cause = errno;
    throw_system_limit("write " + file.string(), cause);
  }
  return file;
}

}  // namespace surd

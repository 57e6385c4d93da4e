#pragma once

#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>

#include "check/process.hpp"

namespace surd::test {

/// Whether proveit and NASALib are there. If not, says that the test is skipped.
inline bool have_pvs() {
  const char* path = std::getenv("PVS_LIBRARY_PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (std::filesystem::exists(folder + "/reals/sqrt.pvs") && find_program("proveit")) return true;
  }
  WARN("SKIPPED: this needs proveit on PATH and NASALib on PVS_LIBRARY_PATH");
  return false;
}

/// A count from the environment, for runs that are longer than CI's.
inline unsigned setting(const char* name, unsigned otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : static_cast<unsigned>(std::stoul(text));
}

}  // namespace surd::test

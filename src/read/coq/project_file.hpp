#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostic.hpp"

namespace surd::coq {

/// A -Q or a -R: the files under `folder` have logical names that start with `prefix`.
struct Mapping {
  std::filesystem::path folder;
  std::string prefix;
  bool recursive = false;  ///< -R: any ending of such a name finds the file.
};

/// What surd takes from a _CoqProject.
struct ProjectFile {
  std::vector<Mapping> mappings;
  bool generated = false;      ///< It belongs to an output folder.
  std::optional<Error> fault;  ///< The first option that is incomplete, or whose name is no logical name.
};

/// Reads the _CoqProject or _RocqProject of a folder, if there is one.
std::optional<ProjectFile> read_project_file(const std::filesystem::path& folder);

}  // namespace surd::coq

#pragma once

#include <map>

#include "read/coq/project_file.hpp"
#include "read/read.hpp"

namespace surd::coq {

/// Finds the file that a Require names: beside the file that asks, in a -I folder, or by the -Q and -R of the
/// nearest _CoqProject above the input and of those in the -I folders.
class LoadPath {
 public:
  struct Found {
    std::filesystem::path file;
    std::string logical;  ///< Its full name.
    bool beside = false;  ///< It is found by its plain name, with no help from a mapping.
  };

  LoadPath(const SourcePtr& input, const ReadOptions& options);

  /// The full name of a file; its plain one if no mapping holds it.
  std::string logical_name(const std::filesystem::path& file) const;
  /// For "From root Require path" in `from`; `root` may be empty. Nothing if it is no file of the user's.
  /// Throws the fault of a _CoqProject that might have found it.
  std::optional<Found> find(std::string_view root, std::string_view path, const Found& from);

 private:
  void add(const ProjectFile& project);
  bool is_recursive(const std::string& logical) const;
  std::optional<Found> find_beside(std::string_view name, const Found& from) const;
  std::optional<Found> find_whole(const std::string& name) const;
  std::optional<Found> find_partial(std::string_view root, std::string_view path);
  const std::vector<Found>& files_under(std::size_t mapping);

  std::vector<Mapping> mappings_;
  std::filesystem::path own_folder_;
  std::vector<std::filesystem::path> include_folders_;
  std::optional<Error> fault_;
  std::map<std::size_t, std::vector<Found>> listed_;
};

}  // namespace surd::coq

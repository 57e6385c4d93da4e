#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/diagnostic.hpp"

namespace surd {

/// Finds the files that one input imports, and keeps the chain of imports that is being followed.
class Imports {
 public:
  static constexpr std::size_t kMaxDepth = 200;

  /// While it lives, one theory or module is being read.
  class Visit {
   public:
    /// Throws an error at `where` if `name` of `file` is being read already, or if the chain is too long.
    Visit(Imports& imports, const SourcePtr& file, const std::string& name, const Location& where);
    ~Visit();
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;

   private:
    Imports& imports_;
  };

  Imports(const SourcePtr& input, std::vector<std::string> include_folders);

  /// The file `name` (with its ending) from the folder of the file that `where` is in, or else from the first
  /// include folder that has it; null if there is none. The same file is always the same pointer.
  SourcePtr find(const std::string& name, const Location& where);
  /// The same for a file whose path is known.
  SourcePtr load(const std::string& path, const Location& where);

  /// The input, then every file that was found, each after those that it imports.
  const std::vector<SourcePtr>& files() const { return files_; }

 private:
  struct Link {
    SourcePtr file;
    std::string name;
  };

  std::vector<std::string> include_folders_;
  std::vector<SourcePtr> files_;
  std::map<std::string, SourcePtr> by_real_path_;
  std::vector<Link> chain_;
};

}  // namespace surd

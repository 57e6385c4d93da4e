#pragma once

#include "read/coq/load_path.hpp"
#include "read/coq/session.hpp"
#include "read/imports.hpp"

namespace surd::coq {

/// One input and the files that it requires.
class Project {
 public:
  Project(Terms& terms, const SourcePtr& input, const ReadOptions& options);

  Theory read();

  /// The user's file that "From root Require path" names in `from`, read; or null. `path` is a part of the
  /// text of `from`.
  const Module* require(const SourcePtr& from, std::string_view root, std::string_view path);
  bool is_input(const SourcePtr& file) const { return file == imports_.files().front(); }

  Session session;
  Theory theory;
  std::deque<Module> store;

 private:
  /// Reads `file` unless it has been read. `where` is the place that asks for it.
  const Module& load(const SourcePtr& file, const std::string& logical, const Location& where);
  /// Whether every Require would find what it does if any ending of any name found a file.
  bool allows_recursion() const;

  Imports imports_;
  LoadPath load_path_;
  std::map<SourcePtr, std::string> logical_names_;
  std::map<SourcePtr, const Module*> finished_;
  std::set<std::pair<std::string, SourcePtr>> partial_;  ///< What each Require without From names, and finds.
  bool needs_folders_ = false;  ///< Some Require would not find its file among plain copies in one folder.
};

/// Reads the sentences of a file into its module. See file_reader.cpp.
void read_file(Project& project, const SourcePtr& file, Module& module);

}  // namespace surd::coq

#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "read/imports.hpp"
#include "read/pvs/syntax.hpp"
#include "read/read.hpp"

namespace surd::pvs {

class Scope;

/// A theory in a file.
struct Unit {
  SourcePtr file;
  const Module* module;
  std::string library;           ///< Empty for the user's own.
  const Scope* scope = nullptr;  ///< Set when the theory has been read to its end.
};

/// Finds and parses the files of theories, each once.
class Finder {
 public:
  Finder(const SourcePtr& input, const ReadOptions& options);

  Imports& imports() { return imports_; }
  /// The theory that is named like the input file, or else the last one in it.
  Unit& input();
  /// Where `from` finds a theory by the name of its file or in a file that was read; null if it does not.
  Unit* beside(const Unit& from, std::string_view theory, const Location& where);
  /// In any file of the folder that `from` is in.
  Unit* search_beside(const Unit& from, std::string_view theory, const Location& where);
  bool has_library(std::string_view library) const { return !folder_of(library).empty(); }
  Unit* in_library(std::string_view library, std::string_view theory);
  const Syntax& syntax(const SourcePtr& source) { return *parsed(source, {}).syntax; }

 private:
  struct File {
    std::unique_ptr<const Syntax> syntax;
    std::map<std::string_view, Unit> units;
  };

  File& parsed(const SourcePtr& source, std::string_view library);
  Unit* unit_in(const SourcePtr& source, std::string_view library, std::string_view theory);
  Unit* in_library_file(const std::string& path, std::string_view library, std::string_view theory);
  std::string folder_of(std::string_view library) const;
  std::string library_of_input() const;

  const ReadOptions& options_;
  Imports imports_;
  std::map<const SourceFile*, File> files_;
  std::map<std::string, SourcePtr> library_files_;
};

}  // namespace surd::pvs

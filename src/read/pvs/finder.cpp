#include "read/pvs/finder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>

#include "read/library_roots.hpp"
#include "read/pvs/parse.hpp"

namespace surd::pvs {
namespace {

namespace fs = std::filesystem;

std::set<fs::path> neighbours(const fs::path& folder) {
  std::set<fs::path> paths;
  std::error_code failure;
  for (fs::directory_iterator entry(folder / ".", failure), end; !failure && entry != end;
       entry.increment(failure)) {
    std::error_code ignored;
    if (entry->path().extension() == ".pvs" && entry->is_regular_file(ignored)) paths.insert(entry->path());
  }
  return paths;
}

/// A file that nobody named may be anything, so its faults are not the input's.
bool declares(const fs::path& path, std::string_view theory, const Limits& limits) {
  try {
    const SourcePtr source = load_source(path.string());
    if (source->text().find(theory) == std::string::npos) return false;
    const std::unique_ptr<const Syntax> syntax = parse(source, limits);
    return std::any_of(syntax->modules.begin(), syntax->modules.end(),
                       [theory](const Module& module) { return module.name.id == theory; });
  } catch (const Error&) {
    return false;
  }
}

bool is_identifier_text(const std::string& text) {
  const auto inner = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  return !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0 &&
         std::all_of(text.begin(), text.end(), inner);
}

}  // namespace

Finder::Finder(const SourcePtr& input, const ReadOptions& options)
    : options_(options), imports_(input, options.include_folders) {}

Unit& Finder::input() {
  const SourcePtr source = imports_.files().front();
  const std::string library = library_of_input();
  if (!library.empty()) library_files_[(fs::path(folder_of(library)) / source->name()).string()] = source;
  File& file = parsed(source, library);
  const auto named = file.units.find(source->stem());
  return named != file.units.end() ? named->second : file.units.at(file.syntax->modules.back().name.id);
}

/// The input is in a library if PVS would find it there.
std::string Finder::library_of_input() const {
  std::error_code failure;
  const fs::path folder =
      fs::absolute(imports_.files().front()->path(), failure).lexically_normal().parent_path();
  std::string name = folder.filename().string();
  for (const std::string& root : options_.library_path) {
    if (is_identifier_text(name) && fs::equivalent(fs::path(root) / name, folder, failure) &&
        fs::equivalent(folder_of(name), folder, failure))
      return name;
  }
  return "";
}

std::string Finder::folder_of(std::string_view library) const {
  for (const std::string& root : library_roots(options_)) {
    std::error_code ignored;
    if (const fs::path folder = fs::path(root) / library; fs::is_directory(folder, ignored))
      return folder.string();
  }
  return "";
}

Finder::File& Finder::parsed(const SourcePtr& source, std::string_view library) {
  File& file = files_[source.get()];
  if (file.syntax) return file;
  file.syntax = parse(source, options_.limits);
  for (const Module& module : file.syntax->modules) {
    if (file.units.try_emplace(module.name.id, Unit{source, &module, std::string(library)}).second) continue;
    throw Error(Fault::Input, {source, module.name.offset},
                fmt::format("this file has a theory named '{}' already", module.name.id));
  }
  return file;
}

Unit* Finder::unit_in(const SourcePtr& source, std::string_view library, std::string_view theory) {
  std::map<std::string_view, Unit>& units = parsed(source, library).units;
  const auto found = units.find(theory);
  return found == units.end() ? nullptr : &found->second;
}

Unit* Finder::in_library_file(const std::string& path, std::string_view library, std::string_view theory) {
  SourcePtr& source = library_files_[path];
  std::error_code ignored;
  if (!source && fs::is_regular_file(path, ignored)) source = load_source(path);
  return source ? unit_in(source, library, theory) : nullptr;
}

Unit* Finder::beside(const Unit& from, std::string_view theory, const Location& where) {
  if (Unit* unit = unit_in(from.file, from.library, theory)) return unit;
  const std::string name = fmt::format("{}.pvs", theory);
  if (!from.library.empty())
    return in_library_file((fs::path(folder_of(from.library)) / name).string(), from.library, theory);
  if (const SourcePtr file = imports_.find(name, where)) {
    if (Unit* unit = unit_in(file, {}, theory)) return unit;
  }
  for (const SourcePtr& file : imports_.files()) {
    if (Unit* unit = unit_in(file, {}, theory)) return unit;
  }
  return nullptr;
}

Unit* Finder::search_beside(const Unit& from, std::string_view theory, const Location& where) {
  if (!from.library.empty()) return in_library(from.library, theory);
  for (const fs::path& path : neighbours(fs::path(from.file->path()).parent_path())) {
    if (!declares(path, theory, options_.limits)) continue;
    if (const SourcePtr file = imports_.find(path.filename().string(), where))
      return unit_in(file, {}, theory);
  }
  return nullptr;
}

Unit* Finder::in_library(std::string_view library, std::string_view theory) {
  const fs::path folder = folder_of(library);
  if (folder.empty()) return nullptr;
  if (Unit* unit = in_library_file((folder / fmt::format("{}.pvs", theory)).string(), library, theory))
    return unit;
  for (const fs::path& path : neighbours(folder)) {
    if (declares(path, theory, options_.limits))
      return in_library_file((folder / path.filename()).string(), library, theory);
  }
  return nullptr;
}

}  // namespace surd::pvs

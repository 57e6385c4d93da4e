#include "read/coq/load_path.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/coq/standard.hpp"

namespace surd::coq {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

fs::path full_folder(const fs::path& folder) {
  std::error_code ignored;
  return fs::weakly_canonical(fs::absolute(folder.empty() ? "." : folder, ignored), ignored);
}

std::string dotted(std::string_view prefix, std::string_view rest) {
  return prefix.empty() ? std::string(rest) : fmt::format("{}.{}", prefix, rest);
}

bool is_under(std::string_view name, std::string_view prefix) {
  return prefix.empty() || (name.starts_with(prefix) && name.substr(prefix.size()).starts_with('.'));
}

/// Nothing if the file is not under the mapping's folder, by folders that have the names of modules.
std::optional<std::string> name_under(const Mapping& mapping, const fs::path& file) {
  const fs::path relative = full_folder(file.parent_path()).lexically_relative(full_folder(mapping.folder));
  std::string name = mapping.prefix;
  for (const fs::path& part : relative) {
    if (part == "." || part.empty()) continue;
    if (!is_identifier(part.string())) return std::nullopt;
    name = dotted(name, part.string());
  }
  return dotted(name, file.stem().string());
}

}  // namespace

LoadPath::LoadPath(const SourcePtr& input, const ReadOptions& options)
    : own_folder_(fs::path(input->path()).parent_path()),
      include_folders_(options.include_folders.begin(), options.include_folders.end()) {
  if (!options.copies.empty()) {
    const std::optional<ProjectFile> project = read_project_file(options.copies);
    add(project && project->generated ? *project : ProjectFile{{{options.copies, "", true}}, true, {}});
    return;
  }
  // An output folder may lie inside the user's project, whose files then come first.
  std::optional<ProjectFile> output;
  fs::path shown = own_folder_.empty() ? "." : own_folder_;
  for (fs::path folder = full_folder(shown); is_file(input->path()); folder = folder.parent_path()) {
    const std::optional<ProjectFile> project =
        read_project_file(full_folder(shown) == folder ? shown : folder);
    if (project && !project->generated) add(*project);
    if (project && project->generated && !output) output = project;
    if ((project && !project->generated) || folder == folder.parent_path()) break;
    shown = (shown / "..").lexically_normal();
  }
  for (const fs::path& folder : include_folders_) {
    if (const std::optional<ProjectFile> project = read_project_file(folder)) add(*project);
  }
  if (output) add(*output);
}

void LoadPath::add(const ProjectFile& project) {
  mappings_.insert(mappings_.end(), project.mappings.begin(), project.mappings.end());
  if (!fault_) fault_ = project.fault;
}

std::string LoadPath::logical_name(const fs::path& file) const {
  // Of two mappings that hold a file, the one of the inner folder names it.
  std::string best = file.stem().string();
  std::size_t longest = 0;
  for (const Mapping& mapping : mappings_) {
    const std::optional<std::string> name = name_under(mapping, file);
    const std::size_t length = (full_folder(mapping.folder) / "").string().size();
    if (!name || length <= longest) continue;
    best = *name;
    longest = length;
  }
  return best;
}

bool LoadPath::is_recursive(const std::string& logical) const {
  return std::any_of(mappings_.begin(), mappings_.end(), [&](const Mapping& mapping) {
    return mapping.recursive && is_under(logical, mapping.prefix);
  });
}

std::optional<LoadPath::Found> LoadPath::find_beside(std::string_view name, const Found& from) const {
  const std::string file = fmt::format("{}.v", name);
  const std::string prefix = from.logical.substr(0, from.logical.rfind('.') + 1);
  // A file cannot require itself, and under -Q a plain name does not reach its neighbours.
  const bool library = library_environment(name).has_value();
  if (library && from.file.stem() == name) return std::nullopt;
  if (is_file(from.file.parent_path() / file) && (!library || prefix.empty() || is_recursive(from.logical)))
    return Found{from.file.parent_path() / file, prefix + std::string(name), true};
  for (const fs::path& folder : include_folders_) {
    if (is_file(folder / file)) return Found{folder / file, logical_name(folder / file), true};
  }
  return std::nullopt;
}

std::optional<LoadPath::Found> LoadPath::find_whole(const std::string& name) const {
  std::vector<Mapping> all = mappings_;
  if (name.find('.') != std::string::npos) {
    all.push_back({own_folder_, ""});
    for (const fs::path& folder : include_folders_) all.push_back({folder, ""});
  }
  for (const Mapping& mapping : all) {
    if (!is_under(name, mapping.prefix)) continue;
    std::string rest = name.substr(mapping.prefix.empty() ? 0 : mapping.prefix.size() + 1);
    std::replace(rest.begin(), rest.end(), '.', '/');
    const fs::path file = (mapping.folder / (rest + ".v")).lexically_normal();
    if (is_file(file)) return Found{file, name};
  }
  return std::nullopt;
}

const std::vector<LoadPath::Found>& LoadPath::files_under(std::size_t mapping) {
  const auto [entry, fresh] = listed_.try_emplace(mapping);
  std::vector<Found> folders;
  if (fresh) folders.push_back({mappings_[mapping].folder, mappings_[mapping].prefix});
  std::set<fs::path> seen;
  while (!folders.empty()) {
    const Found folder = std::move(folders.back());
    folders.pop_back();
    if (!seen.insert(full_folder(folder.file)).second) continue;
    std::error_code failure;
    for (fs::directory_iterator next(folder.file, failure); !failure && next != fs::directory_iterator();
         next.increment(failure)) {
      const fs::path path = next->path().lexically_normal();
      std::error_code ignored;
      if (!is_identifier(path.stem().string())) continue;
      const Found found{path, dotted(folder.logical, path.stem().string())};
      if (path.extension() == ".v" && next->is_regular_file(ignored)) entry->second.push_back(found);
      // The copies in an output folder are no part of the project.
      if (!path.has_extension() && next->is_directory(ignored) && !is_file(path / ".surd-copies"))
        folders.push_back(found);
    }
  }
  return entry->second;
}

/// Coq refuses a name that fits several files; this takes the shortest.
std::optional<LoadPath::Found> LoadPath::find_partial(std::string_view root, std::string_view path) {
  std::optional<Found> best;
  const std::string ending = "." + std::string(path);
  const auto rank = [](const Found& found) { return std::pair{found.logical.size(), found.logical}; };
  for (std::size_t i = 0; i < mappings_.size(); ++i) {
    const std::string& prefix = mappings_[i].prefix;
    if (root.empty() ? !mappings_[i].recursive
                     : root != prefix && !is_under(root, prefix) && !is_under(prefix, root))
      continue;
    for (const Found& found : files_under(i)) {
      if (is_under(found.logical, root) && found.logical.substr(root.size()).ends_with(ending) &&
          (!best || rank(found) < rank(*best))) {
        best = found;
      }
    }
  }
  return best;
}

std::optional<LoadPath::Found> LoadPath::find(std::string_view root, std::string_view path,
                                              const Found& from) {
  const std::string name = dotted(root, path);
  const std::string_view first = std::string_view(name).substr(0, name.find('.'));
  if (first == "Coq" || first == "Stdlib" || first == "Corelib") return std::nullopt;
  if (name == "SurdRules" || name == "SurdStack" || name == "SurdBridge") return std::nullopt;
  std::optional<Found> found = is_identifier(name) ? find_beside(name, from) : std::nullopt;
  if (found) return found;
  const bool library = library_environment(name).has_value();
  if (library && from.file.stem() == name) return std::nullopt;
  found = find_whole(name);
  if (!found) found = find_partial(root, path);
  if (!found && fault_ && !library) throw Error(*fault_);
  return found;
}

}  // namespace surd::coq

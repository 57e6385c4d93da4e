#include "read/coq/project.hpp"

#include <algorithm>
#include <utility>

namespace surd::coq {

Project::Project(Terms& terms, const SourcePtr& input, const ReadOptions& options)
    : session{terms, options.limits, options.recursion}, imports_(input, {}), load_path_(input, options) {}

Theory Project::read() {
  const SourcePtr input = imports_.files().front();
  load(input, load_path_.logical_name(input->path()), {input});
  theory.name = input->stem();
  theory.language = Language::Coq;
  theory.files = imports_.files();
  theory.admits_recursion = session.naturals;
  if (!needs_folders_) theory.recursive_roots.clear();
  // coq_makefile warns of mappings that overlap, so one is better.
  if (!theory.recursive_roots.empty() && allows_recursion()) theory.recursive_roots = {"."};
  for (auto [file, name] : logical_names_) {
    if (!needs_folders_ || name == file->stem()) continue;
    std::replace(name.begin(), name.end(), '.', '/');
    theory.places[file] = name + ".v";
  }
  return std::move(theory);
}

bool Project::allows_recursion() const {
  for (const auto& [path, found] : partial_) {
    for (const auto& [file, name] : logical_names_) {
      if (file != found && name.ends_with("." + path)) return false;
    }
  }
  return true;
}

const Module* Project::require(const SourcePtr& from, std::string_view root, std::string_view path) {
  const std::optional<LoadPath::Found> found =
      load_path_.find(root, path, {from->path(), logical_names_.at(from)});
  const Location where = place(from, path);
  const SourcePtr file = found ? imports_.load(found->file.string(), where) : nullptr;
  if (root.empty()) partial_.emplace(path, file);
  if (!found) return nullptr;
  const Module& module = load(file, found->logical, where);
  const std::string& logical = logical_names_.at(file);
  needs_folders_ = needs_folders_ || !found->beside;
  if (root.empty() && logical != path && logical.find('.') != std::string::npos)
    theory.recursive_roots.insert(logical.substr(0, logical.find('.')));
  return &module;
}

const Module& Project::load(const SourcePtr& file, const std::string& logical, const Location& where) {
  if (const auto found = finished_.find(file); found != finished_.end()) return *found->second;
  const std::string name = file->stem();
  const Imports::Visit visit(imports_, file, name, where);
  Module& module = store.emplace_back();
  module.path = logical_names_[file] = logical;
  session.modules[name].push_back(&module);
  theory.declared.insert(name);
  // A Require may stand inside a Section.
  std::vector<Assumed*> outer = std::exchange(session.section, {});
  read_file(*this, file, module);
  session.section = std::move(outer);
  finished_.emplace(file, &module);
  return module;
}

}  // namespace surd::coq

#include "read/imports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

namespace surd {
namespace {

namespace fs = std::filesystem;

std::string real_path(const fs::path& path) {
  std::error_code failure;
  const fs::path real = fs::canonical(path, failure);
  return (failure ? path : real).string();
}

/// A fault that has no place in the file itself gets that of the import.
SourcePtr load_import(const fs::path& path, const Location& where) {
  try {
    return load_source(path.string());
  } catch (const Error& error) {
    if (error.where().file) throw;
    throw Error(error.fault(), where, error.what());
  }
}

}  // namespace

Imports::Visit::Visit(Imports& imports, const SourcePtr& file, const std::string& name, const Location& where)
    : imports_(imports) {
  std::vector<Link>& chain = imports.chain_;
  const auto same = [&](const Link& link) { return link.file == file && link.name == name; };
  if (auto link = std::find_if(chain.begin(), chain.end(), same); link != chain.end()) {
    std::string cycle;
    for (; link != chain.end(); ++link) cycle += link->name + " -> ";
    throw Error(Fault::Input, where, fmt::format("the imports form a cycle: {}{}", cycle, name));
  }
  if (chain.size() > kMaxDepth) {
    throw Error(Fault::Limit, where, fmt::format("imports are nested more than {} deep", kMaxDepth));
  }
  chain.push_back({file, name});
}

Imports::Visit::~Visit() {
  std::vector<SourcePtr>& files = imports_.files_;
  const auto finished = std::find(files.begin() + 1, files.end(), imports_.chain_.back().file);
  if (finished != files.end()) std::rotate(finished, finished + 1, files.end());
  imports_.chain_.pop_back();
}

Imports::Imports(const SourcePtr& input, std::vector<std::string> include_folders)
    : include_folders_(std::move(include_folders)),
      files_{input},
      by_real_path_{{real_path(input->path()), input}} {}

SourcePtr Imports::find(const std::string& name, const Location& where) {
  std::vector<fs::path> folders{fs::path((where.file ? where.file : files_.front())->path()).parent_path()};
  folders.insert(folders.end(), include_folders_.begin(), include_folders_.end());
  for (const fs::path& folder : folders) {
    const fs::path path = folder / name;
    std::error_code ignored;
    if (fs::is_regular_file(path, ignored)) return load(path.string(), where);
  }
  return nullptr;
}

SourcePtr Imports::load(const std::string& path, const Location& where) {
  SourcePtr& file = by_real_path_[real_path(path)];
  if (!file) {
    file = load_import(path, where);
    files_.push_back(file);
  }
  return file;
}

}  // namespace surd

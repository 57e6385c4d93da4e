#include "read/coq/project_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/coq/lexer.hpp"

namespace surd::coq {
namespace {

/// Without comments, and without their quotes.
std::vector<std::string_view> project_words(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  std::vector<std::string_view> words;
  for (std::size_t at = text.find_first_not_of(kSpace); at < text.size();
       at = text.find_first_not_of(kSpace, at)) {
    const char first = text[at];
    const bool quoted = first == '"' || first == '\'';
    const std::size_t end = std::min(text.size(), quoted         ? text.find(first, at + 1)
                                                  : first == '#' ? text.find('\n', at)
                                                                 : text.find_first_of(" \t\r\n#", at));
    if (quoted) ++at;
    if (first != '#') words.push_back(text.substr(at, end - at));
    at = quoted ? end + 1 : end;
  }
  return words;
}

bool is_logical_name(std::string_view name) {
  for (std::size_t dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.')) {
    if (!is_identifier(name.substr(0, dot))) return false;
    name.remove_prefix(dot + 1);
  }
  return is_identifier(name);
}

}  // namespace

std::optional<ProjectFile> read_project_file(const std::filesystem::path& folder) {
  for (const char* name : {"_CoqProject", "_RocqProject"}) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(folder / name, ignored)) continue;
    ProjectFile project;
    try {
      const SourcePtr file = load_source((folder / name).string());
      project.generated = file->text().starts_with("# Written by surd");
      const std::vector<std::string_view> words = project_words(file->text());
      for (std::size_t i = 0; i < words.size(); ++i) {
        if (words[i] == "-arg") ++i;
        if (i >= words.size() || (words[i] != "-Q" && words[i] != "-R")) continue;
        if (i + 2 >= words.size())
          fail(file, words[i], fmt::format("{} needs a folder and a logical name", words[i]));
        const std::string_view prefix = words[i + 2];
        if (!prefix.empty() && !is_logical_name(prefix))
          fail(file, prefix, fmt::format("'{}' is not a logical name", prefix));
        project.mappings.push_back(
            {(folder / words[i + 1]).lexically_normal(), std::string(prefix), words[i] == "-R"});
        i += 2;
      }
    } catch (const Error& error) {
      project.fault = error;
    }
    return project;
  }
  return std::nullopt;
}

}  // namespace surd::coq

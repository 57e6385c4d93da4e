#include "read/coq/require.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace surd::coq {
namespace {

/// The module paths that an import lists from `from` on, without the filters in brackets.
std::vector<std::string_view> paths_in(const SourcePtr& file, const Sentence& sentence, std::size_t from) {
  std::vector<std::string_view> paths;
  std::size_t depth = 0;
  for (std::size_t i = from; i + 1 < sentence.tokens.size(); ++i) {
    if (sentence[i].opens()) ++depth;
    if (sentence[i].closes()) --depth;
    if (depth == 0 && sentence[i].is_word()) paths.push_back(sentence[i].text);
  }
  if (paths.empty() && !sentence[0].is("Include"))
    fail(file, sentence[from].text, "expected the name of a module");
  return paths;
}

std::string_view last_part(std::string_view path) {
  return path.substr(path.rfind('.') + 1);
}

void note_missing(std::vector<std::string>& missing, const std::string& path) {
  if (path.starts_with("Coq.") || path.starts_with("Stdlib.") || library_environment(last_part(path))) return;
  if (std::find(missing.begin(), missing.end(), path) == missing.end()) missing.push_back(path);
}

/// Imports a module that was read, or else the library at `path`.
void import_module(Blocks& blocks, const Module* module, std::string_view path, bool local) {
  if (module != nullptr) return blocks.import(module->exported, local);
  Environment unknown;
  unknown.open_ended = true;
  blocks.import(library_environment(last_part(path)).value_or(unknown), local);
}

}  // namespace

void run_require(Project& project, Blocks& blocks, Lexicon& lexicon, const SourcePtr& file,
                 const Sentence& sentence) {
  const std::string_view root = sentence[0].is("From") ? sentence[1].text : "";
  const std::size_t at = root.empty() ? 0 : 2;
  if (!root.empty() && sentence[at].is("Extra")) return;
  if (!sentence[at].is("Require")) fail(file, sentence[at].text, "expected 'Require'");
  const Token& mode = sentence[at + 1];
  const bool imports = mode.is_any({"Import", "Export"});
  for (const std::string_view path : paths_in(file, sentence, at + (imports ? 2 : 1))) {
    const Module* module = project.require(file, root, path);
    if (module != nullptr) {
      lexicon.merge(module->lexicon);
    } else {
      note_missing(project.session.missing,
                   root.empty() ? std::string(path) : fmt::format("{}.{}", root, path));
    }
    if (imports) import_module(blocks, module, path, mode.is("Import"));
  }
}

void run_import(const Session& session, Blocks& blocks, const SourcePtr& file, const Sentence& sentence) {
  for (const std::string_view path : paths_in(file, sentence, 1)) {
    const Module* known = finished_module(session.modules, path);
    if (sentence[0].is("Include") && known != nullptr) {
      blocks.include(*known);
    } else {
      import_module(blocks, known, path, sentence[0].is("Import"));
    }
  }
}

}  // namespace surd::coq

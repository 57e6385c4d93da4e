#include "read/coq/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/coq/blocks.hpp"
#include "read/coq/definition.hpp"
#include "read/coq/proofs.hpp"
#include "read/imports.hpp"

namespace surd {
namespace coq {
namespace {

/// One input and the files that it requires.
struct Project {
  Session session;
  Imports imports;
  Theory theory = {};
  std::deque<Module> store = {};
  std::map<SourcePtr, const Module*> finished = {};

  /// Reads `file` unless it has been read. `where` is the place that asks for it.
  const Module& load(const SourcePtr& file, const Location& where);
};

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

class FileReader {
 public:
  FileReader(Project& project, const SourcePtr& file, Module& module)
      : project_(project),
        file_(file),
        module_(module),
        blocks_(file, module, project.store, project.session.modules),
        proofs_(file) {}

  void read() {
    Splitter splitter(file_, module_.lexicon);
    while (const std::optional<Sentence> sentence = splitter.next()) {
      if (sentence->undone) continue;
      const Command command = command_of(*sentence);
      proofs_.follow(*sentence, command);
      if (command != Command::Unknown) run(*sentence, command);
    }
    proofs_.finish();
    blocks_.finish();
  }

 private:
  void run(const Sentence& sentence, Command command) {
    add_notations(sentence, command);
    switch (command) {
      case Command::Definition:
      case Command::Recursive: define(sentence, command); break;
      case Command::Let:
        if (blocks_.inside().empty()) return define(sentence, command);
        return declare(sentence, command);
      case Command::Scope: set_scope(sentence); break;
      case Command::Require: require(sentence); break;
      case Command::Import: import(sentence); break;
      case Command::Section: remember(blocks_.begin_section(sentence)); break;
      case Command::Module: remember(blocks_.begin_module(sentence)); break;
      case Command::End: blocks_.end(sentence); break;
      default: declare(sentence, command); break;
    }
  }

  void remember(std::string_view name) { project_.theory.declared.emplace(name); }

  void declare(const Sentence& sentence, Command command) {
    // A tactic is not a term, and what a Section assumes is gone where definitions are read.
    const bool hidden =
        command == Command::Tactic || ((command == Command::Variable || command == Command::Let) &&
                                       blocks_.inside().starts_with("Section"));
    for (const std::string_view name : declared_names(sentence, command)) {
      remember(name);
      if (!hidden) blocks_.declare(name, Opaque{sentence[0].text, place(file_, name)}, sentence.local);
    }
    if (command != Command::Inductive) return;
    for (const std::string& name : implied_names(sentence)) remember(name);
  }

  void add_notations(const Sentence& sentence, Command command) {
    for (const NotationText& notation : notations_of(sentence, command)) {
      module_.lexicon.learn(notation.terminals);
      if (!sentence[0].is("Reserved")) blocks_.declare_notation(notation, sentence.local);
      for (const std::string_view keyword : notation.terminals) {
        if (!is_identifier(keyword) || keyword == "_") continue;
        remember(keyword);
        // The keyword that starts a notation hides any name that is spelt like it.
        if (notation.key.starts_with(keyword) && blocks_.inside().empty()) {
          blocks_.declare(keyword, Opaque{"notation", place(file_, keyword)}, sentence.local);
        }
      }
    }
  }

  void define(const Sentence& sentence, Command command) {
    const std::vector<std::string_view> names = declared_names(sentence, command);
    if (names.empty() && !sentence[0].is("Equations")) {
      fail(file_, sentence[1].text, fmt::format("expected a name after '{}'", sentence[0].text));
    }
    const bool complete = has_body(sentence);
    for (const std::string_view name : names) {
      if (complete) blocks_.claim(name);  // A proof may be aborted and its name used again.
      const Entity entity = meaning(sentence, command, name);
      remember(name);
      blocks_.declare(name, entity, sentence.local || command == Command::Let);
      if (file_ != project_.imports.files().front()) continue;
      if (const auto* callable = std::get_if<Callable>(&entity))
        project_.theory.functions.push_back(callable->function);
      if (const auto* error = std::get_if<Error>(&entity)) {
        project_.theory.unreadable.push_back({blocks_.qualified(name), *error});
      }
    }
  }

  Entity meaning(const Sentence& sentence, Command command, std::string_view name) {
    const auto refusal = [&](const std::string& what) {
      return Error(Fault::Input, place(file_, name),
                   fmt::format("'{}' is {}, which is outside the subset that surd reads", name, what));
    };
    if (command == Command::Recursive || !sentence[1].is(name)) return refusal("recursive");
    if (!blocks_.inside().empty()) return refusal("inside " + blocks_.inside());
    if (sentence.program) return refusal("a Program definition");
    if (!has_body(sentence)) return refusal("defined by a proof");
    try {
      return read_definition(project_.session, file_, blocks_.visible(), sentence);
    } catch (const Error& error) {
      return error;
    }
  }

  void set_scope(const Sentence& sentence) {
    if (!sentence[1].is("Scope") || !sentence[2].is_word() || sentence.tokens.size() != 4) {
      fail(file_, sentence[1].text, fmt::format("expected '{} Scope', one name and '.'", sentence[0].text));
    }
    blocks_.set_scope(sentence[2].text, sentence[0].is("Open"), sentence.local);
  }

  void require(const Sentence& sentence) {
    const std::string_view root = sentence[0].is("From") ? sentence[1].text : "";
    const std::size_t at = root.empty() ? 0 : 2;
    if (!root.empty() && sentence[at].is("Extra")) return;
    if (!sentence[at].is("Require")) fail(file_, sentence[at].text, "expected 'Require'");
    const Token& mode = sentence[at + 1];
    const bool imports = mode.is_any({"Import", "Export"});
    for (const std::string_view path : paths_in(file_, sentence, at + (imports ? 2 : 1))) {
      const Module* module = root.empty() ? load(path) : nullptr;
      if (module != nullptr) module_.lexicon.merge(module->lexicon);
      if (module == nullptr)
        note_missing(root.empty() ? std::string(path) : fmt::format("{}.{}", root, path));
      if (imports) import(module, path, mode.is("Import"));
    }
  }

  /// The user's file that `path` names, or null.
  const Module* load(std::string_view path) {
    if (!is_identifier(path) || path == "SurdRules" || path == "SurdStack") return nullptr;
    // A file cannot require itself, so its own name means a library.
    if (path == file_->stem() && library_environment(path)) return nullptr;
    const Location where = place(file_, path);
    const SourcePtr file = project_.imports.find(fmt::format("{}.v", path), where);
    return file ? &project_.load(file, where) : nullptr;
  }

  void note_missing(const std::string& path) {
    std::vector<std::string>& missing = project_.session.missing;
    if (path.starts_with("Coq.") || path.starts_with("Stdlib.") || library_environment(last_part(path)))
      return;
    if (std::find(missing.begin(), missing.end(), path) == missing.end()) missing.push_back(path);
  }

  void import(const Sentence& sentence) {
    const Modules& modules = project_.session.modules;
    for (const std::string_view path : paths_in(file_, sentence, 1)) {
      const auto known = modules.find(last_part(path));
      import(known != modules.end() ? known->second.back() : nullptr, path, sentence[0].is("Import"));
    }
  }

  /// Imports a module that was read, or else the library at `path`.
  void import(const Module* module, std::string_view path, bool local) {
    if (module != nullptr) return blocks_.import(module->exported, local);
    Environment unknown;
    unknown.open_ended = true;
    blocks_.import(library_environment(last_part(path)).value_or(unknown), local);
  }

  Project& project_;
  const SourcePtr& file_;
  Module& module_;
  Blocks blocks_;
  Proofs proofs_;
};

const Module& Project::load(const SourcePtr& file, const Location& where) {
  if (const auto found = finished.find(file); found != finished.end()) return *found->second;
  const std::string name = file->stem();
  const Imports::Visit visit(imports, file, name, where);
  Module& module = store.emplace_back();
  session.modules[name].push_back(&module);
  theory.declared.insert(name);
  FileReader(*this, file, module).read();
  finished.emplace(file, &module);
  return module;
}

}  // namespace
}  // namespace coq

Theory read_coq(Terms& terms, const SourcePtr& file, const ReadOptions& options) {
  coq::Project project{{terms, options.limits}, {file, options.include_folders}};
  project.load(file, {file});
  project.theory.name = file->stem();
  project.theory.language = Language::Coq;
  project.theory.files = project.imports.files();
  return std::move(project.theory);
}

}  // namespace surd

#include "read/pvs/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <filesystem>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "read/imports.hpp"
#include "read/pvs/declare.hpp"
#include "read/pvs/library.hpp"
#include "read/pvs/parse.hpp"

namespace surd::pvs {
namespace {

namespace fs = std::filesystem;

/// The datatype that PVS generates the theory `name` from, or else `name`.
std::string_view generator_of(std::string_view name) {
  for (const std::string_view suffix :
       {"_adt", "_adt_map", "_adt_reduce", "_codt", "_codt_map", "_codt_coreduce"}) {
    if (name.ends_with(suffix)) return name.substr(0, name.size() - suffix.size());
  }
  return name;
}

std::set<fs::path> neighbours(const SourceFile& file) {
  std::set<fs::path> paths;
  std::error_code failure;
  for (fs::directory_iterator entry(fs::path(file.path()).parent_path() / ".", failure), end;
       !failure && entry != end; entry.increment(failure)) {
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

/// Reads one theory and, once each, the theories that it imports.
class Reader {
 public:
  Reader(Terms& terms, const SourcePtr& file, const ReadOptions& options)
      : terms_(terms),
        limits_(options.limits),
        whole_file_(options.whole_file),
        imports_(file, options.include_folders) {}

  Theory read() {
    read_library(prelude_source(), Distance::Prelude);
    read_library(libraries_source(), Distance::Library);
    const SourcePtr file = imports_.files().front();
    Unit* unit = unit_in(file, file->stem());
    if (unit == nullptr) unit = unit_in(file, files_[file.get()].syntax->modules.back().name.id);
    Theory& theory = theory_;
    theory.name = unit->module->name.id;
    elaborate(*unit, {}, theory);
    theory.files = imports_.files();
    for (const SourcePtr& each : theory.files) {
      for (const Module& module : parsed(each).syntax->modules) collect_names(module, theory.declared);
    }
    return std::move(theory);
  }

 private:
  struct Unit {
    SourcePtr file;
    const Module* module;
    const Scope* scope = nullptr;  ///< Set when the theory has been read to its end.
  };
  struct File {
    std::unique_ptr<const Syntax> syntax;
    std::map<std::string_view, Unit> units;
  };

  void read_library(const SourcePtr& source, Distance distance) {
    for (const Module& module : library_syntax_.emplace_back(parse(source))->modules) {
      Scope& scope = scopes_.emplace_back(entries_, source, module, distance);
      const Limits defaults;
      Theory definitions;
      Declarer declarer(terms_, scope, defaults, definitions);
      for (const Declaration& declaration : module.declarations) {
        if (declaration.kind == Declaration::Kind::Import) {
          scope.import(*libraries_.at(import_path(declaration.target.id)));
        }
        declarer.declare(declaration);
      }
      if (distance == Distance::Library) libraries_[import_path(module.name.id)] = &scope;
    }
  }

  File& parsed(const SourcePtr& source) {
    File& file = files_[source.get()];
    if (file.syntax) return file;
    file.syntax = parse(source, limits_);
    for (const Module& module : file.syntax->modules) {
      if (file.units.try_emplace(module.name.id, Unit{source, &module}).second) continue;
      throw Error(Fault::Input, {source, module.name.offset},
                  fmt::format("this file has a theory named '{}' already", module.name.id));
    }
    return file;
  }

  Unit* unit_in(const SourcePtr& source, std::string_view name) {
    std::map<std::string_view, Unit>& units = parsed(source).units;
    const auto found = units.find(name);
    return found == units.end() ? nullptr : &found->second;
  }

  /// In the importing file, in a file of that name, or in one that was read before.
  Unit* find(std::string_view name, const Location& where) {
    if (Unit* unit = unit_in(where.file, name)) return unit;
    if (const SourcePtr file = imports_.find(fmt::format("{}.pvs", name), where)) {
      if (Unit* unit = unit_in(file, name)) return unit;
    }
    for (const SourcePtr& file : imports_.files()) {
      if (Unit* unit = unit_in(file, name)) return unit;
    }
    return nullptr;
  }

  /// In any file beside the importing one.
  Unit* search_folder(std::string_view name, const Location& where) {
    for (const fs::path& path : neighbours(*where.file)) {
      if (!declares(path, name, limits_)) continue;
      if (const SourcePtr file = imports_.find(path.filename().string(), where)) return unit_in(file, name);
    }
    return nullptr;
  }

  void elaborate(Unit& unit, const Location& imported_at, Theory& definitions) {
    const Module& module = *unit.module;
    const Imports::Visit visit(imports_, unit.file, std::string(module.name.id), imported_at);
    Scope& scope = scopes_.emplace_back(entries_, unit.file, module, Distance::Imported);
    Declarer declarer(terms_, scope, limits_, definitions);
    for (const Declaration& formal : module.formals) {
      formal.kind == Declaration::Kind::Import ? follow(formal, scope) : declarer.formal(formal);
    }
    for (const Declaration& declaration : module.declarations) {
      declaration.kind == Declaration::Kind::Import ? follow(declaration, scope)
                                                    : declarer.declare(declaration);
    }
    unit.scope = &scope;
  }

  void follow(const Declaration& import, Scope& scope) {
    const Name& target = import.target;
    const std::string_view alias = import.names.empty() ? "" : import.names[0].id;
    const std::string_view library = target.qualifiers != nullptr ? target.qualifiers->library : "";
    const std::string path = fmt::format("{}{}{}", library, library.empty() ? "" : "@", target.id);
    const bool mapped = target.qualifiers != nullptr && !target.qualifiers->mappings.empty();
    if (const auto known = libraries_.find(path); known != libraries_.end() && !mapped) {
      scope.import(*known->second, alias);
    } else if (!library.empty() || mapped) {
      scope.import_unread(path, alias);
    } else if (!scope.has_theory(target.id)) {
      follow_own(target, alias, scope);
    }
  }

  void follow_own(const Name& target, std::string_view alias, Scope& scope) {
    const Location where = scope.place(target.offset);
    Unit* unit = find(target.id, where);
    if (unit == nullptr) unit = find(generator_of(target.id), where);
    if (unit == nullptr && is_prelude_theory(generator_of(target.id))) return;
    if (unit == nullptr) unit = search_folder(target.id, where);
    if (unit == nullptr) {
      // PVS also finds a library's theory by its bare name, once another import has brought it in.
      if (scope.has_unread()) return scope.import_unread(std::string(target.id), alias);
      throw Error(Fault::Input, where,
                  fmt::format("cannot find the theory '{0}'; put it in {0}.pvs, in this file's folder or in "
                              "one given with -I",
                              target.id));
    }
    if (unit->scope == nullptr) {
      Theory definitions;
      elaborate(*unit, where, whole_file_ && unit->file == imports_.files().front() ? theory_ : definitions);
    }
    scope.import(*unit->scope, alias);
  }

  Terms& terms_;
  const Limits& limits_;
  bool whole_file_;
  Theory theory_;
  Imports imports_;
  std::vector<std::unique_ptr<const Syntax>> library_syntax_;
  std::map<const SourceFile*, File> files_;
  Entries entries_;
  std::deque<Scope> scopes_;
  std::map<std::string, const Scope*> libraries_;
};

}  // namespace
}  // namespace surd::pvs

namespace surd {

Theory read_pvs(Terms& terms, const SourcePtr& file, const ReadOptions& options) {
  return pvs::Reader(terms, file, options).read();
}

}  // namespace surd

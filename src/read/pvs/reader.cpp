#include "read/pvs/reader.hpp"

#include <fmt/core.h>

#include <deque>
#include <map>
#include <memory>
#include <utility>

#include "read/imports.hpp"
#include "read/pvs/declare.hpp"
#include "read/pvs/library.hpp"
#include "read/pvs/parse.hpp"

namespace surd::pvs {
namespace {

/// The datatype that PVS generates the theory `name` from, or else `name`.
std::string_view generator_of(std::string_view name) {
  for (const std::string_view suffix :
       {"_adt", "_adt_map", "_adt_reduce", "_codt", "_codt_map", "_codt_coreduce"}) {
    if (name.ends_with(suffix)) return name.substr(0, name.size() - suffix.size());
  }
  return name;
}

/// Reads one theory and, once each, the theories that it imports.
class Reader {
 public:
  Reader(Terms& terms, const SourcePtr& file, const ReadOptions& options)
      : terms_(terms), limits_(options.limits), imports_(file, options.include_folders) {}

  Theory read() {
    read_library(prelude_source(), Distance::Prelude);
    read_library(libraries_source(), Distance::Library);
    const SourcePtr file = imports_.files().front();
    Unit* unit = unit_in(file, stem_of(*file));
    if (unit == nullptr) unit = unit_in(file, files_[file.get()].syntax->modules.back().name.id);
    Theory theory;
    theory.name = unit->module->name.id;
    elaborate(*unit, {}, theory);
    theory.files = imports_.files();
    for (const SourcePtr& each : theory.files) {
      for (const Module& module : parsed(each).syntax->modules) collect_names(module, theory.declared);
    }
    return theory;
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
    } else if (scope.has_alias(target.id)) {
      // It was imported where it got that name.
    } else if (const Scope* other = user_theory(target.id, scope.place(target.offset))) {
      scope.import(*other, alias);
    }
  }

  /// Null for a theory of the prelude.
  const Scope* user_theory(std::string_view name, const Location& where) {
    Unit* unit = find(name, where);
    if (unit == nullptr) unit = find(generator_of(name), where);
    if (unit == nullptr && is_prelude_theory(generator_of(name))) return nullptr;
    if (unit == nullptr) {
      throw Error(
          Fault::Input, where,
          fmt::format("cannot find the theory '{0}'; put it in {0}.pvs, in this file's folder or in one "
                      "given with -I",
                      name));
    }
    if (unit->scope == nullptr) {
      Theory definitions;
      elaborate(*unit, where, definitions);
    }
    return unit->scope;
  }

  Terms& terms_;
  const Limits& limits_;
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

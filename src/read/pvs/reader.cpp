#include "read/pvs/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <utility>

#include "read/pvs/declare.hpp"
#include "read/pvs/elaborator.hpp"
#include "read/pvs/finder.hpp"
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

bool declares_any(const Scope& scope, const Declaration& declaration) {
  const bool is_variable = declaration.kind == Declaration::Kind::Variable;
  return !is_variable && declaration.names.size() == 1 &&
         std::any_of(scope.entries().begin(), scope.entries().end(),
                     [&](const Entry& entry) { return entry.name.id == declaration.names[0].id; });
}

/// Enters the names of one theory and of all that it imports, then elaborates what its definitions reach.
class Reader {
 public:
  Reader(Terms& terms, const SourcePtr& file, const ReadOptions& options)
      : terms_(terms), options_(options), finder_(file, options) {}

  Theory read() {
    read_builtin(prelude_source(), Distance::Prelude);
    read_builtin(libraries_source(), Distance::Builtin);
    Unit& unit = finder_.input();
    theory_.name = unit.module->name.id;
    theory_.library = unit.library;
    theory_.uses_libraries = !unit.library.empty();
    const Scope& own = enter(unit, {});
    Elaborator elaborator(terms_, options_.limits);
    const std::string& own_library = options_.own_library.empty() ? unit.library : options_.own_library;
    if (options_.as_format_1 || options_.as_format_2) elaborator.read_as_format_2();
    if (options_.opaque) elaborator.admit_opaque(own_library);
    if (options_.recursion) elaborator.admit_recursion(own_library, options_.twins);
    for (const Scope& scope : scopes_) {
      if (options_.whole_file && &scope != &own && scope.place(0).file == unit.file)
        define(scope, elaborator);
    }
    define(own, elaborator);
    theory_.admits_opaque = options_.opaque;
    theory_.admits_recursion = elaborator.has_read_recursion();
    theory_.imports = elaborator.generic_theories();
    theory_.imports.erase(own.path());
    theory_.files = finder_.imports().files();
    for (const SourcePtr& file : theory_.files) {
      for (const Module& module : finder_.syntax(file).modules)
        collect_names(module, theory_.library.empty(), theory_.declared);
    }
    for (const Scope& scope : scopes_) {
      if (theory_.uses_libraries && !scope.is_builtin())
        collect_names(scope.module(), false, theory_.declared);
    }
    return std::move(theory_);
  }

 private:
  void read_builtin(const SourcePtr& source, Distance distance) {
    for (const Module& module : builtin_syntax_.emplace_back(parse(source))->modules) {
      const bool nasa = distance == Distance::Builtin && import_path(module.name.id) != module.name.id;
      Scope& scope =
          scopes_.emplace_back(entries_, source, module, distance, nasa ? std::string(kNasaLibrary) : "");
      for (const Declaration& declaration : module.declarations) {
        scope.advance();
        if (declaration.kind == Declaration::Kind::Import)
          scope.import(*builtin_.at(import_path(declaration.target.id)), declaration.target);
        declare(scope, declaration);
      }
      if (distance == Distance::Builtin) builtin_[scope.path()] = &scope;
    }
  }

  const Scope& enter(Unit& unit, const Location& imported_at) {
    if (unit.scope != nullptr) return *unit.scope;
    const Module& module = *unit.module;
    const Imports::Visit visit(finder_.imports(), unit.file, std::string(module.name.id), imported_at);
    Scope& scope = scopes_.emplace_back(entries_, unit.file, module, Distance::Imported, unit.library);
    if (!options_.as_format_1) scope.prefer_own_library();
    // What surd knows of a library theory means the same with and without the library.
    const auto known = builtin_.find(scope.path());
    if (known != builtin_.end() && !unit.library.empty()) scope.import(*known->second, module.name);
    for (const Declaration& formal : module.formals) {
      scope.advance();
      formal.kind == Declaration::Kind::Import ? follow(formal, unit, scope) : declare_formal(scope, formal);
    }
    for (const Declaration& declaration : module.declarations) {
      scope.advance();
      if (declaration.kind == Declaration::Kind::Import) {
        follow(declaration, unit, scope);
      } else if (known == builtin_.end() || unit.library.empty() ||
                 !declares_any(*known->second, declaration)) {
        declare(scope, declaration);
      }
    }
    return *(unit.scope = &scope);
  }

  void follow(const Declaration& import, const Unit& from, Scope& scope) {
    const Name& target = import.target;
    const std::string_view library = target.qualifiers != nullptr ? target.qualifiers->library : "";
    const std::string path = fmt::format("{}{}{}", library, library.empty() ? "" : "@", target.id);
    if (target.qualifiers != nullptr && !target.qualifiers->mappings.empty())
      return scope.import_unread(path);
    const Scope* found = library.empty() ? own(target, from, scope) : of_library(target, path, scope);
    if (found != nullptr) scope.import(*found, target, import.names.empty() ? "" : import.names[0].id);
  }

  const Scope* of_library(const Name& target, const std::string& path, Scope& scope) {
    const std::string_view library = target.qualifiers->library;
    const Location where = scope.place(target.offset);
    const auto known = builtin_.find(path);
    if (known == builtin_.end() && scope.library().empty()) theory_.uses_libraries = true;
    if (Unit* unit = finder_.in_library(library, generator_of(target.id))) return &enter(*unit, where);
    if (Unit* unit = generator_of(target.id) == target.id ? nullptr : finder_.in_library(library, target.id))
      return &enter(*unit, where);
    if (known != builtin_.end()) return known->second;
    if (finder_.has_library(library))
      throw Error(Fault::Input, where,
                  fmt::format("the library '{}' has no theory '{}'", library, target.id));
    if (!comes_with_pvs(library)) {
      throw Error(Fault::Input, where,
                  fmt::format("cannot find the library '{0}'; put the folder that holds {0}/ on "
                              "PVS_LIBRARY_PATH, or give it with -I",
                              library));
    }
    scope.import_unread(path);
    return nullptr;
  }

  const Scope* own(const Name& target, const Unit& from, Scope& scope) {
    if (const auto known = builtin_.find(std::string(target.id)); known != builtin_.end())
      return known->second;
    const Location where = scope.place(target.offset);
    // PVS also finds a library's theory by its bare name, once another import has brought it in.
    const Scope* imported = scope.theory(target.id);
    if (imported != nullptr &&
        (imported->name() != target.id || (from.library.empty() && !imported->library().empty())))
      return imported;
    Unit* unit = finder_.beside(from, target.id, where);
    if (unit == nullptr) unit = finder_.beside(from, generator_of(target.id), where);
    if (unit == nullptr && (imported != nullptr || is_prelude_theory(generator_of(target.id))))
      return imported;
    if (unit == nullptr) unit = finder_.search_beside(from, generator_of(target.id), where);
    if (unit != nullptr) return &enter(*unit, where);
    if (!scope.has_unread() && from.library.empty()) {
      throw Error(Fault::Input, where,
                  fmt::format("cannot find the theory '{0}'; put it in {0}.pvs, in this file's folder or in "
                              "one given with -I",
                              target.id));
    }
    scope.import_unread(std::string(target.id));
    return nullptr;
  }

  void define(const Scope& scope, Elaborator& elaborator) {
    for (const Entry& entry : scope.entries()) {
      if (entry.role != Entry::Role::Plain || entry.declaration->value == nullptr ||
          entry.name.id == kConversion)
        continue;
      try {
        theory_.functions.push_back(elaborator.function(entry));
      } catch (const Error& error) {
        theory_.unreadable.push_back({std::string(entry.name.id), error, scope.place(entry.name.offset)});
      }
    }
  }

  Terms& terms_;
  const ReadOptions& options_;
  Finder finder_;
  Theory theory_;
  std::vector<std::unique_ptr<const Syntax>> builtin_syntax_;
  Entries entries_;
  std::deque<Scope> scopes_;
  std::map<std::string, const Scope*> builtin_;
};

}  // namespace
}  // namespace surd::pvs

namespace surd {

Theory read_pvs(Terms& terms, const SourcePtr& file, const ReadOptions& options) {
  return pvs::Reader(terms, file, options).read();
}

}  // namespace surd

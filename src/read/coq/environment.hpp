#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/coq_form.hpp"
#include "core/theory.hpp"
#include "read/coq/grammar.hpp"
#include "read/coq/lexer.hpp"

namespace surd::coq {

struct Standard;
struct Macro;

/// A Variable or a Hypothesis of a Section.
struct Assumed {
  std::string_view name;
  Location where;
  const CoqType* type = nullptr;  ///< Null for a proof.
  std::string_view scope = {};
  std::vector<const Assumed*> needs = {};  ///< Those that its type speaks of.
  bool open = true;                        ///< Its Section has not ended.
};

/// A definition that was read.
struct Callable {
  const Function* function;
  /// For each parameter that it has in Coq, the scope that the argument is read in, or nothing.
  std::vector<std::string_view> scopes;
  /// Its first parameters. Those whose Section is open are not written in a call.
  std::vector<const Assumed*> assumed = {};
  bool inlined = false;  ///< A Let, or the test that a decider makes: a call is replaced by the body.
};

/// A type, or that of functions from `domains` to it.
struct Signature {
  const CoqType* result;
  std::vector<const CoqType*> domains = {};
};

struct TypeName {
  Signature signature;
  /// What Bind Scope gives it, for all who see the name.
  std::shared_ptr<std::string_view> scope = std::make_shared<std::string_view>();
};

struct Constructor {
  const CoqType* type;
  std::size_t index;
};

struct Projection {
  const CoqType* type;
  std::size_t field;
};

/// A name or a notation that is declared and has no meaning for surd.
struct Opaque {
  std::string_view keyword;  ///< The command that declares it.
  Location where;
};

/// What a name or a notation stands for. An Error is a definition that is unreadable.
using Entity = std::variant<const Standard*, Callable, TypeName, Constructor, Projection, const Assumed*,
                            const Macro*, Opaque, Error>;

/// The entity as a `Kind`; null if it is of another kind, or if there is none.
template <typename Kind>
const Kind* held(const std::optional<Entity>& entity) {
  return entity ? std::get_if<Kind>(&*entity) : nullptr;
}

template <typename Value>
using Table = std::map<std::string, Value, std::less<>>;

/// What is in sight at a place in a file, or what an Import brings into sight.
struct Environment {
  struct Scope {
    std::string name;
    bool open;
  };

  Table<Entity> names;
  Table<Table<Entity>> notations;  ///< By shape, then by scope.
  Table<GrammarRules> rules;       ///< The user's, by their first literal part.
  std::vector<Scope> scopes;       ///< The innermost is last.
  /// A library whose contents surd does not know is imported: it may pass on any standard name.
  bool open_ended = false;
  bool more_names = false;  ///< A library is imported that adds names, and nothing that surd would read.
  bool lenient = false;     ///< There are coercions, implicit arguments or notations that surd does not read.

  void set_scope(std::string_view name, bool open);
  /// Keeps an earlier rule for the same shape.
  void add_rule(const GrammarRule* rule);
  /// What `other` has shadows what is here.
  void import(const Environment& other);
};

/// A file, or a Module in one.
struct Module {
  std::string path;   ///< Its full name.
  Table<Entity> own;  ///< Reached as "module.name".
  Environment exported;
  Lexicon lexicon;
  bool open = false;  ///< A Module before its End: it qualifies names, but cannot be imported.
};

/// Modules by the last part of their name; of those that share it, the newest is last.
using Modules = Table<std::vector<const Module*>>;

/// The modules that a qualifier may stand for, the likeliest first.
std::vector<const Module*> modules_named(const Modules& modules, std::string_view qualifier);

/// The one to import or to give another name; or null.
const Module* finished_module(const Modules& modules, std::string_view path);

/// Where a declaration is made.
struct Home {
  SourcePtr file;      ///< Null in the standard library.
  std::string module;  ///< As in a CoqName.
  std::string prefix;  ///< "M.N." inside Modules.

  CoqName name(std::string_view base) const { return {file, module, prefix + std::string(base)}; }
};

}  // namespace surd::coq

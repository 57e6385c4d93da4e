#pragma once

#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/theory.hpp"
#include "read/coq/lexer.hpp"

namespace surd::coq {

struct Standard;

/// A definition that was read.
struct Callable {
  const Function* function;
  /// For each parameter, the scope that Coq reads its argument in, or nothing.
  std::vector<std::string_view> scopes;
};

/// A name or a notation that is declared and has no meaning for surd.
struct Opaque {
  std::string_view keyword;  ///< The command that declares it.
  Location where;
};

/// What a name or a notation stands for. A Type is an alias, an Error a definition that is unreadable.
using Entity = std::variant<const Standard*, Callable, Type, Opaque, Error>;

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
  std::vector<Scope> scopes;       ///< The innermost is last.
  /// A library whose contents surd does not know is imported: it may pass on any standard name.
  bool open_ended = false;

  void set_scope(std::string_view name, bool open);
  /// What `other` has shadows what is here.
  void import(const Environment& other);
};

/// A file, or a Module in one.
struct Module {
  Table<Entity> own;  ///< Reached as "module.name".
  Environment exported;
  Lexicon lexicon;
};

/// Modules by the last part of their name; of those that share it, the newest is last.
using Modules = Table<std::vector<const Module*>>;

}  // namespace surd::coq

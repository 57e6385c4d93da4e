#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/theory.hpp"
#include "read/pvs/syntax.hpp"

namespace surd::pvs {

class Scope;

/// One name of one declaration. What it means is worked out when it is first used.
struct Entry {
  /// A Value is a constant or a function; a Variable is declared by VAR.
  enum class Kind : std::uint8_t { Type, Variable, Value };
  enum class Role : std::uint8_t { Plain, Formal, Enumerator, OfDatatype };

  Kind kind = Kind::Value;
  Role role = Role::Plain;
  Name name;
  const Declaration* declaration = nullptr;
  /// Among its theory's parameters, or its enumeration's values. OfDatatype: how many arguments it takes.
  std::size_t index = 0;
  const Scope* scope = nullptr;
  std::size_t position = 0;  ///< Of its declaration in its theory.
};

/// The types and values of all theories of one reading, by name.
using Entries = std::unordered_map<std::string_view, std::vector<const Entry*>>;

/// Where a theory comes from. Of two declarations that both fit, PVS takes the one that is nearer.
enum class Distance : std::uint8_t { Bound, Here, Imported, OtherLibrary, Builtin, Prelude };

/// The names that one theory can use. Each has a position, and is visible after it.
class Scope {
 public:
  static constexpr std::size_t kEnd = SIZE_MAX;

  struct Import {
    const Scope* theory;
    const Name* target;  ///< As written, with its actuals.
    std::string_view alias;
    std::size_t position;
  };

  Scope(Entries& entries, SourcePtr file, const Module& module, Distance distance, std::string library);
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  std::string_view name() const { return module_.name.id; }
  /// What follows IMPORTING for it.
  std::string path() const;
  const Module& module() const { return module_; }
  const std::string& library() const { return library_; }
  /// Its text is surd's own.
  bool is_builtin() const { return distance_ >= Distance::Builtin; }
  /// Nowhere in a builtin theory, whose text the user does not have.
  Location place(std::size_t offset) const { return is_builtin() ? Location{} : Location{file_, offset}; }
  Error error(std::size_t offset, const std::string& message) const;
  /// "`what` outside the subset...", where `what` ends in "is" or "are".
  Error outside(std::size_t offset, std::string_view what) const;
  /// The same error, at a place in this theory.
  Error placed(const Error& error, std::size_t offset) const;

  /// Makes the theories of its own folder nearer than those of libraries, as they are in PVS.
  void prefer_own_library() { prefers_own_library_ = true; }
  /// Moves on to the next declaration.
  void advance() { ++position_; }
  void add(Entry entry);
  void import(const Scope& other, const Name& target, std::string_view alias = {});
  void import_unread(const std::string& theory);
  bool has_unread() const { return !unread_.empty(); }
  /// The imported theory that has this name or alias, if any.
  const Scope* theory(std::string_view name) const;

  const std::deque<Entry>& entries() const { return own_; }
  const std::vector<const Entry*>& formals() const { return formals_; }
  const std::vector<Import>& imports() const { return imports_; }
  /// Importing this theory brings in that one.
  bool passes_on(const Scope& other) const { return passed_on_.contains(&other); }

  /// Nearest first.
  std::vector<const Entry*> visible(Entry::Kind kind, const Name& name, std::size_t position) const;
  Distance distance(const Entry& entry) const;
  /// No other theory that was read declares a type or a value of this name.
  bool is_unique(const Entry& entry) const;
  Error ambiguous(const Name& name, const Entry& first, const Entry& second) const;
  /// `instead` says what else has that name, as in "is a type".
  Error unknown(const Name& name, std::string_view instead = {}) const;

 private:
  bool exports(std::string_view name) const;
  std::string hint(const Name& missing) const;
  bool is_named(const Scope& theory, std::string_view qualifier) const;

  Entries& entries_;
  SourcePtr file_;
  const Module& module_;
  Distance distance_;
  std::string library_;
  bool prefers_own_library_ = false;
  std::size_t position_ = 0;
  std::deque<Entry> own_;
  std::vector<const Entry*> formals_;
  Entries variables_;  ///< VAR declarations are not exported.
  std::vector<Import> imports_;
  std::unordered_map<const Scope*, std::size_t> imported_;  ///< With the position of the first import.
  std::unordered_set<const Scope*> passed_on_;
  std::string unread_;  ///< The first import, direct or not, that was not followed.
};

}  // namespace surd::pvs

#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/theory.hpp"
#include "read/pvs/shape.hpp"
#include "read/pvs/subtype.hpp"
#include "read/pvs/syntax.hpp"

namespace surd::pvs {

class Scope;

/// What one declaration says about one name. One that has no `error` and nothing to use either is opaque, and
/// is refused where it is used.
struct Entry {
  /// A Value is a constant or a function; a Variable is declared by VAR.
  enum class Kind : std::uint8_t { Type, Variable, Value };

  Kind kind = Kind::Value;
  std::string_view name;
  const Scope* scope = nullptr;
  bool is_formal = false;  ///< A parameter of its theory, which no other theory sees.
  std::vector<Shape> parameters;
  /// Written without parameters. It may still have some, through a type that is or may be a function type.
  bool may_be_constant = false;
  Shape shape;  ///< Of the type, the variable, or the value's result.
  std::optional<Error> error;

  SubtypePtr domain;           ///< The parameters, as parts.
  SubtypePtr subtype;          ///< Type, Variable.
  std::string_view type_text;  ///< Variable.
  const Function* function = nullptr;
  std::optional<Op> primitive;  ///< A Value that is an operator of the core.
};

/// The types and values of all theories of one reading, by name.
using Entries = std::unordered_map<std::string_view, std::vector<const Entry*>>;

/// Where a theory comes from. Of two declarations that both fit, PVS takes the one that is nearer.
enum class Distance : std::uint8_t { Here, Imported, Library, Prelude };

/// The names that one theory can use, as they stand after the declarations read so far.
class Scope {
 public:
  Scope(Entries& entries, SourcePtr file, const Module& module, Distance distance);
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  std::string_view name() const { return module_.name.id; }
  const Module& module() const { return module_; }
  bool is_library() const { return distance_ >= Distance::Library; }
  /// Nowhere in a library theory, whose text the user does not have.
  Location place(std::size_t offset) const { return is_library() ? Location{} : Location{file_, offset}; }
  Error error(std::size_t offset, const std::string& message) const;
  /// "`what` outside the subset...", where `what` ends in "is" or "are".
  Error outside(std::size_t offset, std::string_view what) const;

  void add(Entry entry);
  void import(const Scope& other, std::string_view alias = {});
  void import_unread(const std::string& theory, std::string_view alias = {});
  bool has_unread() const { return !unread_.empty(); }
  /// `name` is an alias, or a library theory that is imported already.
  bool has_theory(std::string_view name) const;

  /// Nearest first.
  std::vector<const Entry*> visible(Entry::Kind kind, const Name& name) const;
  Distance distance(const Entry& entry) const;
  /// The nearest of `candidates`, which are in the order of `visible`. Throws if there is none, or a tie.
  const Entry& nearest(const std::vector<const Entry*>& candidates, const Name& name) const;
  /// The function of that name that takes `argument`; null if there is none.
  const Entry* overload(const Name& name, Type argument) const;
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
  std::deque<Entry> own_;
  Entries variables_;                           ///< VAR declarations are not exported.
  std::unordered_set<std::string_view> ahead_;  ///< Types and values that are still to be declared.
  std::unordered_set<const Scope*> imported_;
  std::unordered_set<const Scope*> passed_on_;  ///< Those that a theory gets by importing this one.
  std::unordered_map<std::string_view, const Scope*> aliases_;  ///< Null for a theory that is not read.
  std::string unread_;  ///< The first import, direct or not, that was not followed.
};

}  // namespace surd::pvs

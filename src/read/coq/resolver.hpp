#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/coq/standard.hpp"
#include "read/coq/syntax.hpp"

namespace surd::coq {

/// What all the files of one reading share.
struct Session {
  Terms& terms;
  const Limits& limits;
  Modules modules = {};
  std::vector<std::string> missing = {};  ///< Required, and neither found nor well known.
  Table<Callable> library = {};           ///< Rmin and the like, once they are used.

  const Callable& library_function(const Standard& standard);
};

/// The scopes that a term is read in, before those that are open.
struct Scopes {
  std::string_view expected;  ///< Given by the term's position, such as being an argument of type R.
  const std::vector<std::string_view>* delimited = nullptr;  ///< By "%"; the innermost is first.

  /// The scopes of an operand in a position that gives it `scope`.
  Scopes operand(std::string_view scope = {}) const { return {scope, delimited}; }
};

struct Draft;

/// Finds what names, notations and types stand for at a place inside one definition. What has no meaning in
/// the subset is thrown as a located error.
class Resolver {
 public:
  Resolver(Session& session, SourcePtr file, const Environment& visible);

  /// Until `unbind`, `name` is `variable`; or a proof, if that is null.
  void bind(std::string_view name, const Draft* variable);
  std::size_t bound() const { return bound_.size(); }
  /// Ends the names that were bound since bound() was `mark`.
  void unbind(std::size_t mark);
  /// The local variable that a Name stands for, or null.
  const Draft* local(const Expr& name) const;

  /// What a Name stands for among the declared names; never an Opaque or an Error.
  Entity global(const Expr& name) const;
  /// The standard constructor that a Name stands for in a pattern, or null.
  const Standard* constructor(const Expr& name) const;
  /// The meaning of a Notation or a Number.
  const Standard& notation(const Expr& expr, Scopes scopes) const;
  /// The scopes inside a Delimit. They live as long as the resolver.
  Scopes delimit(const Expr& expr, Scopes scopes);

  /// Whether the term starts with the name of a type.
  bool is_type(const Expr& expr) const;
  /// Whether the term is Type or Set.
  bool is_sort(const Expr& expr) const;
  Type type(const Expr& expr, Scopes scopes = {kTypeScope});
  /// The scope that Coq reads a term of this type in. An alias has none.
  std::string_view scope_of_type(const Expr& type) const;

 private:
  bool is_local(const Expr& name) const;
  std::optional<Entity> find(std::string_view name) const;
  const Standard* standard(const Expr& expr) const;
  const Standard* notation_in(std::string_view scope, const Expr& expr) const;
  [[noreturn]] void unknown_name(const Expr& name) const;
  [[noreturn]] void unknown_notation(const Expr& expr) const;

  Session& session_;
  SourcePtr file_;
  const Environment& visible_;
  std::unordered_map<std::string_view, std::vector<const Draft*>> locals_;
  std::vector<std::string_view> bound_;
  std::set<std::vector<std::string_view>> delimited_;
};

/// Throws the error for a proposition, if `expr` is written with one of their operators.
void refuse_proposition(const SourcePtr& file, const Expr& expr);

}  // namespace surd::coq

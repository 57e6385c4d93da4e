#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "read/coq/session.hpp"

namespace surd::coq {

/// The scopes that a term is read in, before those that are open.
struct Scopes {
  /// A scope that "%" opens, and the text that it is in.
  using Delimiter = std::pair<std::string_view, const Source*>;

  std::string_view expected;  ///< Given by the term's position, such as being an argument of type R.
  const std::vector<Delimiter>* delimited = nullptr;  ///< The innermost is first.

  /// The scopes of an operand in a position that gives it `scope`.
  Scopes operand(std::string_view scope = {}) const { return {scope, delimited}; }
};

/// Finds what names, notations and types stand for at a place inside one declaration. What has no meaning in
/// the subset is thrown as a located error.
class Resolver {
 public:
  explicit Resolver(Session& session) : session_(session) {}

  // resolver.cpp
  /// Until `unbind`, `name` is `variable`; or a proof or a field that is passed over, if that is null.
  void bind(const Expr& name, const Draft* variable);
  std::size_t bound() const { return bound_.size(); }
  /// Ends the names that were bound since bound() was `mark`.
  void unbind(std::size_t mark);
  /// The local variable that a Name stands for, or null.
  const Draft* local(const Expr& name) const;
  /// What a Name stands for among the declared names; never an Opaque or an Error.
  Entity global(const Expr& name) const;
  /// The same, whatever it is; nothing for an unknown name or any other term.
  std::optional<Entity> find(const Expr& name) const;
  /// What a term that is not read, such as a proof, takes from the open Sections. Throws if that is not
  /// known.
  std::vector<const Assumed*> mentioned(const Expr& expr) const;

  // resolve_notation.cpp
  /// The term with the user's notations at its head written out. `scopes` become those of the result.
  const Expr& expand(const Expr& expr, Scopes& scopes);
  bool has_expanded() const { return expansions_ > 0; }
  /// The meaning of a Notation or a Number that `expand` has left.
  const Standard& notation(const Expr& expr, Scopes scopes) const;
  /// The scopes inside a Delimit. They live as long as the resolver.
  Scopes delimit(const Expr& expr, Scopes scopes);
  /// `function` applied to more arguments.
  const Expr& applied(const Expr& function, const std::vector<const Expr*>& arguments);
  const Expr& given(const Expr& where, const Draft* variable);

  // resolve_type.cpp
  /// Whether the term starts with the name of a type.
  bool is_type(const Expr& expr);
  /// Whether the term is Type or Set.
  bool is_sort(const Expr& expr) const;
  /// Whether the term is seen to be a proposition, so that what has it for a type is a proof.
  bool is_proposition(const Expr& expr);
  Signature signature(const Expr& expr, Scopes scopes = {kTypeScope});
  /// A type of data: not Prop, and not one of functions.
  const CoqType* type(const Expr& expr, Scopes scopes = {kTypeScope});
  /// The scope that Coq reads a term of this type in. An alias has none but what Bind Scope gives it.
  std::string_view scope_of_type(const Expr& type);

 private:
  struct Local {
    const Source* source;
    const Draft* variable;
  };

  const Local* local_entry(const Expr& name) const;
  std::optional<Entity> declared(const Expr& name) const;
  const Standard* standard(const Expr& expr) const;
  [[noreturn]] void unknown_name(const Expr& name) const;
  Entity meaning(const Expr& expr, Scopes scopes) const;
  const Expr& instantiate(const Expr& part, const Macro& macro, const std::vector<const Expr*>& arguments);

  Session& session_;
  std::unordered_map<std::string_view, std::vector<Local>> locals_;
  std::vector<std::string_view> bound_;
  std::set<std::vector<Scopes::Delimiter>> delimited_;
  ExprPool pool_;
  std::size_t expansions_ = 0;
};

/// The standard name that an entity is, or null.
const Standard* standard_in(const std::optional<Entity>& entity);

/// The scope that Coq reads an argument of an inferred type in.
std::string_view scope_of(const CoqType* type);

}  // namespace surd::coq

#pragma once

#include <string>
#include <vector>

#include "transform/proof.hpp"

namespace surd {

/// The names of a target term: one, or one for each part of a tuple.
struct Binding {
  std::vector<std::string> names;
  std::vector<bool> provisional;  ///< Made up, so a let of the source may replace it.
};

/// A function body or one arm of a branch in the target, with the lets that belong at its head.
struct Scope {
  Scope* parent = nullptr;
  Index path = 0;
  Term guard = nullptr;  ///< The literal that leads here, in the target's terms.
  Fact bridge;           ///< Its condition is the source's.
  std::unordered_map<Term, Binding> bindings;
  /// For an `if`, the scopes of its arms; for `and`, `or` and `implies`, that of the right side.
  std::unordered_map<Term, std::vector<const Scope*>> arms;
  TermSet evaluated;  ///< Radicands and divisors that are computed here, with or without a name.

  /// Gives a made-up name, or names, to a term that has none.
  void bind(Term term, std::vector<std::string> names);
  /// Gives a name of the source to a term that has none, or only a made-up one.
  void name(Term term, const std::string& text);
  /// Whether the term is a variable or a constant, has a name here, or is a part of one that does.
  bool has_name(Term term) const;
  /// Likewise, or it is computed here anyway.
  bool sees(Term term) const;
};

/// Whether the term is a variable or a constant, and so needs no name.
bool is_atom(Term term);

}  // namespace surd

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "read/coq/sentence.hpp"

namespace surd::coq {

/// What a sentence does, as far as its first words tell.
enum class Command {
  Unknown,  ///< A tactic, a bullet, or a mistake.
  Ignored,
  Definition,
  Recursive,   ///< Fixpoint and its kin.
  Let,         ///< A Definition that ends with its Section.
  Statement,   ///< Lemma, Goal and the like: a proof follows.
  Named,       ///< Example, Instance and the like: a body or a proof follows.
  Derived,     ///< Scheme, Coercion and the like: a name, and never a proof.
  MayProve,    ///< Add Morphism and the like: a proof may follow.
  Inductive,   ///< Records and classes too.
  Assumption,  ///< Axiom, Parameter.
  Variable,    ///< An assumption that ends with its Section.
  Tactic,      ///< Ltac.
  Notation,
  Scope,
  ScopeUse,  ///< Delimit Scope and Bind Scope.
  Require,
  Import,
  Section,
  Module,
  End,
  Proof,
  ProofEnd,
};

Command command_of(const Sentence& sentence);

/// Whether a declaration gives its body after ":=".
bool has_body(const Sentence& sentence);

/// Whether a Module sentence starts a block, as opposed to naming another module.
bool opens_module(const Sentence& sentence);

/// The names that the sentence declares and spells out: constructors, fields and mutual partners included.
std::vector<std::string_view> declared_names(const Sentence& sentence, Command command);

/// The names that Coq makes up for an inductive type or a record.
std::vector<std::string> implied_names(const Sentence& sentence);

/// The notation in a string, such as "x + y".
struct NotationText {
  std::string_view quoted;
  std::string key;  ///< "_ + _".
  std::vector<std::string_view> terminals;
  std::string_view scope;  ///< Empty if it has none.
  std::vector<std::string_view> variables = {};
};

/// The notations that a Notation or Infix sentence, or the "where" clause of another, declares or reserves.
std::vector<NotationText> notations_of(const Sentence& sentence, Command command);

}  // namespace surd::coq

#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/term.hpp"

namespace surd::pvs {

struct Subtype;
using SubtypePtr = std::shared_ptr<const Subtype>;

/// subtype ::= { x1: subtype, ..., xn: subtype | conjuncts }
///
/// With no part it is all of `base`, with one a subtype of that part, with several a dependent tuple type. A
/// function's parameter list is one too. Types share their parts; only `conditions` writes them out.
struct Subtype {
  struct Part {
    SubtypePtr type;
    Term variable = nullptr;  ///< Stands for the part in later parts and in the conjuncts. May be null.
  };

  Type base = nullptr;
  std::vector<Part> parts{};
  TermList conjuncts{};
  /// For `below(n)` and the like: values for the parameters of the type that is the only part.
  std::vector<std::pair<Term, Term>> arguments{};
  /// Where the user names a library type. The library's conditions have no place of their own, and get this.
  Location site{};
  std::uint64_t size = 1;  ///< Nodes when written out.
};

/// Adds what `type` says of `subject`, supertype first. Each call gives the lets in it new variables.
void conditions(Terms& terms, const Subtype& type, Term subject, TermList& into);

/// The operands of the conjunctions at the top of `term`, from left to right.
TermList conjuncts_of(Term term);

}  // namespace surd::pvs

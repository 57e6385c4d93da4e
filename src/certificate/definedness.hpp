#pragma once

#include <unordered_map>
#include <vector>

#include "core/theory.hpp"

namespace surd {

/// Something that must hold, where `path` holds, for a function to be defined. All terms are dags over its
/// parameters.
struct Condition {
  enum class Kind { Subtype, Radicand, Divisor, Call };

  Kind kind;
  TermList path;  ///< Literals `c = true` and `c = false`, outermost first.
  Term claim;
  const Location* place;
};

/// The weakest precondition of a function: its parameters' subtypes, then the conditions of its body in the
/// order of evaluation. `predicate` is their conjunction.
struct Domain {
  std::vector<Condition> conditions;
  const Function* predicate = nullptr;
};

/// The domains of source functions, read as partial functions.
class Definedness {
 public:
  /// Works out the domain of `function`, and of its callees, unless it is known.
  const Domain& add(Terms& terms, const Function* function);
  /// The domain of an added function; none for one that has no conditions.
  const Domain* of(const Function* function) const;
  /// The function whose domain a predicate states, or none.
  const Function* owner(const Function* predicate) const;

 private:
  std::unordered_map<const Function*, Domain> domains_;
  std::unordered_map<const Function*, const Function*> owners_;
};

/// `condition = true` or `condition = false`.
Term literal(Terms& terms, Term condition, bool value);

/// What the left operand of `and`, `or` or `implies` is where the right one counts.
inline bool opens_right_side(Op op) {
  return op != Op::Or;
}

}  // namespace surd

#pragma once

#include "transform/fitting.hpp"

namespace surd {

/// An expression down to its last branches, each of which has been given a value in its own scope.
struct Decision {
  Scope* scope = nullptr;
  const Location* place = nullptr;
  Term source = nullptr;
  Value value;                 ///< A last branch's value, or else the condition.
  std::vector<Decision> arms;  ///< None, or then and else.
};

/// One target term for all branches of a decision, and what it has to do with the source.
struct Joined {
  Term target = nullptr;
  std::vector<Hole> holes;  ///< The parts of the target; none if it is the source's exact value itself.
  Term result = nullptr;    ///< Stands for the target in the claims.
  Term subject = nullptr;   ///< Stands for the source.
  TermList claims;  ///< Side conditions, equations with the subject, and `shared` ones for a function.
  std::size_t side_conditions = 0;
  std::size_t shared = 0;
  Facts facts;  ///< The claims, of the target and the source.
};

/// Joins the branches of a value inside a function. The draft is in the decision's scope.
Value join_value(Draft& draft, const Decision& decision, const std::function<Use()>& use);

/// Joins the branches of a function's body. Radicands and divisors that came in as parameters are not
/// returned. `unfolding` says that the theorem's subject is the decision's source.
Joined join_result(Draft& draft, const Decision& decision, Fact unfolding);

/// The same for a recursive target, whose template is settled beforehand. One without holes means an exact
/// value.
Joined join_fixed_result(Draft& draft, const Decision& decision, const Shape& shape);

/// `base` with the number of the hole's value, if there are several, and the hole's suffix.
std::vector<std::string> hole_names(const std::string& base, const std::vector<Hole>& holes);

}  // namespace surd

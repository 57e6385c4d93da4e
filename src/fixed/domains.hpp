#pragma once

#include <unordered_map>
#include <vector>

#include "core/theory.hpp"

namespace surd::fixed {

/// For PVS functions, Boolean functions that say where they have a value: where their arguments have their
/// subtypes, and on the path taken no radicand is negative, no divisor is 0 and each call has a value.
/// Unlike the predicates of a certificate they are programs, which are defined everywhere, and they cover
/// the roots and quotients inside subtypes.
///
/// They have terms of their own, so what becomes of them does not depend on what else surd has done.
class Domains {
 public:
  Domains();

  Terms& terms() { return terms_; }
  /// None if the function has a value everywhere.
  const Function* predicate(const Function* function) { return own_predicate(copy(function)); }
  /// It is called for Op::IsInteger, which cannot be given a quotient. Its body means nothing.
  const Function* integer_test() const { return integer_test_; }

 private:
  Type copy(Type type);
  Term copy(Term term);
  const Function* copy(const Function* function);

  const Function* own_predicate(const Function* function);
  Term defined(Term term);
  Term own_condition(Term term);
  Term both(Term a, Term b);

  Terms terms_;
  Term true_;
  const Function* integer_test_ = nullptr;
  TermMap copies_;
  TermMap conditions_;
  std::unordered_map<const Function*, const Function*> functions_;
  std::unordered_map<const Function*, const Function*> predicates_;
};

}  // namespace surd::fixed

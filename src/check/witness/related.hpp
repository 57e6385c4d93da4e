#pragma once

#include "check/witness/obligation.hpp"
#include "check/witness/segment.hpp"

namespace surd::witness {

/// Any two states that are in a relation, as terms. Variables that agree are one term, and a variable that a
/// fact equates with an expression is that expression.
class RelatedStates {
 public:
  RelatedStates(Pool& pool, const Relation& relation) : pool_(pool), relation_(relation) {}

  /// The term for x or x'.
  Expr value(Expr leaf);
  /// The states of the programs, which write no primes.
  imp::Valuation source();
  imp::Valuation target();
  /// A formula of the witness, after some changes to each state.
  Expr after(Expr formula, const Bindings& target, const Bindings& source);

  /// Requires that the changed states are in the relation `next` where `guard` holds. What was so before, and
  /// is about nothing that changed, is not asked for. `place` names the new pair of locations.
  void require(Query& query, Expr guard, const Relation& next, const Bindings& target, const Bindings& source,
               const std::function<std::string()>& place);

  /// Adds the relation's facts as hypotheses, and for Detail::Whole the variables that were used.
  void complete(Query& query, Detail detail);

 private:
  Expr symbol(Expr leaf);
  /// That a fact is defined and true.
  Expr asserted(Expr fact, const Bindings& target, const Bindings& source);

  Pool& pool_;
  const Relation& relation_;

  std::unordered_map<Expr, Expr> values_;
  Exprs used_;
  imp::Facts spare_;  ///< Definitions that say more than the values of their variables do.
};

}  // namespace surd::witness

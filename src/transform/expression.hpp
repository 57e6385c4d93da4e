#pragma once

#include "transform/versions.hpp"

namespace surd {

/// Walks a source function's body, and gives each expression its value in the target.
class Translator {
 public:
  Translator(Draft& draft, Versions& versions) : draft_(draft), terms_(draft.terms), versions_(versions) {}

  void assign(Term variable, Value value) { variables_[variable] = std::move(value); }
  /// Goes through lets and branches down to the expressions that give the value.
  Decision decide(Term term);

 private:
  Value evaluate(Term term, const std::function<Use()>& use = {});
  Value operate(Term term);
  Value opaque_argument(Term term);
  Value short_circuit(Term term);
  Value guarded_root(const Value& radicand);
  Value guarded_quotient(const Value& dividend, const Value& divisor);
  Value guard(Versions::Guard which, const Value& operand);
  void bind(Term let);
  void name(const Value& value, const std::string& text);
  void add_roots(const Value& value, TermList& into) const;

  Draft& draft_;
  Terms& terms_;
  Versions& versions_;
  std::unordered_map<Term, Value> variables_;
};

}  // namespace surd

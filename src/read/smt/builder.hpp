#pragma once

#include <map>
#include <optional>

#include "core/script.hpp"

namespace surd::smt {

/// Builds the terms of a script within the limits. It works out arithmetic on constants, so that a quotient
/// by a constant is a product with a fraction, and not a quotient at all.
class Builder {
 public:
  Builder(Terms& store, Script& script, const Limits& limits);

  Term constant(const mpq_class& value);
  /// 12, 0.5, -1/3 or 1e3.
  Term literal(std::string_view text);
  std::optional<mpq_class> value(Term term) const;
  Term make(Op op, TermList args);
  /// The exponent is a natural number or one half.
  Term power(Term base, Term exponent);
  /// Throws if the term is too tall, or if there are too many.
  Term checked(Term term) const;

  Terms& terms;
  Location where;  ///< For errors.

 private:
  mpq_class literal_value(Term term) const;
  std::optional<mpq_class> worked_out(Op op, const TermList& args) const;

  Script& script_;
  const Limits& limits_;
  std::size_t most_terms_;
  std::map<mpq_class, Term> fractions_;
};

}  // namespace surd::smt

#pragma once

#include <cstdint>

#include "read/smt/builder.hpp"

namespace surd::smt {

/// A set of signs, as bits.
using Signs = std::uint8_t;
constexpr Signs kBelow = 1;
constexpr Signs kAt = 2;
constexpr Signs kAbove = 4;
constexpr Signs kAnywhere = kBelow | kAt | kAbove;

/// The comparison with 0 that holds for just these signs, which are neither none nor all.
Op relation_for(Signs signs);

/// An exact term has one of these signs.
struct SignFact {
  Term subject;
  Signs signs;
};

/// What the exact comparisons among the conjuncts of a formula say about signs.
std::vector<SignFact> sign_facts(Builder& builder, Term formula);

/// The signs that terms can have where some facts hold. Roots and quotients are 0 outside their domains.
class SignTable {
 public:
  explicit SignTable(const Builder& builder) : builder_(&builder) {}

  /// Before the first question.
  void add(const SignFact& fact);
  /// Never none: where the facts contradict each other, every answer is right.
  Signs of(Term term);

 private:
  Signs by_operator(Term term);

  const Builder* builder_;
  std::unordered_map<Term, Signs> facts_;
  std::unordered_map<Term, Signs> known_;
};

}  // namespace surd::smt

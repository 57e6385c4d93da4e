#pragma once

#include <cstdint>
#include <optional>

#include "certificate/rules.hpp"

namespace surd {

/// A set of signs, as bits.
using SignSet = std::uint8_t;
constexpr SignSet kNegative = 1;
constexpr SignSet kZero = 2;
constexpr SignSet kPositive = 4;
constexpr SignSet kNonNegative = kZero | kPositive;
constexpr SignSet kNonPositive = kZero | kNegative;
constexpr SignSet kNonZero = kNegative | kPositive;
constexpr SignSet kAnySign = kNegative | kZero | kPositive;

inline bool within(SignSet signs, SignSet allowed) {
  return (signs & ~allowed) == 0;
}

/// The signs of the negated numbers.
SignSet mirrored(SignSet signs);
/// The signs of x - y for which a comparison of x with y holds.
SignSet signs_of(Op comparison);
/// The comparison that holds for just these signs of x - y; they are neither none nor all.
Op comparison_for(SignSet signs);
/// For a fact `t > 0`, `t /= 0` and so on: the signs that it leaves to t.
std::optional<SignSet> stated_signs(Term fact);

/// The signs that `term` can have where the hypotheses hold, judged by the signs of the variables alone.
SignSet possible_signs(const TermList& variables, const TermList& hypotheses, Term term);

/// Whether the signs of a lemma's variables decide its conclusion wherever they allow its hypotheses.
bool follows_by_signs(const Lemma& lemma);

/// Whether a lemma about x and y holds by the three ways to order them.
bool follows_by_order(const Lemma& lemma);

}  // namespace surd

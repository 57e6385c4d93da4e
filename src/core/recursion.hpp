#pragma once

#include "core/theory.hpp"

namespace surd {

// A recursive function has a counter n: a real that its preconditions make a natural number, or a nat. It
// calls itself only on n - 1, or on pred n. Where a real counter is negative, nothing is known of the
// function's value.

/// The counter among a recursive function's parameters, or among the arguments of a call.
Term counter_in(const Function& function, const TermList& arguments);
inline Term counter_of(const Function& function) {
  return counter_in(function, function.parameters);
}

/// Whether a dag is `counter` - 1, or pred `counter`.
bool is_predecessor(Term term, Term counter);

/// The fact under which a counter has a predecessor to recur on: `n >= 0`, or `(n = 0) = false` for a nat.
Term descends(Terms& terms, Term counter);

/// 0, or 1 if the function's preconditions leave that out.
int least_count(Terms& terms, const Function& function);

/// Throws an unsupported error at a call of the function in its own body that is not on the predecessor, or
/// that the tests on the counter do not rule out where that is `least`.
void require_descent(Terms& terms, const Function& function, int least);

/// Defines a function whose body calls `stand_in` for itself. The leading parameters that the stand-in lacks
/// are passed on as they are.
const Function* define_recursive(Terms& terms, Function function, const Function* stand_in);

}  // namespace surd

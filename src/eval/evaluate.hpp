#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/theory.hpp"
#include "eval/value.hpp"

namespace surd {

/// Values for the free variables of a term.
using Assignment = std::unordered_map<Term, Value>;

/// A comparison of two reals that was executed.
struct Comparison {
  Term test = nullptr;
  Location where;  ///< The innermost place around it, or else around the call that led to it.
  bool outcome = false;
};

/// Comparisons in the order of their execution, without those of preconditions. A shared subterm, or a call
/// that is repeated on the same arguments, is executed once.
using Trace = std::vector<Comparison>;

/// The position of the first comparison that two runs of one program decide differently. Up to there, both
/// executed the same ones.
std::optional<std::size_t> first_difference(const Trace& a, const Trace& b);

struct Outcome {
  std::optional<Value> value;  ///< Empty if the program is undefined; then the rest says where and why.
  Location where;
  std::string reason;
};

/// Exact evaluation. In Coq a root of a negative number and a quotient by zero are 0, and preconditions do
/// not count. In PVS the program is undefined there, and where a precondition of `function` or of a call
/// fails. Lets, tuples and arguments are strict; if, and, or and implies are lazy. A Stack takes a root only
/// if one of its pairs uses it.
///
/// Appends to `trace` if there is one. Throws Fault::Limit if the computation outgrows half a gigabyte or the
/// limits of Real, and std::invalid_argument if a value is missing or of the wrong type.
Outcome evaluate(const Function& function, const std::vector<Value>& arguments, Language language,
                 Trace* trace = nullptr);
Outcome evaluate(Term term, const Assignment& assignment, Language language, Trace* trace = nullptr);

/// Evaluation in binary floating point with `precision` bits, from 2 to 1,000,000 (else an input error).
/// Each input, literal and operation is rounded to nearest; a quotient of two literals is one literal, and a
/// power is a row of products. Subnormals, infinities and NaN are those of IEEE 754, with the exponent range
/// of its narrowest format that has as many bits: 24 is float and 53 is double. Nothing is undefined.
RoundedValue evaluate_rounded(const Function& function, const std::vector<Value>& arguments, long precision,
                              Trace* trace = nullptr);
RoundedValue evaluate_rounded(Term term, const Assignment& assignment, long precision,
                              Trace* trace = nullptr);

}  // namespace surd

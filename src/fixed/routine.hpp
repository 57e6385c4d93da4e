#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fixed/exact.hpp"
#include "fixed/filter.hpp"
#include "fixed/lowering.hpp"
#include "fixed/scalars.hpp"

namespace surd::fixed {

/// What the user promises about a real input, beyond its type.
struct Promise {
  struct Between {
    double low;
    double high;
  };
  /// A multiple of 2^-fraction_bits, at least -2^integer_bits and below 2^integer_bits.
  struct FixedPoint {
    int integer_bits;
    int fraction_bits;
  };

  std::optional<Between> between;
  std::optional<double> smallest;  ///< Of its magnitude, unless it is 0.
  std::optional<FixedPoint> fixed_point;
};

/// All that has to be printed for a function.
struct Routine {
  const Function* source = nullptr;
  std::vector<Scalar> inputs;
  std::vector<Promise> promises;
  std::vector<Range> ranges;
  std::vector<Scalar> results;
  Filter filter;
  Exact exact;

  /// Its result is one Boolean.
  bool is_test() const { return source->body->type->is_bool(); }
};

/// Throws the limit that planning would reach when it expands the source's calls, at a fraction of the cost.
void require_small(const Function* function, const Catalogue& catalogue);

/// `predicate` is the function's domain, if it has one, and `promises` has an entry for each input. An error
/// has no place, and its message is the end of a sentence about the function.
Routine plan_routine(const Function* function, const Function* predicate, std::vector<Promise> promises,
                     const Catalogue& catalogue);

}  // namespace surd::fixed

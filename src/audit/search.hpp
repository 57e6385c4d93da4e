#pragma once

#include <optional>

#include "audit/model.hpp"
#include "audit/options.hpp"
#include "eval/evaluate.hpp"

namespace surd {

/// Doubles on which a function is defined, and takes another branch in double arithmetic.
struct Divergence {
  Arguments input;
  Location where;  ///< The first test that is decided differently.
  Value exact;
  RoundedValue rounded;
  /// A Boolean of the result differs, or a number does by more than one part in a million.
  bool changes_result;
};

/// Walks over inputs of the function's types, from `start` if there is one, and bisects between neighbours
/// that take different branches. The seed alone decides the outcome, unless the time is up first.
std::optional<Divergence> find_divergence(const Function& function, const Arguments* start,
                                          const AuditOptions& options);

}  // namespace surd

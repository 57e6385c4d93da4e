#pragma once

#include <unordered_map>

#include "core/theory.hpp"

namespace surd::solver_output {

/// Brings exact functions down to what solvers have: real and Boolean dags, with no tuple and no power. A
/// test on a Sign, a Pick or a Stack becomes a Boolean combination of comparisons, not arithmetic on signs.
class Lowering {
 public:
  Lowering(Terms& terms, bool inlines) : terms_(terms), inlines_(inlines) {}

  /// A function for each real or Boolean part of the result, each with a parameter for each such part of the
  /// parameters. A parameter that is no tuple stays the same variable.
  const std::vector<const Function*>& parts(const Function* function);

 private:
  class Body;

  Terms& terms_;
  bool inlines_;
  std::unordered_map<const Function*, std::vector<const Function*>> parts_;
};

/// By squaring.
Term power_as_product(Terms& terms, Term base, std::uint32_t exponent);

}  // namespace surd::solver_output

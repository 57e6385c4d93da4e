#pragma once

#include <cstdint>

#include "random/program.hpp"

namespace surd::random {

struct GeneratorOptions {
  int size = 14;  ///< Roughly the nodes of one body.
  /// Bounds on the Measure of every function. Five programs in six keep to 3 roots even if more are allowed.
  std::size_t roots = 5;
  std::size_t degree = 12;
  unsigned clash_percent = 60;  ///< Of programs, those with awkward names.
  /// Of PVS programs, those that are defined on all arguments of the right subtypes. Coq programs are so
  /// a third as often.
  unsigned safe_percent = 85;
};

/// One to five definitions, of which the last is usually Boolean. The same seed gives the same program.
Program generate(std::uint64_t seed, Language language, const GeneratorOptions& options = {});

}  // namespace surd::random

#pragma once

#include "certificate/certificate.hpp"

namespace surd {

/// What a target costs. Counts stop growing at kVeryMany.
struct Measures {
  static constexpr std::uint64_t kVeryMany = 1'000'000'000;

  std::uint64_t roots = 0;       ///< The most that meet in one of its templates or tests.
  std::uint64_t sign_tests = 0;  ///< Comparisons and signs in its body and in the operators that it calls.
  /// A bound on the degree, in its parameters, of the polynomials that it and all its callees test.
  std::uint64_t degree = 0;
  std::uint64_t size = 0;  ///< Nodes of its body as it is written.
};

/// For each theorem's target.
std::vector<Measures> measure(const Certificate& certificate);

}  // namespace surd

#pragma once

#include <vector>

#include "certificate/certificate.hpp"

namespace surd {

/// A test of the source whose outcome depends on an opaque value, so that no rewriting makes it exact.
struct InexactTest {
  const Function* definition;
  Location place;
  const Function* opaque;  ///< One of those that it depends on.

  /// One line for the user, with the place.
  std::string message() const;
};

/// Those that the certificate's source functions reach, each once.
std::vector<InexactTest> inexact_tests(const Certificate& certificate);

}  // namespace surd

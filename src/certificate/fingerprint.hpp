#pragma once

#include <string>
#include <vector>

#include "core/theory.hpp"

namespace surd {

/// A hash of a source function that ignores comments, layout and the names of variables. It shows edits to
/// functions that no step unfolds; no proof rests on it.
struct Fingerprint {
  std::string name;
  std::string hash;

  bool operator==(const Fingerprint&) const = default;
};

/// One for each nameable function.
std::vector<Fingerprint> fingerprints(const Theory& source);

/// Makes unreadable the definitions that an earlier surd, which found only `expected`, passed over.
void forget_newly_read(Theory& source, const std::vector<Fingerprint>& expected);

/// Throws Fault::Rejected, at the first definition that differs, unless the source has these fingerprints.
void require_fingerprints(const Theory& source, const std::vector<Fingerprint>& expected);

}  // namespace surd

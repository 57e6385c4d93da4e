#pragma once

#include "check/bundle.hpp"
#include "core/file.hpp"

namespace surd {

/// The outputs of a certificate, as far as they were found to be what surd writes for it.
struct Confirmation {
  std::vector<std::vector<TextFile>> files;  ///< For each of the bundle's `outputs`, as the folder has them.
  std::vector<bool> plain;                   ///< For each of its `plain` outputs, whether it was compared.
};

/// Replays a certificate, writes its outputs again and compares the folder's files with them. Throws
/// Fault::Rejected at the first thing that does not hold.
Confirmation confirm_bundle(Terms& terms, const Bundle& bundle);

}  // namespace surd

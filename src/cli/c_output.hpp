#pragma once

#include <string>
#include <vector>

#include "certificate/format.hpp"
#include "core/file.hpp"

namespace surd {

struct COptions {};

struct COutput {
  PlainOutput record;
  std::vector<TextFile> files;
  std::string summary;  ///< Lines for the user.
};

/// The header and the source for the definitions in `wanted`.
COutput c_output(Terms& terms, const Certificate& certificate, const std::vector<const Function*>& wanted,
                 const COptions& options);

}  // namespace surd

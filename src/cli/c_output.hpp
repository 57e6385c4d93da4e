#pragma once

#include <string>
#include <vector>

#include "certificate/format.hpp"
#include "cli/c_options.hpp"
#include "core/file.hpp"
#include "emitters/c/facts.hpp"

namespace surd {

struct COutput {
  PlainOutput record;
  std::vector<TextFile> files;
  std::vector<c::Facts> functions;
  std::string summary;  ///< Lines for the user.
};

/// The header and the source for the definitions in `wanted`.
COutput c_output(Terms& terms, const Certificate& certificate, const std::vector<const Function*>& wanted,
                 const COptions& options);

/// The output that a certificate records, made again. Throws Fault::Rejected if the record does not fit it.
COutput recorded_c_output(Terms& terms, const Certificate& certificate, const PlainOutput& record);

}  // namespace surd

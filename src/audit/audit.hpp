#pragma once

#include <string>
#include <vector>

#include "audit/options.hpp"
#include "certificate/format.hpp"
#include "emitters/audit/report.hpp"
#include "emitters/c/facts.hpp"

namespace surd {

/// A certificate that has passed replay, and the files around it.
struct AuditSubject {
  std::string path;
  Certificate certificate;
  /// The source functions to audit, with all that they call.
  std::vector<const Function*> functions;
  /// Each output and the file with its definitions.
  std::vector<std::pair<OutputRecord, SourcePtr>> outputs;
  bool outputs_checked = false;  ///< They were read again and compared with the certificate.
  std::string obstacle;          ///< Why the source could not be transformed; then there are no theorems.
  std::vector<c::Facts> c_functions{};
  std::string c_obstacle{};              ///< Why the source has no C.
  std::vector<std::string> c_changed{};  ///< Files of a certificate's C that are not as surd writes them.
};

AuditReport audit(Terms& terms, const AuditSubject& subject, const AuditOptions& options);

}  // namespace surd

#pragma once

#include "cli/commands.hpp"
#include "read/format.hpp"

namespace surd {

/// What `surd transform` has read, and what it is to write.
struct TransformInput {
  Format format = Format::Pvs;
  std::string stem;                  ///< Of the user's own name for the file.
  std::vector<std::string> outputs;  ///< As --to names them.
  Theory theory;
  std::vector<const Function*> wanted;
  std::optional<Script> script;

  bool writes(std::string_view output) const;
};

/// A letf program that is to go to PVS is translated first, and the theory is then that translation.
TransformInput read_input(Terms& terms, SourcePtr file, const TransformRequest& request, std::ostream& err);

}  // namespace surd

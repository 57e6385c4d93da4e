#include "cli/witness_commands.hpp"

namespace surd {

bool is_program(const std::string& path) {
  return path.ends_with(".imp");
}

bool is_witness(const std::string& /*path*/) {
  return false;
}

Status check_witness_command(const CheckRequest& /*request*/, Streams /*streams*/) {
  throw Error(Fault::Input, {}, "this surd does not read witnesses");
}

Status audit_witness_command(const AuditRequest& /*request*/, Streams /*streams*/) {
  throw Error(Fault::Input, {}, "this surd does not read witnesses");
}

Status eval_program_command(const EvalRequest& /*request*/, Streams /*streams*/) {
  throw Error(Fault::Input, {}, "this surd does not read programs");
}

}  // namespace surd

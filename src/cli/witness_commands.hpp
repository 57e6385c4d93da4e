#pragma once

#include "cli/commands.hpp"

namespace surd {

// The commands on programs with loops.

/// The path is that of an .imp program.
bool is_program(const std::string& path);
/// The file is a certificate that holds a witness. False for one that cannot be read.
bool is_witness(const std::string& path);

Status check_witness_command(const CheckRequest& request, Streams streams);
Status audit_witness_command(const AuditRequest& request, Streams streams);
Status eval_program_command(const EvalRequest& request, Streams streams);

}  // namespace surd

#pragma once

#include <CLI/CLI.hpp>

#include "cli/commands.hpp"
#include "cli/optimize_command.hpp"

namespace surd {

// The arguments and the help text of each command.

void add_reading(CLI::App& command, ReadOptions& reading);
void add_c_options(CLI::App& command, COptions& options);

CLI::App* add_transform(CLI::App& app, TransformRequest& request);
CLI::App* add_check(CLI::App& app, CheckRequest& request);
CLI::App* add_audit(CLI::App& app, AuditRequest& request);
CLI::App* add_eval(CLI::App& app, EvalRequest& request);
CLI::App* add_optimize(CLI::App& app, OptimizeRequest& request);

}  // namespace surd

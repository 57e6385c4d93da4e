#include "cli/options.hpp"

namespace surd {

CLI::App* add_check(CLI::App& app, CheckRequest& request) {
  CLI::App& command =
      *app.add_subcommand("check", "Check a certificate or a witness against its source and outputs");
  command.add_option("CERT", request.file, "A .cert.json file, in its output folder")->required();
  command
      .add_option("--with", request.with,
                  "The checkers (replay always runs); for a witness, z3 (the default) or cvc5")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"replay", "coq", "pvs", "z3", "cvc5"}));
  command.add_option("--source", request.source, "The original source (default: its copy beside CERT)")
      ->type_name("FILE");
  command.add_option("--time-limit", request.time_limit, "For each run of a prover or a solver")
      ->capture_default_str()
      ->type_name("SECONDS");
  add_reading(command, request.reading);
  command.footer("Example: surd check out/cd2d.cert.json --source cd2d.pvs --with coq,pvs");
  return &command;
}

}  // namespace surd

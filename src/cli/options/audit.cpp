#include "cli/options.hpp"

namespace surd {

CLI::App* add_audit(CLI::App& app, AuditRequest& request) {
  CLI::App& command =
      *app.add_subcommand("audit", "List every proof obligation, what settles it and what is trusted");
  command.add_option("FILE", request.file, "A .pvs, .v, .letf or .imp file, or a .cert.json")->required();
  command.add_flag("--json", request.json, "Print JSON instead of tables");
  command.add_option("--html", request.page, "Also write the report as one offline page")->type_name("FILE");
  command.add_option("--save-queries", request.query_folder, "Keep the SMT-LIB queries")->type_name("DIR");
  command.add_option("--only", request.only, "Of a source: audit these definitions and what they call")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("NAME,...");
  command.add_option("--source", request.source, "Of a certificate: read this, not the copy beside it")
      ->type_name("FILE");
  command
      .add_option("--time-limit", request.time_limit, "For each solver on each obligation, and each search")
      ->capture_default_str()
      ->check(CLI::Range(1, 1'000'000))
      ->type_name("SECONDS");
  command.add_option("--seed", request.seed, "Of the search for inputs that doubles get wrong")
      ->capture_default_str();
  add_c_options(command, request.c);
  add_reading(command, request.reading);
  command.footer("Example: surd audit cd2d.pvs --html cd2d.html");
  return &command;
}

}  // namespace surd

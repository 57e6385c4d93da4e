#include "cli/options.hpp"

namespace surd {

CLI::App* add_optimize(CLI::App& app, OptimizeRequest& request) {
  CLI::App& command =
      *app.add_subcommand("optimize", "Optimise a program with loops, and write a witness of it");
  command.add_option("FILE", request.file, "An .imp file")->required();
  command.add_option("-o", request.folder, "The output folder (default: the current one)")->type_name("DIR");
  std::string names;
  for (const flow::PassInfo& pass : flow::all_passes())
    names += std::string(names.empty() ? "" : ", ") + pass.name;
  command
      .add_option("--passes", request.options.passes,
                  "In order, of " + names + "\n(default: " + CLI::detail::join(flow::default_passes()) + ")")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("NAME,...");
  command.add_option("--tile-size", request.options.tile_size, "Rounds along each side of a tile")
      ->capture_default_str()
      ->check(CLI::Range(2, 1'000'000));
  command.add_flag("--separate", request.separate, "Keep a witness for each pass, instead of composing them");
  command.add_flag("--check", request.check, "Check the witness with z3");
  command.add_option("--time-limit", request.time_limit, "For each run of the solver")
      ->capture_default_str()
      ->type_name("SECONDS");
  Limits& limits = request.options.limits;
  const auto limit = [&](const char* name, std::uint32_t& value, const char* help) {
    return command.add_option(name, value, help)->capture_default_str()->group("Limits");
  };
  limit("--max-nesting", limits.nesting, "Of brackets and blocks")->check(CLI::Range(1U, 100'000U));
  limit("--max-digits", limits.digits, "Of a literal");
  limit("--max-exponent", limits.exponent, "Of a literal power");
  limit("--max-roots", limits.roots, "In one test");
  limit("--max-coefficients", limits.coefficients, "Of one variable");
  command.footer("Example: surd optimize newton.imp -o out --passes elim --check");
  return &command;
}

}  // namespace surd

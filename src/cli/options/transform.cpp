#include "cli/options.hpp"

namespace surd {

CLI::App* add_transform(CLI::App& app, TransformRequest& request) {
  CLI::App& command =
      *app.add_subcommand("transform", "Remove square roots and divisions from the tests of a theory");
  command.add_option("FILE", request.file, "A .pvs, .v, .smt2, .ys or .letf file, or - for standard input")
      ->required();
  command
      .add_option("-o", request.folder,
                  "The output folder (default: the current one), or - for standard output")
      ->type_name("DIR");
  command.add_option("--from", request.from, "The input's language (default: by its ending)")
      ->check(CLI::IsMember({"pvs", "coq", "smt2", "yices", "letf"}));
  command.add_option("--to", request.formats, "The outputs (default: the input's language)")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"pvs", "coq", "smt2", "yices", "letf", "c"}));
  command.add_option("--only", request.only, "Transform these definitions and what they call")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("NAME,...");
  command.add_flag("--check", request.check, "Run the provers on the output");
  command.add_option("--time-limit", request.time_limit, "For each run of a prover")
      ->capture_default_str()
      ->type_name("SECONDS");
  add_c_options(command, request.c);
  add_reading(command, request.reading);
  Limits& limits = request.reading.limits;
  command.add_option("--max-roots", limits.roots, "In one value or test")
      ->capture_default_str()
      ->group("Limits");
  command.add_option("--max-coefficients", limits.coefficients, "Of one value")
      ->capture_default_str()
      ->group("Limits");
  command.add_option("--max-versions", limits.versions, "Of one function")
      ->capture_default_str()
      ->group("Limits");
  command.footer(
      "Examples:\n"
      "  surd transform cd2d.pvs -o out --to pvs,coq --check\n"
      "  surd transform problem.smt2 -o - | z3 -in\n"
      "  echo 'sqrt x / y > 1' | surd transform - --from letf");
  return &command;
}

}  // namespace surd

#include "cli/options.hpp"
#include "cli/witness_commands.hpp"

namespace surd {

CLI::App* add_eval(CLI::App& app, EvalRequest& request) {
  CLI::App& command = *app.add_subcommand("eval", "Evaluate a definition, or run a program, exactly");
  command.add_option("FILE", request.file, "A .pvs, .v, .letf or .imp file, or - for standard input")
      ->required();
  command.add_option("--from", request.from, "The input's language (default: by its ending)")
      ->check(CLI::IsMember({"pvs", "coq", "letf"}));
  command.add_option("NAME", request.name, "The definition; of a program, a variable to print, if not all");
  CLI::Option* arguments = command.add_option(
      "ARG", request.arguments, "Such as 3, -1/3, 0.1, (1,2) or true; for a program, x=3 or a=[1,2]");
  command.add_option("--inputs", request.inputs, "A file with the arguments of one call on each line")
      ->type_name("FILE")
      ->excludes(arguments);
  command.add_option("--precision", request.precision, "Also evaluate in floating point; 53 is double")
      ->type_name("BITS");
  command.add_option("--max-steps", request.most_steps, "Of a run of a program")
      ->capture_default_str()
      ->check(CLI::NonNegativeNumber)
      ->group("Limits");
  command.callback([&request] {
    if (request.name.empty() && !is_program(request.file)) throw CLI::RequiredError("NAME");
  });
  add_reading(command, request.reading);
  command.footer(
      "Example: surd eval cd2d.v detect '(-10,1)' '(1,0)' 5 0 60\n"
      "         surd eval gcd.imp a=12 b=18");
  return &command;
}

}  // namespace surd

#include "cli/options.hpp"

namespace surd {

CLI::App* add_eval(CLI::App& app, EvalRequest& request) {
  CLI::App& command = *app.add_subcommand("eval", "Evaluate a definition exactly");
  command.add_option("FILE", request.file, "A .pvs or .v file")->required();
  command.add_option("NAME", request.name, "The definition")->required();
  CLI::Option* arguments =
      command.add_option("ARG", request.arguments, "Such as 3, -1/3, 0.1, (1,2) or true");
  command.add_option("--inputs", request.inputs, "A file with the arguments of one call on each line")
      ->type_name("FILE")
      ->excludes(arguments);
  command.add_option("--precision", request.precision, "Also evaluate in floating point; 53 is double")
      ->type_name("BITS");
  add_reading(command, request.reading);
  command.footer("Example: surd eval cd2d.v detect '(-10,1)' '(1,0)' 0 60 5");
  return &command;
}

}  // namespace surd

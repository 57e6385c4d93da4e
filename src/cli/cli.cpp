#include "cli/cli.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>

#include "cli/commands.hpp"
#include "core/stack.hpp"

namespace surd {
namespace {

// What the stack is known to hold.
constexpr unsigned kDeepestNesting = 100'000;

void add_reading(CLI::App& command, ReadOptions& reading) {
  reading.library_path = pvs_library_path();
  command.add_option("-I", reading.include_folders, "A folder to search for imports and for PVS libraries")
      ->allow_extra_args(false)
      ->type_name("DIR");
  command.add_option("--max-nesting", reading.limits.nesting, "Of brackets, lets and branches")
      ->capture_default_str()
      ->check(CLI::Range(1U, kDeepestNesting))
      ->group("Limits");
  command.add_option("--max-digits", reading.limits.digits, "Of a literal")
      ->capture_default_str()
      ->group("Limits");
  command.add_option("--max-exponent", reading.limits.exponent, "Of a literal power")
      ->capture_default_str()
      ->group("Limits");
}

CLI::App* add_transform(CLI::App& app, TransformRequest& request) {
  CLI::App& command =
      *app.add_subcommand("transform", "Remove square roots and divisions from the tests of a theory");
  command.add_option("FILE", request.file, "A .pvs or .v file")->required();
  command.add_option("-o", request.folder, "The output folder (default: the current one)")->type_name("DIR");
  command.add_option("--to", request.formats, "The outputs (default: the input's language)")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"pvs", "coq"}));
  command.add_option("--only", request.only, "Transform these definitions and what they call")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("NAME,...");
  command.add_flag("--check", request.check, "Run the provers on the output");
  command.add_option("--time-limit", request.time_limit, "For each run of a prover")
      ->capture_default_str()
      ->type_name("SECONDS");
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
  command.footer("Example: surd transform cd2d.pvs -o out --to pvs,coq --check");
  return &command;
}

CLI::App* add_check(CLI::App& app, CheckRequest& request) {
  CLI::App& command = *app.add_subcommand("check", "Replay a certificate against its source and outputs");
  command.add_option("CERT", request.file, "A .cert.json file, in its output folder")->required();
  command.add_option("--with", request.with, "The checkers (replay always runs)")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember({"replay", "coq", "pvs", "z3", "cvc5"}));
  command.add_option("--source", request.source, "The original source (default: its copy beside CERT)")
      ->type_name("FILE");
  command.add_option("--time-limit", request.time_limit, "For each run of a prover")
      ->capture_default_str()
      ->type_name("SECONDS");
  add_reading(command, request.reading);
  command.footer("Example: surd check out/cd2d.cert.json --source cd2d.pvs --with coq,pvs");
  return &command;
}

CLI::App* add_audit(CLI::App& app, AuditRequest& request) {
  CLI::App& command =
      *app.add_subcommand("audit", "List every proof obligation, what settles it and what is trusted");
  command.add_option("FILE", request.file, "A .pvs or .v file, or a .cert.json")->required();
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
  add_reading(command, request.reading);
  command.footer("Example: surd audit cd2d.pvs --html cd2d.html");
  return &command;
}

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

/// CLI11 takes `-.5` for an option, and `-0.5` for the number that it is.
std::string as_value(const std::string& word) {
  return word.starts_with("-.") ? "-0" + word.substr(1) : word;
}

Status dispatch(const std::vector<std::string>& arguments, Streams streams) {
  CLI::App app("surd removes square roots and divisions from the tests of PVS and Coq programs, with proofs.",
               "surd");
  app.set_version_flag("--version", "surd " SURD_VERSION);
  app.require_subcommand(1);
  app.footer("Exit codes: 0 done; 1 refuted or rejected; 2 bad input or usage; 3 undecided.");
  TransformRequest transform;
  EvalRequest eval;
  const CLI::App* transforms = add_transform(app, transform);
  CheckRequest check;
  const CLI::App* checks = add_check(app, check);
  AuditRequest audit;
  const CLI::App* audits = add_audit(app, audit);
  add_eval(app, eval);
  try {
    std::vector<std::string> words(arguments.size());
    std::transform(arguments.rbegin(), arguments.rend(), words.begin(), as_value);
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return static_cast<Status>(app.exit(error, streams.out, streams.err));
    throw Error(Fault::Input, {}, std::string(error.what()) + "; see surd --help");
  }
  if (checks->parsed()) return check_command(check, streams);
  if (audits->parsed()) return audit_command(audit, streams);
  return transforms->parsed() ? transform_command(transform, streams) : eval_command(eval, streams);
}

}  // namespace

Status run_command_line(const std::vector<std::string>& arguments, Streams streams) {
  Status status = kDone;
  try {
    run_on_large_stack([&] { status = dispatch(arguments, streams); });
  } catch (const Error& error) {
    streams.err << error.render();
    return error.fault() == Fault::Input ? kBadInput : error.fault() == Fault::Limit ? kUndecided : kRefuted;
  } catch (const std::bad_alloc&) {
    streams.err << "surd: error: there is not enough memory\n";
    return kUndecided;
  } catch (const std::exception& error) {
    streams.err << "surd: internal error: " << error.what() << "\n";
    return kUndecided;
  }
  return status;
}

}  // namespace surd

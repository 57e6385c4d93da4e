#include "cli/cli.hpp"

#include <algorithm>

#include "cli/options.hpp"
#include "core/stack.hpp"

namespace surd {
namespace {

/// CLI11 takes `-.5` for an option, and `-0.5` for the number that it is.
std::string as_value(const std::string& word) {
  return word.starts_with("-.") ? "-0" + word.substr(1) : word;
}

Status dispatch(const std::vector<std::string>& arguments, Streams streams) {
  CLI::App app("surd removes square roots and divisions from the tests of PVS and Coq programs, with proofs.",
               "surd");
  app.set_version_flag("--version", "surd " SURD_VERSION);
  app.require_subcommand(1);
  app.footer(
      "Examples:\n"
      "  surd transform cd2d.pvs -o out --to pvs,coq --check\n"
      "  surd check out/cd2d.cert.json\n"
      "  surd audit cd2d.pvs --html cd2d.html\n"
      "  surd eval cd2d.v detect '(-10,1)' '(1,0)' 5 0 60\n"
      "  surd optimize newton.imp -o out --passes elim --check\n\n"
      "Exit codes: 0 done; 1 refuted or rejected; 2 bad input or usage; 3 undecided.");
  TransformRequest transform;
  EvalRequest eval;
  const CLI::App* transforms = add_transform(app, transform);
  CheckRequest check;
  const CLI::App* checks = add_check(app, check);
  AuditRequest audit;
  const CLI::App* audits = add_audit(app, audit);
  add_eval(app, eval);
  OptimizeRequest optimize;
  const CLI::App* optimizes = add_optimize(app, optimize);
  try {
    std::vector<std::string> words(arguments.size());
    std::transform(arguments.rbegin(), arguments.rend(), words.begin(), as_value);
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return static_cast<Status>(app.exit(error, streams.out, streams.err));
    if (app.get_subcommands().empty() && !arguments.empty() && !arguments[0].starts_with('-'))
      throw Error(Fault::Input, {}, "there is no command '" + arguments[0] + "'; see surd --help");
    throw Error(Fault::Input, {}, std::string(error.what()) + "; see surd --help");
  }
  if (checks->parsed()) return check_command(check, streams);
  if (optimizes->parsed()) return optimize_command(optimize, streams);
  if (audits->parsed()) return audit_command(audit, streams);
  return transforms->parsed() ? transform_command(transform, streams) : eval_command(eval, streams);
}

}  // namespace

Status run_command_line(const std::vector<std::string>& arguments, Streams streams) {
  Status status = kDone;
  const bool listened_to = streams.out.good();  // A caller may pass a stream without a buffer, for silence.
  try {
    run_on_large_stack([&] { status = dispatch(arguments, streams); });
  } catch (const Error& error) {
    streams.err << error.render();
    return status_for(error.fault());
  } catch (const std::bad_alloc&) {
    streams.err << "surd: error: there is not enough memory\n";
    return kUndecided;
  } catch (const std::exception& error) {
    streams.err << "surd: internal error: " << error.what() << "\n";
    return kUndecided;
  }
  if (!listened_to || streams.out.flush()) return status;
  streams.err << "surd: error: cannot write to standard output\n";
  return status == kDone ? kBadInput : status;
}

}  // namespace surd

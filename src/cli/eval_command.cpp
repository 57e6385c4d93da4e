#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "cli/commands.hpp"
#include "cli/witness_commands.hpp"
#include "eval/parse.hpp"
#include "eval/print.hpp"
#include "read/format.hpp"

namespace surd {
namespace {

using Call = std::vector<Value>;

/// All lines are read before any is run, so that a bad one stops the command with nothing printed.
std::vector<Call> read_calls(const Function& function, const SourcePtr& file, const Limits& limits) {
  const std::string_view text = file->text();
  std::vector<Call> calls;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::size_t first = line.find_first_not_of(" \t");
    if (first != std::string_view::npos && line[first] != '#') {
      calls.push_back(parse_line(function, line, {file, start}, limits));
    }
    start = end + 1;
  }
  return calls;
}

/// Of several definitions with one name, the first that takes the arguments.
std::pair<const Function*, std::vector<Call>> resolve(const Theory& theory, const EvalRequest& request) {
  const std::vector<const Function*> candidates = theory.select(request.name);
  const Limits& limits = request.reading.limits;
  // A pipe can be read only once.
  const SourcePtr inputs =
      request.inputs.empty() ? nullptr : load_source(request.inputs == "-" ? "/dev/stdin" : request.inputs);
  std::optional<Error> refusal;
  for (const Function* function : candidates) {
    try {
      if (inputs) return {function, read_calls(*function, inputs, limits)};
      return {function, std::vector<Call>{parse_arguments(*function, request.arguments, limits)}};
    } catch (const Error& error) {
      if (!refusal) refusal = error;
    }
  }
  throw Error(*refusal);
}

/// Both results, and the first test that the two arithmetics decide differently.
std::string compared(const Function& function, const Call& call, Language language, long precision) {
  Trace exact_tests;
  Trace rounded_tests;
  const RoundedValue rounded = evaluate_rounded(function, call, precision, &rounded_tests);
  const Outcome exact = evaluate(function, call, language, &exact_tests);
  std::string line = fmt::format("exact: {}; {} bits: {}", to_string(exact), precision, to_string(rounded));
  if (const std::optional<std::size_t> parting = first_difference(exact_tests, rounded_tests)) {
    const Comparison& test = exact_tests[*parting];
    line += fmt::format("; they part at {}, where the test is {} but comes out {}", test.where.text(),
                        test.outcome, !test.outcome);
  }
  return line;
}

}  // namespace

void evaluate_calls(const SourcePtr& file, const EvalRequest& request, std::ostream& out) {
  Terms terms;
  ReadOptions reading = request.reading;
  reading.recursion = reading.twins = true;
  const Theory theory = read_theory(terms, file, reading);
  const auto [function, calls] = resolve(theory, request);
  for (const Call& call : calls) {
    out << (request.precision ? compared(*function, call, theory.language, *request.precision)
                              : to_string(evaluate(*function, call, theory.language), *function))
        << '\n';
  }
}

Status eval_command(const EvalRequest& request, Streams streams) {
  if (is_program(request.file)) return eval_program_command(request, streams);
  if (request.file == "-" && request.inputs == "-")
    throw Error(Fault::Input, {}, "the file and --inputs cannot both be standard input");
  const SourcePtr file = load_input(request.file, request.from);
  if (is_script(format_of(file->name())))
    throw Error(Fault::Input, {}, "surd eval is for programs, not for solver scripts");
  evaluate_calls(file, request, streams.out);
  return kDone;
}

}  // namespace surd

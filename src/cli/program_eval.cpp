#include <fmt/format.h>

#include <ostream>

#include "cli/witness_commands.hpp"
#include "eval/imp/inputs.hpp"
#include "read/imp/reader.hpp"

namespace surd {
namespace {

/// NAME is a variable to print, a word for all of the outputs, or else the first of the inputs.
struct Wanted {
  std::optional<imp::VariableId> variable;
  std::string inputs;
};

Wanted wanted_by(const EvalRequest& request, const imp::Pool& pool, const SourceFile& file) {
  Wanted wanted{pool.find(request.name), fmt::format("{}", fmt::join(request.arguments, " "))};
  const std::string& name = request.name;
  const bool all =
      name.empty() || name == "main" || name == "all" || name == file.stem() || name + "_opt" == file.stem();
  if (!wanted.variable && !all) wanted.inputs.insert(0, name + " ");
  return wanted;
}

/// All lines are read before any is run, so that a bad one stops the command with nothing printed.
std::vector<imp::Memory> read_runs(imp::Pool& pool, const imp::Program& program, const EvalRequest& request) {
  const SourcePtr file = load_source(request.inputs == "-" ? "/dev/stdin" : request.inputs);
  const std::string_view text = file->text();
  std::vector<imp::Memory> runs;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::size_t first = line.find_first_not_of(" \t");
    if (first != std::string_view::npos && line[first] != '#')
      runs.push_back(imp::parse_inputs(pool, program, line, {file, start}, request.reading.limits));
    start = end + 1;
  }
  return runs;
}

void note_missing(std::ostream& err, const imp::Pool& pool, const imp::Program& program,
                  const std::vector<imp::Memory>& runs) {
  std::vector<std::string> names;
  for (const imp::VariableId id : program.inputs) {
    if (std::any_of(runs.begin(), runs.end(), [&](const imp::Memory& run) { return !run.contains(id); }) &&
        pool[id].dimensions == 0)
      names.push_back(pool[id].name);
  }
  if (!names.empty()) err << fmt::format("surd: note: taking 0 for {}\n", fmt::join(names, ", "));
}

std::string outputs_text(const imp::Pool& pool, const imp::Program& program, const imp::Memory& memory) {
  std::vector<std::string> parts;
  parts.reserve(program.outputs.size());
  for (const imp::VariableId id : program.outputs)
    parts.push_back(pool[id].name + " = " + imp::variable_text(pool, memory, id, true));
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

Status eval_program_command(const EvalRequest& request, Streams streams) {
  if (request.precision)
    throw Error(Fault::Input, {}, "--precision is for definitions; a program is run exactly");
  imp::Pool pool;
  const imp::Program program = imp::read_program(pool, load_source(request.file), request.reading.limits);
  const imp::System system(pool, program);
  const Wanted wanted = wanted_by(request, pool, *program.file);
  if (!request.inputs.empty() && !wanted.inputs.empty())
    throw Error(Fault::Input, {}, fmt::format("the program has no variable {}", request.name));
  const std::vector<imp::Memory> runs =
      request.inputs.empty()
          ? std::vector{imp::parse_inputs(pool, program, wanted.inputs, {}, request.reading.limits)}
          : read_runs(pool, program, request);
  note_missing(streams.err, pool, program, runs);
  Status status = kDone;
  for (const imp::Memory& input : runs) {
    const imp::Execution run = imp::execute(system, input, {request.most_steps});
    if (run.ending == imp::Execution::Ending::Finished) {
      streams.out << (wanted.variable ? imp::variable_text(pool, run.memory, *wanted.variable, true)
                                      : outputs_text(pool, program, run.memory))
                  << '\n';
    } else if (run.ending == imp::Execution::Ending::Undefined) {
      streams.out << "undefined\n";
      streams.err << fmt::format("{}: note: {}\n", system.where(run.place).text(), run.reason);
    } else {
      streams.out << "unfinished\n";
      streams.err << Error(Fault::Limit, system.where(run.place),
                           fmt::format("the run has not ended after {} steps; see --max-steps",
                                       request.most_steps))
                         .render();
      status = kUndecided;
    }
  }
  return status;
}

}  // namespace surd

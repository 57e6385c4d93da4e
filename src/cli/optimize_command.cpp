#include "cli/optimize_command.hpp"

#include <fmt/format.h>

#include <ostream>

#include "cli/output_folder.hpp"
#include "cli/witness_commands.hpp"
#include "emitters/imp/emit.hpp"
#include "read/imp/reader.hpp"

namespace surd {
namespace {

std::size_t statements_in(const imp::Program& program) {
  std::size_t count = 0;
  imp::for_each_statement(program.body, [&](const imp::Statement&) { ++count; });
  return count;
}

std::string summary_of(const flow::Optimized& result) {
  std::vector<std::string> changes;
  changes.reserve(result.changes.size());
  for (const auto& [pass, count] : result.changes) changes.push_back(fmt::format("{} {}", pass, count));
  const flow::Unit& target = *result.steps.back().target;
  std::string text =
      fmt::format("Statements changed: {}. The source has {}, and the target {}.\n", fmt::join(changes, ", "),
                  statements_in(result.steps.front().source->program), statements_in(target.program));
  for (imp::Place place = 0; place < target.system.end(); ++place) {
    if (target.system[place].is_invariant())
      text += fmt::format("Invariant of the target at {}: {}\n", target.system.name(place),
                          imp::text(target.system[place].claim));
  }
  return text + (result.steps.size() == 1
                     ? "One witness covers all passes.\n"
                     : fmt::format("The witness is a chain of {} steps.\n", result.steps.size()));
}

std::vector<witness::ListedObligation> listed_obligations(const flow::Optimized& result) {
  std::vector<witness::ListedObligation> listed;
  const imp::System& source = result.steps.front().source->system;
  for (imp::Place place = 0; place < source.end(); ++place) {
    if (source[place].claim == nullptr) continue;
    const std::string kind = source[place].is_invariant() ? "invariant" : "assumption";
    listed.push_back({kind + "." + source.name(place), kind, imp::text(source[place].claim)});
  }
  for (std::size_t i = 0; i < result.steps.size(); ++i)
    listed.push_back(
        {fmt::format("step{}", i), "simulation", "its pairs are a witness for its two programs"});
  return listed;
}

}  // namespace

OptimizedFiles optimized_files(const SourcePtr& source, const flow::Options& options) {
  imp::Pool pool;
  flow::Optimized result = flow::optimize(pool, imp::read_program(pool, source, options.limits), options);
  const TextFile target{
      source->stem() + "_opt.imp",
      "// Written by surd.\n" + imp::program_text(pool, result.steps.back().target->program)};
  witness::WitnessFile file{source->name(), target.name, {}, listed_obligations(result)};
  for (const flow::Witness& step : result.steps) {
    file.steps.push_back(flow::record_of(pool, step));
    if (&step != &result.steps.back())
      file.steps.back().program = imp::program_text(pool, step.target->program);
  }
  return {target, std::move(file), summary_of(result), result.notes};
}

Status optimize_command(const OptimizeRequest& request, Streams streams) {
  if (!is_program(request.file))
    throw Error(Fault::Input, {},
                fmt::format("optimize takes an .imp program, and {} is none", request.file));
  flow::Options options = request.options;
  options.compose = !request.separate;
  const SourcePtr source = load_source(request.file);
  const OptimizedFiles made = optimized_files(source, options);
  const TextFile json{source->stem() + ".cert.json", witness::to_json(made.witness)};
  const std::filesystem::path folder = request.folder;
  write_output(folder, {&made.target, &json}, {{source->name(), source->bytes()}});
  for (const flow::Note& note : made.notes)
    streams.err << fmt::format("{}: note: {}\n", note.where.text(), note.text);
  const std::string certificate = (folder / json.name).lexically_normal().string();
  streams.out << fmt::format("Wrote {}, {}.\n", (folder / made.target.name).lexically_normal().string(),
                             certificate)
              << made.summary << std::flush;
  if (!request.check) return kDone;
  return check_witness_command({certificate, "", {}, {{}, options.limits}, request.time_limit}, streams);
}

}  // namespace surd

#include "cli/witness_commands.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <ostream>

#include "cli/report.hpp"
#include "cli/witness_runs.hpp"

namespace surd {
namespace {

constexpr std::size_t kMostReported = 5;
constexpr std::size_t kMostOutputsNamed = 8;

std::string counted(std::size_t count, const char* one, const char* several) {
  return fmt::format("{} {}", count, count == 1 ? one : several);
}

std::string state_text(const witness::State& state) {
  std::vector<std::string> parts;
  parts.reserve(state.size());
  for (const auto& [name, value] : state) parts.push_back(name + " = " + value);
  return fmt::format("{}", fmt::join(parts, ", "));
}

void print_failures(std::ostream& err, const witness::Findings& findings) {
  using witness::Outcome;
  std::size_t shown = 0;
  std::unordered_set<std::string> causes;
  for (const witness::Obligation& one : findings.obligations) {
    if (one.outcome != findings.outcome()) continue;
    const bool refuted = one.outcome == Outcome::Refuted;
    if ((!refuted && !causes.insert(one.note).second) || ++shown > kMostReported) continue;
    const std::string claim =
        one.kind == "invariant" ? "the invariant " + one.statement + " holds" : one.statement;
    err << Error(Fault::Rejected, one.where,
                 fmt::format("it is {} that {}: {}", refuted ? "false" : "undecided", claim, one.note))
               .render();
    if (refuted && one.kind != "satisfiable")
      err << (one.system != nullptr ? "  input: " : "  state: ")
          << (one.state.empty() ? "any" : state_text(one.state)) << '\n';
  }
}

void print_claim(std::ostream& out, const witness::Chain& chain, const witness::Findings& findings) {
  for (const witness::Obligation& one : findings.obligations) {
    if (one.system == nullptr) continue;
    const bool proved = one.outcome == witness::Outcome::Proved;
    out << fmt::format("{}: {}: {}\n", one.where.text(),
                       proved                    ? "invariant proved"
                       : one.kind == "invariant" ? "invariant assumed, not proved"
                                                 : "assumed",
                       one.statement);
  }
  const imp::Program& source = chain.programs.front();
  std::vector<std::string> names;
  names.reserve(source.outputs.size());
  for (const imp::VariableId id : source.outputs) names.push_back(chain.pool[id].name);
  const imp::System& target = chain.systems.back();
  std::size_t invariants = 0;
  for (imp::Place place = 0; place < target.end(); ++place)
    invariants += target[place].is_invariant() ? 1 : 0;
  out << fmt::format(
      "On each input on which {} is defined, {} ends just if it does, {}{}.\n", source.file->name(),
      chain.programs.back().file->name(),
      names.empty()                      ? "and nothing else is observed"
      : names.size() > kMostOutputsNamed ? fmt::format("with the same {} outputs", names.size())
                                         : fmt::format("with the same {}", fmt::join(names, ", ")),
      invariants == 0 ? "" : ", and keeps its " + counted(invariants, "invariant", "invariants"));
}

}  // namespace

bool is_program(const std::string& path) {
  return path.ends_with(".imp");
}

bool is_witness(const std::string& path) {
  // A pipe can be read only once.
  if (std::error_code ignored; !path.ends_with(".json") || !std::filesystem::is_regular_file(path, ignored))
    return false;
  try {
    return witness::claims_to_be_witness(load_source(path)->text());
  } catch (const Error&) {
    return false;
  }
}

Status check_witness_command(const CheckRequest& request, Streams streams) {
  for (const std::string& checker : request.with) {
    if (checker != "z3" && checker != "cvc5")
      throw Error(Fault::Input, {},
                  fmt::format("{} is a witness, which z3 and cvc5 check, but not {}", request.file, checker));
  }
  const std::unique_ptr<witness::Chain> chain =
      witness::load_chain(request.file, request.source, request.reading.limits);
  std::size_t pairs = 0;
  for (const witness::Link& link : chain->links) pairs += link.pairs.size();
  Status status = kDone;
  witness::Findings accepted;
  for (const std::string& solver : request.with.empty() ? std::vector<std::string>{"z3"} : request.with) {
    witness::Findings findings = witness::check(*chain, {{solver}, std::chrono::seconds(request.time_limit)});
    search_runs(*chain, findings);
    const witness::Outcome outcome = findings.outcome();
    if (outcome > witness::Outcome::Assumed) {
      print_failures(streams.err, findings);
      const bool refuted = outcome == witness::Outcome::Refuted;
      streams.out << (refuted ? fmt::format("The witness is rejected with {}.\n", solver)
                              : fmt::format("The witness is undecided with {}.\n", solver));
      status = worse(status, refuted ? kRefuted : kUndecided);
      continue;
    }
    streams.out << fmt::format("{} accepts the witness: {}, {}, {}.\n", solver,
                               counted(chain->links.size(), "step", "steps"), counted(pairs, "pair", "pairs"),
                               counted(findings.queries, "query", "queries"));
    if (accepted.obligations.empty() || outcome < accepted.outcome()) accepted = std::move(findings);
  }
  if (status != kDone) return status;
  for (const std::string& warning : accepted.warnings) streams.err << warning << '\n';
  print_claim(streams.out, *chain, accepted);
  return kDone;
}

}  // namespace surd

#include "cli/witness_runs.hpp"

#include <random>

#include "eval/imp/inputs.hpp"

namespace surd {
namespace {

constexpr int kSampleRuns = 48;
constexpr std::size_t kMostSuggestions = 16;
constexpr imp::Budget kSampleBudget{4000, true};

void fill_cells(imp::Cells& cells, std::vector<mpz_class> key, std::size_t dimensions, long reach,
                const std::function<Real()>& draw) {
  if (key.size() == dimensions) {
    cells[key] = draw();
    return;
  }
  key.emplace_back();
  for (long index = key.size() > 2 ? reach : 0; index <= reach; ++index) {
    key.back() = index;
    fill_cells(cells, key, dimensions, reach, draw);
  }
}

/// The later samples are larger.
imp::Memory sample(const witness::Chain& chain, int number) {
  std::mt19937 bits(number);
  const long reach = 1 + number / 4;
  imp::Memory memory;
  for (const imp::VariableId id : chain.programs.front().inputs) {
    const imp::Variable& variable = chain.pool[id];
    fill_cells(memory[id], {}, variable.dimensions, reach, [&] {
      const long size = static_cast<long>(bits() % (reach + 1));
      const Real value = number % 2 == 1 && bits() % 2 == 0 ? -size : size;
      return variable.sort == imp::Sort::Real && bits() % 2 == 0 ? value / Real(2) : value;
    });
  }
  return memory;
}

std::optional<imp::Memory> suggested(witness::Chain& chain, const witness::State& state) {
  std::string line;
  for (const auto& [name, value] : state) line += name + "=" + value + " ";
  try {
    return imp::parse_inputs(chain.pool, chain.programs.front(), line);
  } catch (const Error&) {
    return std::nullopt;
  }
}

imp::Execution try_run(const imp::System& system, const imp::Memory& input) {
  try {
    return imp::execute(system, input, kSampleBudget);
  } catch (const Error&) {
    return {imp::Execution::Ending::OutOfSteps};
  }
}

}  // namespace

void search_runs(witness::Chain& chain, witness::Findings& findings) {
  using witness::Outcome;
  constexpr auto kUndefined = imp::Execution::Ending::Undefined;
  std::map<std::pair<const imp::System*, imp::Place>, witness::Obligation*> open;
  std::vector<imp::Memory> suggestions;
  for (witness::Obligation& one : findings.obligations) {
    if (one.system == nullptr || one.kind == "assumption" || one.outcome == Outcome::Proved ||
        one.outcome == Outcome::Refuted)
      continue;
    open[{one.system, one.place}] = &one;
    if (suggestions.size() < kMostSuggestions) {
      if (std::optional<imp::Memory> input = suggested(chain, one.state))
        suggestions.push_back(std::move(*input));
    }
    one.state.clear();
  }
  for (int number = 0; number < kSampleRuns + static_cast<int>(suggestions.size()) && !open.empty();
       ++number) {
    const imp::Memory input =
        number < kSampleRuns ? sample(chain, number) : suggestions[number - kSampleRuns];
    for (const imp::System& system : chain.systems) {
      const imp::Execution run = try_run(system, input);
      if (run.ending != kUndefined) continue;
      if (auto found = open.extract({&system, run.place})) {
        witness::Obligation& one = *found.mapped();
        if (one.kind == "invariant") one.outcome = Outcome::Refuted;
        one.note = "a run finds that " + run.reason;
        one.settled_by = "a run";
        for (const imp::VariableId id : chain.programs.front().inputs)
          one.state.emplace_back(chain.pool[id].name, imp::variable_text(chain.pool, input, id, false));
      }
      // Nothing is claimed of the later programs on this input.
      break;
    }
  }
}

}  // namespace surd

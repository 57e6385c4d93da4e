#include <fmt/format.h>

#include <iostream>
#include <regex>

#include "check/witness/check.hpp"
#include "cli/optimize_command.hpp"
#include "cli/witness_tests.hpp"
#include "eval/imp/run.hpp"
#include "flow_support.hpp"
#include "generator.hpp"
#include "support/provers.hpp"

namespace surd::flow_test {
namespace {

using Ending = imp::Execution::Ending;
using Style = ProgramMaker::Style;
using witness::Outcome;

constexpr int kInputs = 12;
constexpr imp::Budget kSourceBudget{1500, true};
constexpr imp::Budget kTargetBudget{60'000, true};

std::unique_ptr<witness::Chain> chain_of(const witness::WitnessFile& file, const std::string& source,
                                         const std::string& target) {
  const auto read = [&](const std::string& name) {
    return std::make_shared<const SourceFile>(name, name == file.source ? source : target);
  };
  return std::make_unique<witness::Chain>(file, "witness", read, Limits());
}

imp::Memory random_input(const witness::Chain& chain, random::Dice& dice) {
  imp::Memory memory;
  for (const imp::Program* program : {&chain.programs.front(), &chain.programs.back()}) {
    for (const std::vector<imp::VariableId>* list :
         {&program->inputs, &program->outputs, &program->declared}) {
      for (const imp::VariableId id : *list) {
        const imp::Variable& variable = chain.pool[id];
        for (long cell = 0; cell < (variable.dimensions == 0 ? 1 : 30); ++cell) {
          std::vector<mpz_class> key{variable.dimensions == 1 ? cell - 10 : cell / 5, cell % 5};
          key.resize(variable.dimensions);
          const Real value = static_cast<long>(dice.below(8)) - (dice.percent(30) ? 3 : 0);
          memory[id][key] = variable.sort == imp::Sort::Real && dice.percent(40) ? value / Real(2) : value;
        }
      }
    }
  }
  return memory;
}

bool same_cells(const imp::Cells& a, const imp::Cells& b) {
  const auto agrees = [&](const auto& cell) {
    return imp::element_of(a, cell.first) == imp::element_of(b, cell.first);
  };
  return std::all_of(a.begin(), a.end(), agrees) && std::all_of(b.begin(), b.end(), agrees);
}

struct Comparison {
  int finished = 0;  ///< Runs of the source.
  bool differs = false;
};

Comparison compare_runs(const witness::Chain& chain, std::uint64_t seed) {
  random::Dice dice(seed);
  Comparison result;
  for (int i = 0; i < kInputs && !result.differs; ++i) {
    const imp::Memory input = random_input(chain, dice);
    imp::Execution before = imp::execute(chain.systems.front(), input, kSourceBudget);
    if (before.ending != Ending::Finished) continue;
    imp::Execution after = imp::execute(chain.systems.back(), input, kTargetBudget);
    // Exact coefficients can outgrow the budget where the source's numbers do not.
    if (after.ending == Ending::OutOfSteps && chain.programs.front().file->text().starts_with("real"))
      continue;
    ++result.finished;
    result.differs = after.ending != Ending::Finished;
    for (const imp::VariableId id : chain.programs.front().outputs)
      result.differs |= !same_cells(before.memory[id], after.memory[id]);
  }
  return result;
}

/// One number, operator or variable is changed, or one assignment is dropped.
std::string mutant_of(const std::string& program, random::Dice& dice) {
  static const std::regex part(R"(\b\d+\b| [-+*<>=] | [<>!]= | and | or |\b[ijnmxyzwt]\b)");
  static const std::regex assignment(R"(\b[a-z]\w*(\[[^;\n]*)? := [^;]{1,500};)");
  const std::vector<std::smatch> places(
      std::sregex_iterator(program.begin(), program.end(), dice.percent(20) ? assignment : part), {});
  if (places.empty()) return program;
  const std::smatch& place = places[dice.below(places.size())];
  std::string word = place.str();
  static const std::map<std::string, std::string> others{
      {" + ", " - "},  {" - ", " + "},  {" * ", " + "},  {" < ", " <= "},   {" > ", " >= "},  {" = ", " != "},
      {" <= ", " < "}, {" >= ", " > "}, {" != ", " = "}, {" or ", " and "}, {" and ", " or "}};
  if (others.contains(word)) {
    word = others.at(word);
  } else if (word.ends_with(';')) {
    word = "skip;";
  } else {
    word = std::isdigit(word[0]) != 0 ? mpz_class(mpz_class(word) + 1).get_str() : word == "n" ? "m" : "n";
  }
  return std::string(program).replace(place.position(), place.length(), word);
}

Outcome outcome_of(witness::Chain& chain, const std::string& solver, int seconds, std::string& reasons) {
  Outcome worst = Outcome::Proved;
  for (const witness::Obligation& one :
       witness::check(chain, {{solver}, std::chrono::seconds(seconds), 1}).obligations) {
    // A random program may be undefined on all inputs, which is no fault of its witness.
    if (one.kind == "satisfiable") continue;
    worst = std::max(worst, one.outcome);
    if (one.outcome > Outcome::Assumed)
      reasons += fmt::format("{}: {}: {}\n", one.id, one.statement, one.note);
  }
  return worst;
}

void try_mutants(const OptimizedFiles& made, const std::string& source, std::uint64_t seed,
                 std::map<std::string, int>& counts) {
  random::Dice dice(seed);
  for (int attempt = 0; attempt < 6; ++attempt) {
    const std::string mutant = mutant_of(made.target.text, dice);
    std::unique_ptr<witness::Chain> chain;
    try {
      chain = chain_of(made.witness, source, mutant);
    } catch (const Error&) {
      continue;
    }
    if (!compare_runs(*chain, seed).differs) continue;
    std::string reasons;
    Outcome outcome = Outcome::Refuted;
    try {
      outcome = outcome_of(*chain, "z3", 1, reasons);
    } catch (const Error& error) {
      CHECK(error.fault() == Fault::Rejected);
    }
    INFO(mutant);
    CHECK(outcome > Outcome::Assumed);
    ++counts[outcome == Outcome::Refuted  ? "mutants rejected"
             : outcome > Outcome::Assumed ? "mutants undecided"
                                          : "mutants accepted"];
    return;
  }
}

/// The environment variable `setting` says how many programs to make. Each has the next of `styles`.
void try_programs(const std::vector<Style>& styles, const char* setting, unsigned usual) {
  const unsigned first = test::setting("SURD_SEED", 1);
  const unsigned programs = test::setting(setting, usual);
  const unsigned second_opinions = test::setting("SURD_CVC5_PROGRAMS", 6);
  std::map<std::string, int> counts;
  for (unsigned seed = first, done = 0; done < programs; ++seed) {
    ProgramMaker maker(seed, styles[seed % styles.size()]);
    const std::string source = maker.program();
    const flow::Options options{maker.passes(), 2, seed % 7 != 0};
    INFO("seed " << seed << ", passes " << fmt::format("{}", fmt::join(options.passes, ",")) << "\n"
                 << source);
    OptimizedFiles made;
    try {
      made = optimized_files(std::make_shared<SourceFile>("p.imp", source), options);
    } catch (const Error& error) {
      // Only roots can stand in the way of elim.
      INFO(error.render());
      CHECK(error.fault() == Fault::Limit);
      CHECK_THAT(source, Contains("sqrt"));
      ++counts["refused by elim"];
      continue;
    }
    INFO(made.target.text.substr(0, 4000));
    const std::unique_ptr<witness::Chain> chain = chain_of(made.witness, source, made.target.text);
    const Comparison runs = compare_runs(*chain, seed);
    CHECK_FALSE(runs.differs);
    if (std::find(options.passes.begin(), options.passes.end(), "elim") != options.passes.end()) {
      for (const AuditReport::Test& one : real_tests(chain->pool, chain->systems.back()))
        CHECK(one.polynomial);
      counts["with an array of divisors"] += made.target.text.find("_d[") != std::string::npos ? 1 : 0;
      counts["with named parts"] += made.target.text.find("part1") != std::string::npos ? 1 : 0;
    }
    for (const char* solver : {"z3", "cvc5"}) {
      if (solver == std::string("cvc5") && done >= second_opinions) continue;
      std::string reasons;
      const bool accepted = outcome_of(*chain, solver, 60, reasons) <= Outcome::Assumed;
      INFO(solver << "\n" << reasons);
      CHECK(accepted);
      counts[fmt::format("accepted by {}", solver)] += accepted ? 1 : 0;
    }
    ++done;
    counts["runs compared"] += runs.finished;
    counts["single witnesses"] += made.witness.steps.size() == 1 ? 1 : 0;
    std::set<std::string> active;
    for (const witness::StepRecord& step : made.witness.steps)
      active.insert(step.passes.begin(), step.passes.end());
    for (const std::string& pass : active) ++counts["changed by " + pass];
    try_mutants(made, source, seed, counts);
  }
  if (std::getenv(setting) != nullptr) {
    for (const auto& [what, count] : counts) std::cout << what << ": " << count << "\n";
  }
  CHECK(counts["runs compared"] > static_cast<int>(programs));
  CHECK(counts["mutants rejected"] > static_cast<int>(programs / 3));
}

}  // namespace

TEST_CASE("seeded programs run alike after the passes, their witnesses hold, and those of mutants do not") {
  try_programs({Style::Control, Style::Arrays, Style::Reals}, "SURD_FLOW_PROGRAMS", 36);
}

TEST_CASE("quotients leave the tests of seeded programs with arrays") {
  try_programs({Style::Fractions}, "SURD_ARRAY_PROGRAMS", 12);
}

}  // namespace surd::flow_test

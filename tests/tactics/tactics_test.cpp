#include <catch2/catch.hpp>
#include <fstream>
#include <random>

#include "check/process.hpp"
#include "check/temporary_folder.hpp"
#include "core/diagnostic.hpp"
#include "support/provers.hpp"

using namespace surd;
using Catch::Matchers::Contains;
namespace fs = std::filesystem;

namespace {

using Lines = std::vector<std::string>;

fs::path source(const char* name) {
  return fs::path(SURD_SOURCE_DIR) / name;
}

/// The lines of `text` that hold `part`.
Lines lines_with(const std::string& text, const std::string& part) {
  Lines found;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.find(part) != std::string::npos) found.push_back(line);
  }
  return found;
}

/// Runs a program that has to succeed with no warning, and returns its output.
std::string run_cleanly(const Command& command) {
  const ProcessResult result = run_process(command);
  INFO(command.arguments.front() << ' ' << result.describe() << '\n' << result.output << result.errors);
  REQUIRE(result.succeeded());
  CHECK(result.errors.empty());
  return result.output;
}

/// A folder to prove theories in, with a copy of pvs/ as the library `surd`.
class PvsWorkspace {
 public:
  PvsWorkspace() { fs::copy(source("pvs"), libraries_.path() / "surd", fs::copy_options::recursive); }

  const fs::path& folder() const { return work_.path(); }
  std::string prove_library(const std::string& theory) const {
    return summary(libraries_.path() / "surd", theory);
  }
  std::string prove(const std::string& theory, const std::string& text) const {
    work_.write(theory + ".pvs", text);
    return summary(folder(), theory);
  }

 private:
  std::string summary(const fs::path& folder, const std::string& theory) const {
    const char* others = std::getenv("PVS_LIBRARY_PATH");
    Command command{{"proveit", "-l", theory + ".pvs"}, folder};
    command.environment["PVS_LIBRARY_PATH"] =
        libraries_.path().string() + ':' + (others == nullptr ? "" : others);
    const ProcessResult result = run_process(command);
    INFO(result.output << result.errors);
    REQUIRE(result.ending == Ending::Exited);
    return load_bytes(folder / (theory + ".summary"));
  }

  TemporaryFolder libraries_;
  TemporaryFolder work_;
};

void check_complete(const std::string& summary, std::size_t at_least) {
  const Lines formulas = lines_with(summary, "....");
  CHECK(formulas.size() >= at_least);
  for (const std::string& formula : formulas) CHECK_THAT(formula, Contains("proved - complete"));
}

/// A term with at most `radicals` roots and quotients, whose side conditions its own form settles.
std::string random_term(std::mt19937& dice, unsigned depth, unsigned& radicals) {
  const Lines leaves{"a", "b", "x", "u", "0", "1", "2", "(-3)", "0.5", "abs(a)"};
  if (depth == 0) return leaves[dice() % leaves.size()];
  const auto choice = dice() % (radicals > 0 ? 9 : 5);
  if (choice >= 5) --radicals;
  const std::string left = random_term(dice, depth - 1, radicals);
  if (choice == 0) return "-(" + left + ")";
  if (choice == 5) return "sqrt(x + sq(" + left + "))";
  const std::string right = random_term(dice, dice() % depth, radicals);
  if (choice == 4) return "IF " + right + " > a THEN " + left + " ELSE b ENDIF";
  if (choice == 6) return "(" + left + ") / (u + sq(" + right + "))";
  if (choice >= 7) return "((" + left + ") + (" + right + ") * sqrt(" + (choice == 7 ? "x" : "2") + "))";
  return "(" + left + ' ' + "+-*"[choice - 1] + ' ' + right + ")";
}

}  // namespace

TEST_CASE("the Coq library installs, and its tactics work from there") {
  const TemporaryFolder folder;
  const fs::path build = folder.path() / "coq";
  const std::string installed = (folder.path() / "installed").string();
  fs::copy(source("coq"), build);
  run_cleanly({{"coq_makefile", "-f", "_CoqProject", "-o", "Makefile"}, build});
  run_cleanly({{"make"}, build});
  run_cleanly({{"make", "install", "COQLIBINSTALL=" + installed}, build});
  fs::remove_all(build);
  const auto compile = [&](const fs::path& file) {
    folder.write(file.filename(), load_bytes(file));
    Command command{{"coqc", file.filename()}, folder.path()};
    command.environment["COQPATH"] = installed;
    return run_cleanly(command);
  };

  const fs::path goals = source("examples/tactics/Goals.v");
  compile(goals);
  CHECK(lines_with(load_bytes(goals), "Proof. by_elimination. Qed.").size() >= 30);

  const std::string manual = load_bytes(source("docs/tactics.md"));
  const std::size_t example = manual.find('\n', manual.find("```coq"));
  compile(folder.write("manual/Manual.v", manual.substr(example, manual.find("```", example) - example)));

  const std::string assumptions = compile(source("tests/tactics/Behaviour.v"));
  CHECK(lines_with(assumptions, "Closed under the global context").size() == 2);
  for (const std::string& line : lines_with(assumptions, ".")) {
    CHECK_THAT(line, Contains("sig_forall_dec") || Contains("sig_not_dec") ||
                         Contains("functional_extensionality_dep"));
  }
}

TEST_CASE("the PVS library is proved, and elim-sqrt closes the example goals") {
  if (!test::have_pvs()) return;
  const PvsWorkspace pvs;
  check_complete(pvs.prove_library("surd_rules"), 1);
  check_complete(pvs.prove_library("surd_tactics"), 1);
  const std::string goals = load_bytes(source("examples/tactics/goals.pvs"));
  CHECK(lines_with(goals, ": LEMMA").size() >= 30);
  check_complete(pvs.prove("goals", goals), lines_with(goals, ": LEMMA").size());
}

TEST_CASE("elim-sqrt leaves the expected sequents, and false goals stay unproved") {
  if (!test::have_pvs()) return;
  const PvsWorkspace pvs;
  fs::copy(source("tests/tactics/pvs-strategies"), pvs.folder());
  const std::string text = load_bytes(source("tests/tactics/behaviour.pvs"));
  const Lines refused = lines_with(pvs.prove("behaviour", text), " false_");
  CHECK(refused.size() == lines_with(text, "  false_").size());
  for (const std::string& formula : refused) CHECK_THAT(formula, Contains("unfinished"));

  std::string expected;
  for (const std::string& line : lines_with(text, "%> ")) {
    if (line.starts_with("%> ")) expected += line.substr(3) + '\n';
  }
  CHECK(load_bytes(pvs.folder() / "sequents.txt") == expected);
}

// The tests below are hidden because they are slow: run them with `test_tactics "[slow]"`.

TEST_CASE("grind alone proves none of the example goals", "[.slow]") {
  if (!test::have_pvs()) return;
  std::string goals = load_bytes(source("examples/tactics/goals.pvs"));
  const std::string script = "%|- * : PROOF (then (elim-sqrt) (grind))";
  goals.replace(goals.find(script), script.size(), "%|- * : PROOF (apply (grind) :timeout 5)");
  const Lines formulas = lines_with(PvsWorkspace().prove("goals", goals), "....");
  CHECK(formulas.size() >= 30);
  for (const std::string& formula : formulas) CHECK_THAT(formula, Contains("unfinished") || Contains("_TCC"));
}

TEST_CASE("elim-sqrt says what is missing", "[.slow]") {
  if (!test::have_pvs()) return;
  const PvsWorkspace pvs;
  fs::copy(source("pvs/replay"), pvs.folder() / "replay");
  std::ofstream(pvs.folder() / "pvs-strategies")
      << R"((load "replay/commands.lisp") (load "replay/tccs.lisp"))";
  const auto log_of = [&](const std::string& theory) {
    pvs.prove(theory, theory + " : THEORY BEGIN IMPORTING reals@sqrt\n goal : LEMMA sqrt(2) < 2\n" +
                          "%|- goal : PROOF (elim-sqrt) QED\nEND " + theory + '\n');
    return load_bytes(pvs.folder() / (theory + ".log"));
  };
  CHECK_THAT(log_of("no_library"), Contains("on PVS_LIBRARY_PATH"));
  fs::copy(source("pvs"), pvs.folder(), fs::copy_options::overwrite_existing | fs::copy_options::recursive);
  CHECK_THAT(log_of("no_import"), Contains("needs IMPORTING"));
}

TEST_CASE("elim-sqrt leaves at most one subgoal, with no root, of a random comparison", "[.slow]") {
  if (!test::have_pvs()) return;
  std::mt19937 dice(test::setting("SURD_SEED", 1));
  const Lines relations{"<", "<=", ">", ">=", "=", "/="};
  std::string text =
      "random_goals : THEORY BEGIN IMPORTING surd@surd_tactics\n a, b : real\n x : nnreal\n u : posreal\n"
      "%|- goal* : PROOF (then (elim-sqrt) (show)) QED\n";
  constexpr unsigned kGoals = 30;
  for (unsigned i = 0; i < kGoals; ++i) {
    unsigned radicals = 2;
    text += "goal" + std::to_string(i) + " : LEMMA " + random_term(dice, 2, radicals);
    text += ' ' + relations[i % relations.size()] + ' ';
    text += random_term(dice, 1, radicals) + '\n';
  }
  INFO(text);
  const PvsWorkspace pvs;
  fs::copy(source("tests/tactics/pvs-strategies"), pvs.folder());
  pvs.prove("random_goals", text + "END random_goals\n");
  const std::string sequents = load_bytes(pvs.folder() / "sequents.txt");
  INFO(sequents);
  CHECK(lines_with(sequents, "goal").size() >= kGoals / 2);
  for (unsigned i = 0; i < kGoals; ++i)
    CHECK(lines_with(sequents, "goal" + std::to_string(i) + ':').size() <= 1);
  CHECK(lines_with(sequents, "sqrt").empty());
  CHECK(lines_with(sequents, " / (").empty());
}

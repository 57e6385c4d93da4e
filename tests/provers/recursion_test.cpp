#include <catch2/catch.hpp>
#include <filesystem>
#include <sstream>

#include "check/replay.hpp"
#include "check/temporary_folder.hpp"
#include "cli/cli.hpp"
#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "support/equivalence.hpp"
#include "support/provers.hpp"
#include "support/sample.hpp"

namespace recursive_definitions {

using namespace surd;

struct Run {
  int status = 0;
  std::string text;
};

Run run_surd(const std::vector<std::string>& arguments) {
  std::ostringstream text;
  const int status = run_command_line(arguments, {text, text});
  return {status, text.str()};
}

void expect(const Run& run, int status, const std::string& words) {
  CHECK_THAT(run.text, Catch::Contains(words));
  CHECK(run.status == status);
}

std::string project(const std::string& path) {
  return std::string(SURD_SOURCE_DIR) + "/" + path;
}

constexpr std::array kSources{"examples/recursion/iterations.pvs", "tests/provers/counted.pvs",
                              "examples/recursion/iterations.v", "tests/provers/counted.v"};

Certificate certificate_of(Terms& terms, const std::string& path) {
  ReadOptions options;
  options.recursion = true;
  const Theory theory = read_theory(terms, load_source(project(path)), options);
  if (!theory.unreadable.empty()) throw Error(theory.unreadable.front().error);
  return transform(terms, theory, theory.functions, options.limits);
}

/// Counters go from 0 to 3, and the other numbers through a few fractions of both signs.
Value sample(Type type, bool counts, unsigned& state) {
  std::vector<Value> parts;
  for (Type part : type->parts) parts.push_back(sample(part, false, state));
  if (type->is_tuple()) return Value::of_parts(std::move(parts));
  state = state * 1103515245U + 12345U;
  const unsigned pick = state >> 16U;
  if (counts || type->is_natural()) return Value::of_number(mpq_class(pick % 4));
  return Value::of_number(mpq_class(mpq_class(static_cast<int>(pick % 13) - 3) / 2));
}

TEST_CASE("recursive targets have no quotient, and agree with their sources") {
  Terms terms;
  const Certificate certificate = certificate_of(terms, GENERATE(from_range(kSources)));
  replay_proof(terms, certificate);
  std::size_t recursive = 0;
  unsigned state = 1;
  for (const Theorem& theorem : certificate.theorems) {
    CHECK(theorem.target->body->exact());
    recursive += theorem.target->recursive() ? 1 : 0;
    if (!theorem.keeps_parameters()) continue;
    std::size_t compared = 0;
    for (int round = 0; round < 40; ++round) {
      std::vector<Value> point;
      for (Term parameter : theorem.source->parameters)
        point.push_back(sample(parameter->type, *parameter->name == "n", state));
      bool defined = false;
      REQUIRE(test::difference(theorem, certificate.source.language, point, &defined).empty());
      compared += defined ? 1 : 0;
    }
    CHECK(compared > 0);
  }
  CHECK(recursive >= 4);
}

TEST_CASE("the provers accept the lemmas by induction, and replay the certificates") {
  const std::filesystem::path source = project(GENERATE(from_range(kSources)));
  const TemporaryFolder out;
  const bool coq = source.extension() == ".v";
  const bool proved = coq || test::have_pvs();
  std::vector<std::string> line{"transform", source, "-o", out.path()};
  if (proved) line.emplace_back("--check");
  expect(run_surd(line), 0, !proved ? "Wrote" : coq ? "coqc accepts all" : "proveit accepts all");
  expect(run_surd({"check", out.path() / (source.stem().string() + ".cert.json")}), 0, "Replay accepts");
}

TEST_CASE("the PVS output for recursion is the text that proveit has accepted") {
  const TemporaryFolder out;
  REQUIRE(run_surd({"transform", project(kSources[0]), "-o", out.path()}).status == 0);
  CHECK((load_source(out.path() / "iterations_elim.pvs")->text() ==
         load_source(project("tests/golden/iterations_elim.pvs"))->text()));
}

std::string rejection(Terms& terms, const Certificate& certificate) try {
  replay_proof(terms, certificate);
  return "accepted";
} catch (const Error& error) {
  return error.what();
}

TEST_CASE("replay rejects an induction that does not descend") {
  Terms terms;
  Certificate certificate = certificate_of(terms, kSources.at(GENERATE(0, 2)));
  const auto harmonic = std::find_if(
      certificate.theorems.begin(), certificate.theorems.end(),
      [](const Theorem& one) { return one.target->recursive() && one.source->name == "harmonic"; });
  REQUIRE(harmonic != certificate.theorems.end());
  const auto first = [&](Rule rule) -> Step& {
    return *std::find_if(harmonic->steps.begin(), harmonic->steps.end(), [&](const Step& step) {
      return step.rule == rule && (rule == Rule::Induction || step.fact->args[0]->callee->recursive());
    });
  };
  Step& step = first(Rule::Induction);
  const Function& target = *harmonic->target;
  std::string why;
  SECTION("the theorem is cited for itself") {
    step.arguments = target.parameters;
    step.fact = concluded_facts(terms, *harmonic)[step.part];
    why = "not about the predecessor";
  }
  SECTION("nothing shows that there is a predecessor") {
    step.premises.clear();
    why = "does not show that the counter has a predecessor";
  }
  SECTION("the step leaves the branch of its premises") {
    step.path = 0;
    why = "lies on another path";
  }
  SECTION("the theorem is cited as an earlier one") {
    step.rule = Rule::Call;
    step.reference = static_cast<Index>(harmonic - certificate.theorems.begin());
    why = "there is no earlier theorem";
  }
  SECTION("a definition is unfolded with the wrong premises") {
    std::vector<Index>& premises = first(Rule::Definition).premises;
    premises = premises.empty() ? std::vector<Index>{0} : std::vector<Index>();
    why = "takes other operands";
  }
  SECTION("the target calls itself on its own counter, or at 0") {
    const bool same = GENERATE(true, false);
    // The certificate owns this function, through `terms`.
    Terms::complete(const_cast<Function&>(target),
                    terms.call(&target, same ? target.parameters : step.arguments));
    why = same ? "recursion on anything but" : "recursion has to stop at n = 0";
  }
  CHECK_THAT(rejection(terms, certificate), Catch::Contains(why));
}

TEST_CASE("an output whose recursion has been edited is rejected") {
  const auto [source, file, from, to] = GENERATE(table<std::size_t, std::string, std::string, std::string>(
      {{0, "iterations_elim.pvs", "IF n = 0 THEN (", "IF n <= 1 THEN ("},
       {2, "iterations_elim.v", "| O => (0, 1)", "| O => (1, 1)"}}));
  const TemporaryFolder out;
  REQUIRE(run_surd({"transform", project(kSources.at(source)), "-o", out.path()}).status == 0);
  out.write(file, test::replaced(load_source(out.path() / file)->text(), from, to));
  expect(run_surd({"check", out.path() / "iterations.cert.json"}), 1, "is not as the certificate has it");
}

std::string pvs(const std::string& body, const std::string& more = "") {
  return "t : THEORY BEGIN IMPORTING reals@sqrt\nf(n : nat, x : nnreal) : RECURSIVE real =\n" + body +
         " MEASURE n\n" + more + "\nEND t\n";
}

std::string coq(const std::string& body, const std::string& more = "") {
  return "Require Import Reals. Open Scope R_scope.\nFixpoint f (n : nat) (x : R) : R :=\n" + body + ".\n" +
         more + "\n";
}

TEST_CASE("what cannot cross a recursive call is refused with its place and its reason") {
  const std::string halves = "IF n = 0 THEN x ELSE f(n - 1, x / 2) ENDIF";
  const std::string root = ": error: this square root would have to cross the recursion of 'f' in ";
  const auto [name, text, wanted,
              message] = GENERATE_COPY(table<std::string, std::string, std::string, std::string>({
      {"t.pvs", pvs("IF n = 0 THEN x ELSE f(n - 1, sqrt(x)) ENDIF"), "f",
       "t.pvs:3:31" + root + "an argument"},
      {"t.pvs", pvs("IF n = 0 THEN sqrt(x) ELSE f(n - 1, x) ENDIF"), "f", "t.pvs:3:15" + root + "the result"},
      {"t.pvs", pvs(halves, "h(y : nnreal) : real = f(2, y)\ng(y : nnreal) : bool = h(sqrt(y)) < 1"), "g",
       "t.pvs:5:26" + root + "an argument"},
      {"t.pvs", pvs(halves, "g(m : nat) : bool = f(2 * m / 2, 1) < 1"), "g",
       "t.pvs:4:21: error: here the number that 'f' recurs on"},
      {"t.pvs", pvs("IF n < 2 THEN x ELSE f(n - 2, x / 2) ENDIF"), "f",
       "t.pvs:3:22: error: recursion on anything but n - 1"},
      {"t.pvs", pvs("IF x < 1 THEN x ELSE f(n - 1, x / 2) ENDIF"), "f",
       "t.pvs:3:22: error: recursion has to stop at n = 0"},
      {"t.pvs", pvs("LET r = f(n - 1, x) IN IF n = 0 THEN x ELSE r / 2 ENDIF"), "f",
       "t.pvs:3:9: error: recursion has to stop"},
      {"t.v", coq("match n with O => x | S k => f k (sqrt x) end"), "f", "t.v:3:35" + root + "an argument"},
      {"t.v", coq("match n with O => x | S k => f k x end", "Definition g y := f 2 (sqrt y)."), "g",
       "t.v:4:24" + root + "an argument"},
      {"t.v", coq("match n with O => x | S O => 1 | S k => f k (x / 2) end"), "f",
       "t.v:3:25: error: a match on a nat whose patterns"},
      {"t.v", coq("match n with O => x | S k => f n (x / 2) end"), "f",
       "t.v:3:30: error: recursion on anything but the predecessor of n"},
  }));
  const TemporaryFolder out;
  expect(run_surd({"transform", out.write(name, text), "-o", out.path() / "out", "--only", wanted}), 2,
         message);
}

TEST_CASE("other outputs and the audit say why they do not take recursion") {
  const std::string source = project(kSources.at(GENERATE(0, 2)));
  const TemporaryFolder out;
  expect(run_surd({"transform", source, "-o", out.path(), "--to", "pvs,coq", "--only", "newton"}), 2,
         "as the only output");
  REQUIRE(run_surd({"transform", source, "-o", out.path()}).status == 0);
  expect(run_surd({"audit", out.path() / "iterations.cert.json"}), 2, "is about recursive definitions");
}

TEST_CASE("eval runs recursive sources and their outputs") {
  const std::filesystem::path source = project(kSources.at(GENERATE(0, 2)));
  const TemporaryFolder out;
  expect(run_surd({"eval", source, "harmonic", "4"}), 0, "25/12");
  expect(run_surd({"eval", source, "newton", "2", "1", "2", "0"}), 0, "17/12");
  const bool coq = source.extension() == ".v";
  expect(run_surd({"eval", source, "harmonic", "1/2"}), coq ? 2 : 0,
         coq ? "expected a natural number" : "undefined");
  REQUIRE(run_surd({"transform", source, "-o", out.path()}).status == 0);
  expect(
      run_surd({"eval", out.path() / ("iterations_elim" + source.extension().string()), "harmonic_e", "4"}),
      0, "(50, 24)");
}

}  // namespace recursive_definitions

#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "check/process.hpp"
#include "check/temporary_folder.hpp"
#include "support/sample.hpp"

using namespace surd;
using test::Sample;

namespace {

void require_proved(Sample&& sample) {
  const ProverReport report = run_coq(sample.job(Language::Coq));
  INFO(report.message);
  REQUIRE(report.verdict == Verdict::Proved);
}

}  // namespace

TEST_CASE("the Coq output of cd2d builds on its own, and says what it should") {
  Sample sample(test::project_file("examples/cd2d.v"));
  const ProverJob job = sample.job(Language::Coq);
  const TemporaryFolder folder;
  for (const auto* files : {&job.checked, &job.support}) {
    for (const TextFile& file : *files) folder.write(file.name, file.text);
  }
  REQUIRE(run_process({{"coq_makefile", "-f", "_CoqProject", "-o", "Makefile"}, folder.path()}).succeeded());
  const ProcessResult made = run_process({{"make"}, folder.path()});
  INFO(made.errors);
  REQUIRE(made.succeeded());
  CHECK(made.errors.find("Warning") == std::string::npos);

  folder.write("probe.v", R"(Require Import cd2d cd2d_elim.
    Check detect_e_correct : forall s v D B T, detect_e s v D B T = detect s v D B T.
    Print All Dependencies detect_e.)");
  const ProcessResult probe = run_process({{"coqc", "probe.v"}, folder.path()});
  REQUIRE(probe.succeeded());
  CHECK_THAT(probe.output,
             Catch::Contains("crossing_e") && !Catch::Contains("sqrt") && !Catch::Contains("Rinv"));
}

TEST_CASE("changing one comparison in the Coq output fails its proof") {
  const auto [from, to] =
      GENERATE(table<std::string, std::string>({{")) <? 0.", ")) <=? 0."}, {"v D >? 0", "v D >=? 0"}}));
  ProverJob job = Sample(test::project_file("examples/cd2d.v")).job(Language::Coq);
  job.checked.back().text = test::replaced(job.checked.back().text, from, to);
  const ProverReport report = run_coq(job);
  CHECK(report.verdict == Verdict::Failed);
  CHECK_THAT(report.formulas.front().name,
             Catch::StartsWith(from[0] == 'v' ? "conflict_interval_e" : "lt_1"));
}

TEST_CASE("a Coq lemma that is assumed is not proved") {
  ProverJob job;
  job.checked = {{"hole.v", "Lemma absurd : False.\nAdmitted.\n"}};
  job.lemmas = {"absurd"};
  CHECK(run_coq(job).verdict == Verdict::Failed);
  job.checked = {{"slow.v", "Lemma absurd : False.\nProof. repeat (try pose proof I). Qed.\n"}};
  job.time_limit = std::chrono::seconds(1);
  CHECK(run_coq(job).verdict == Verdict::Undecided);
}

TEST_CASE("coqc accepts the translation of a PVS theory, under its definedness") {
  Sample sample(test::project_file("examples/cd2d.pvs"));
  CHECK_THAT(sample.emit(Language::Coq).files.at(1).text,
             Catch::Contains("forall s v D B T, detect_defined s v D B T ->"));
  require_proved(std::move(sample));
}

TEST_CASE("coqc accepts every example of the thesis, and a variety of spellings") {
  require_proved(
      Sample(test::project_file(GENERATE("tests/transform/thesis.pvs", "tests/provers/variety.pvs"))));
}

TEST_CASE("coqc accepts chains of lets and of joins, whose trees are large") {
  std::string lets = "let x0 := sqrt q in ";
  std::string joins = lets;
  for (int i = 1; i <= 9; ++i) {
    lets += fmt::format("let x{0} := x{1} * x{1} + x0 in ", i, i - 1);
    joins += fmt::format("let x{0} := if Rlt_dec x{1} a then x{1} + x0 else x{1} * a in ", i, i - 1);
  }
  require_proved(Sample(
      test::coq_source(fmt::format("Definition f (a q : R) := {}if Rlt_dec x9 a then true else false.\n"
                                   "Definition g (a q : R) := {}x9.",
                                   lets, joins))));
}

TEST_CASE("coqc accepts the output when the source hides standard names") {
  require_proved(Sample(test::coq_source(R"(
    Definition root (x : R) := sqrt x.
    Definition sqrt (p : R * R) := let (a, b) := p in a * / b + / a.
    Definition fst (x : R) := 0.25 * x.
    Definition surd_sign (S O : R) := Rmin (root S) (Rabs (fst O)).
    Local Definition conj (x : R) := sqrt (x, root x).
    Definition f_e (x : R) := x.
    Definition f (x' : R) := if Rle_lt_dec (surd_sign x' (f_e x')) (conj x') then true else false.)")));
}

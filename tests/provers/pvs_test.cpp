#include <catch2/catch.hpp>

#include "support/provers.hpp"
#include "support/sample.hpp"

using namespace surd;
using test::Sample;

namespace {

/// The sources whose PVS output is kept in tests/golden, so that a machine without PVS sees any change of it.
const std::vector<std::pair<std::string, std::string>> kGolden{
    {"examples/cd2d.pvs", "cd2d_elim.pvs"},
    {"tests/golden/mixed.v", "mixed_elim.pvs"},
    {"tests/golden/partial.pvs", "partial_elim.pvs"},
    {"tests/golden/demands.pvs", "demands_elim.pvs"},
    {"tests/golden/heavy.pvs", "heavy_elim.pvs"}};

}  // namespace

TEST_CASE("the PVS output is the text that proveit has accepted") {
  for (const auto& [source, golden] : kGolden) {
    INFO("Run proveit on the new output for " << source << " before you replace tests/golden/" << golden);
    const bool same = Sample(test::project_file(source)).emit(Language::Pvs).files.back().text ==
                      test::project_file("tests/golden/" + golden)->text();
    CHECK(same);
  }
}

TEST_CASE("the transformed cd2d is no longer than the thesis's") {
  const std::string text = test::project_file("tests/golden/cd2d_elim.pvs")->text();
  std::istringstream lines(text.substr(0, text.find("END cd2d_elim")));
  int count = 0;
  for (std::string line; std::getline(lines, line);) count += line.starts_with("%") ? 0 : 1;
  CHECK(count < 109);
}

TEST_CASE("proveit proves the library and the output for total sources completely") {
  if (!test::have_pvs()) return;
  const ProverReport report =
      run_pvs(Sample(test::project_file(kGolden[GENERATE(0, 1)].first)).job(Language::Pvs));
  INFO(report.message);
  CHECK(report.verdict == Verdict::Proved);
  CHECK(report.rests_on.empty());
}

TEST_CASE("proveit accepts calls that lean on the source's TCCs, tables, and a target that calls its twin") {
  if (!test::have_pvs()) return;
  const ProverReport report =
      run_pvs(Sample(test::project_file(kGolden[GENERATE(3, 4)].first)).job(Language::Pvs));
  INFO(report.message);
  CHECK(report.verdict == Verdict::Proved);
}

TEST_CASE("a proof that rests on a false TCC of the source says so") {
  if (!test::have_pvs()) return;
  const ProverReport report =
      run_pvs(Sample(test::project_file("tests/golden/partial.pvs")).job(Language::Pvs));
  INFO(report.message);
  CHECK(report.verdict == Verdict::Relative);
  CHECK_THAT(report.rests_on, Catch::VectorContains(std::string("partial.larger_root_TCC1")));
}

TEST_CASE("changing one comparison in the PVS output fails its proof") {
  if (!test::have_pvs()) return;
  const auto [from, to] = GENERATE(table<std::string, std::string>(
      {{")) < 0\n", ")) <= 0\n"}, {"ELSIF discriminant(s, v, D) > 0", "ELSIF discriminant(s, v, D) > 1"}}));
  ProverJob job = Sample(test::project_file("examples/cd2d.pvs")).job(Language::Pvs);
  job.checked.back().text = test::replaced(job.checked.back().text, from, to);
  CHECK(run_pvs(job).verdict == Verdict::Failed);
}

TEST_CASE("proveit accepts every example of the thesis, and a variety of spellings", "[.long]") {
  if (!test::have_pvs()) return;
  const std::string file = GENERATE("tests/transform/thesis.pvs", "tests/provers/variety.pvs");
  const ProverReport report = run_pvs(Sample(test::project_file(file)).job(Language::Pvs));
  INFO(report.message);
  CHECK(report.verdict <= Verdict::Relative);
}

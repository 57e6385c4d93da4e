#include <catch2/catch.hpp>
#include <regex>
#include <set>

#include "check/replay_support.hpp"
#include "support/provers.hpp"

namespace opaque_calls {

using Catch::Contains;
using surd::load_source;
using surd::TemporaryFolder;
using surd::test::expect;
using surd::test::Outcome;
using surd::test::run_surd;

constexpr const char* kWaves = SURD_SOURCE_DIR "/tests/cli/opaque/waves.pvs";

/// "line definition opaque" for each test that a run reports.
std::set<std::string> reported(const std::string& text) {
  const std::regex line(R"(:(\d+):\d+: not exact: this test in (\S+) depends on the opaque value of (\S+))");
  std::set<std::string> all;
  for (std::sregex_iterator match(text.begin(), text.end(), line), end; match != end; ++match)
    all.insert(match->format("$1 $2 $3"));
  return all;
}

TEST_CASE("the tests that depend on an opaque value are reported, and no others") {
  const TemporaryFolder out;
  const std::set<std::string> expected{"19 breaks? depth",  "23 calm? stormy?", "27 higher? damping",
                                       "31 ashore? crests", "31 ashore? drift", "33 shallow? swell"};
  const Outcome made = run_surd({"transform", kWaves, "-o", out.path()});
  expect(made, 0, "skipped crests: recursion");
  CHECK(reported(made.text) == expected);
  const Outcome checked = run_surd({"check", out.path() / "waves.cert.json"});
  expect(checked, 0, "Replay accepts");
  CHECK(reported(checked.text) == expected);
}

TEST_CASE("the output with opaque values is the text that proveit has accepted") {
  const TemporaryFolder out;
  std::vector<std::string> line{"transform", kWaves, "-o", out.path()};
  const bool proved = surd::test::have_pvs();
  if (proved) line.emplace_back("--check");
  expect(run_surd(line), 0, proved ? "proveit accepts" : "Wrote");
  CHECK((load_source(out.path() / "waves_elim.pvs")->text() ==
         load_source(SURD_SOURCE_DIR "/tests/golden/waves_elim.pvs")->text()));
}

TEST_CASE("an output with another opaque call is rejected") {
  const TemporaryFolder out;
  REQUIRE(run_surd({"transform", kWaves, "-o", out.path()}).status == 0);
  const std::string text = load_source(out.path() / "waves_elim.pvs")->text();
  out.write("waves_elim.pvs", surd::test::replaced(text, "swell(t)", "swell(t + 1)"));
  expect(run_surd({"check", out.path() / "waves.cert.json"}), 1, "is not as the certificate has it");
}

TEST_CASE("the audit refutes nothing by a made-up opaque value") {
  const TemporaryFolder out;
  REQUIRE(run_surd({"transform", kWaves, "-o", out.path(), "--only", "breaks?,calm?"}).status == 0);
  const Outcome audited = run_surd({"audit", out.path() / "waves.cert.json"});
  // The radicand of speed is not negative only because depth is positive.
  expect(audited, 3, "it depends on an opaque value");
  CHECK(reported(audited.text) == std::set<std::string>{"19 breaks? depth", "23 calm? stormy?"});
}

TEST_CASE("an opaque function is not transformed or evaluated itself") {
  const TemporaryFolder out;
  expect(run_surd({"transform", kWaves, "-o", out.path(), "--only", "stormy?"}), 2, "quantifiers");
  expect(run_surd({"eval", kWaves, "speed", "1"}), 2, "'depth' has no definition");
}

}  // namespace opaque_calls

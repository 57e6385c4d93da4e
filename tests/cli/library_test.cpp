#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "check/temporary_folder.hpp"
#include "cli/cli.hpp"
#include "read/read.hpp"
#include "support/provers.hpp"

using namespace surd;
using Catch::Contains;

namespace {

namespace fs = std::filesystem;

struct Outcome {
  int status;
  std::string text;
};

Outcome surd_with(const std::vector<std::string>& arguments) {
  std::ostringstream text;
  const Status status = run_command_line(arguments, {text, text});
  return {status, text.str()};
}

/// A copy of the fixture libraries, since PVS writes into them. It is on PVS_LIBRARY_PATH while it lives.
class Libraries {
 public:
  Libraries() {
    fs::copy(SURD_SOURCE_DIR "/tests/cli/libraries", folder_.path(), fs::copy_options::recursive);
    for (const std::string& folder : pvs_library_path()) earlier_ += ":" + folder;
    set_path(folder_.path().string() + earlier_);
  }
  ~Libraries() { set_path(earlier_.substr(earlier_.empty() ? 0 : 1)); }
  Libraries(const Libraries&) = delete;
  Libraries& operator=(const Libraries&) = delete;

  std::string path(const std::string& name) const { return (folder_.path() / name).string(); }
  std::string alerts() const { return path("traffic/alerts.pvs"); }
  void write(const std::string& name, const std::string& text) const { folder_.write(name, text); }

 private:
  static void set_path(const std::string& path) {
    setenv("PVS_LIBRARY_PATH", path.c_str(), 1);  // NOLINT(concurrency-mt-unsafe)
  }

  TemporaryFolder folder_;
  std::string earlier_;
};

}  // namespace

TEST_CASE("a library's definitions mean what they say") {
  const auto [name, arguments, expected] =
      GENERATE(table<std::string, std::vector<std::string>, std::string>({
          // A record's fields are in the order of their names: (height, x, y), and (first, last).
          {"stay", {"(9,-10,3)", "(9,1,0)"}, "(6, 20)"},
          {"stay", {"(9,-10,3)", "(9,0,0)"}, "(2, 20)"},
          {"early?", {"(-10,0)", "(1,0)", "3"}, "false"},
          {"early?", {"(-10,0)", "(1,0)", "4"}, "true"},
          {"level", {"(3,4)"}, "1"},
          {"quiet?", {"(3,3)"}, "false"},
          {"weight", {"(3,3)"}, "5"},
          {"same?", {"(6,8)", "(3,8)"}, "true"},
          {"same?", {"(6,8)", "(3,4)"}, "false"},
          {"high?", {"(4,4)"}, "true"},
          {"between?", {"(1,0)", "(0,2)"}, "true"},
          {"close?", {"(3,4)"}, "false"},
          {"small?", {"(1,1)"}, "true"},
          {"steady?", {"(1,1)"}, "true"},
      }));
  const Libraries libraries;
  std::vector<std::string> line{"eval", libraries.alerts(), name, "5", "2", "20"};
  line.insert(line.end(), arguments.begin(), arguments.end());
  CHECK_THAT(surd_with(line).text, Catch::StartsWith(expected));
}

TEST_CASE("the parameters of a theory keep their subtypes") {
  const Libraries libraries;
  CHECK(surd_with({"eval", libraries.alerts(), "quiet?", "5", "2", "2", "(3,3)"}).text == "undefined\n");
}

TEST_CASE("a theory in a library is transformed, replayed and proved without a copy of the library") {
  const Libraries libraries;
  const std::string out = libraries.path("out");
  const Outcome made = surd_with({"transform", libraries.alerts(), "-o", out, "--to", "pvs,coq"});
  INFO(made.text);
  REQUIRE(made.status == 0);
  CHECK_THAT(made.text, Contains("alerts.pvs:36:3: skipped windy?: 'wind' has no definition") &&
                            Contains("skipped ever?: quantifiers") &&
                            Contains("skipped below?: higher-order"));
  CHECK_FALSE(fs::exists(out + "/alerts.pvs"));
  CHECK_THAT(load_source(out + "/alerts_elim.pvs")->text(),
             Contains("IMPORTING traffic@alerts") && Contains("alerts[R, soon, late].stay(a, b)"));
  const Outcome checked = surd_with(
      {"check", out + "/alerts.cert.json", "--with", test::have_pvs() ? "replay,coq,pvs" : "replay,coq"});
  INFO(checked.text);
  CHECK(checked.status == 0);

  libraries.write("plane/points.pvs", "points: THEORY BEGIN END points");
  CHECK(surd_with({"check", out + "/alerts.cert.json"}).status == 1);
}

TEST_CASE("what cannot be done with a library is bad input, and says why") {
  const auto [text, only, message] = GENERATE(table<std::string, std::string, std::string>({
      {"IMPORTING far@away f: bool = TRUE", "f", "put the folder that holds far/ on PVS_LIBRARY_PATH"},
      {"IMPORTING plane@away f: bool = TRUE", "f", "the library 'plane' has no theory 'away'"},
      {"g(h: [real -> real]): real f: bool = g(abs) > 0", "f", "has no definition"},
      {"IMPORTING plane@disc f: bool = inside?(origin)", "f", "give the parameters of disc"},
      {"IMPORTING plane@disc[1], plane@disc[2] f: bool = inside?(origin)", "f", "'inside?' is ambiguous"},
      {"IMPORTING plane@points f: bool = TRUE g: real = origin`z", "", "has no part z"},
      {"f: bool = TRUE g: real = nowhere", "", "unknown name 'nowhere'"},
      {"f: bool = FORALL (x: real): x = x", "", "quantifiers are outside"},
  }));
  const Libraries libraries;
  libraries.write("own.pvs", "own: THEORY BEGIN " + text + " END own");
  std::vector<std::string> line{"transform", libraries.path("own.pvs"), "-o", libraries.path("out")};
  if (!only.empty()) line.insert(line.end(), {"--only", only});
  const Outcome outcome = surd_with(line);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.text, Contains(message));
}

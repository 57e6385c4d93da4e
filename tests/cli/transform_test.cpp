#include <catch2/catch.hpp>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "certificate/certificate.hpp"
#include "check/temporary_folder.hpp"
#include "cli/cli.hpp"
#include "core/diagnostic.hpp"
#include "support/run.hpp"

using namespace surd;
namespace fs = std::filesystem;
using Catch::Contains;

namespace {

const std::string kExample = std::string(SURD_SOURCE_DIR) + "/examples/cd2d";

using test::Run;

std::map<std::string, std::string> contents(const fs::path& folder) {
  std::map<std::string, std::string> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    files[entry.path().filename().string()] =
        entry.is_directory() ? "" : load_source(entry.path().string())->text();
  }
  return files;
}

std::string pvs(const std::string& declarations) {
  return "t : THEORY\nBEGIN\nIMPORTING reals@sqrt\n" + declarations + "\nEND t\n";
}

std::string coq(const std::string& definitions) {
  return "Require Import Reals.\nOpen Scope R_scope.\n\n" + definitions + "\n";
}

}  // namespace

TEST_CASE("transform writes a folder that stands alone, the same each time") {
  const TemporaryFolder one;
  const TemporaryFolder two;
  const Run run({"transform", kExample + ".pvs", "-o", one.path(), "--to", "pvs,coq"});
  REQUIRE(run.status == kDone);
  CHECK_THAT(run.out, Contains("rest on the source's own types and TCCs") &&
                          Contains("cd2d.pvs:27:13: in crossing") && Contains("sign tests"));
  REQUIRE(Run({"transform", "--to", "coq,pvs", kExample + ".pvs", "-o", two.path() / "a b" / "\xC3\xA9"})
              .status == kDone);
  const auto files = contents(one.path());
  CHECK(files == contents(two.path() / "a b" / "\xC3\xA9"));
  for (const char* name : {"cd2d.pvs", "cd2d_elim.pvs", "cd2d_elim.v", "surd_rules.pvs", "pvs-strategies",
                           "SurdRules.v", "_CoqProject"}) {
    CHECK(files.contains(name));
  }
  const auto json = nlohmann::json::parse(files.at("cd2d.cert.json"));
  CHECK(json.at("format") == kCertificateFormat);
  CHECK(json.at("steps").at(0).contains("rule"));
  CHECK(json.at("obligations").at(0).at("id") == "crossing.call.1");
  CHECK(json.at("templates").at(0).at("instances").at(0).contains("substitution"));
}

TEST_CASE("--only transforms what is named and what it calls") {
  const TemporaryFolder folder;
  const fs::path file = folder.write(
      "t.pvs", pvs("g(x : nnreal) : real = sqrt(x)\nf(x : nnreal) : bool = g(x) > 1\n"
                   "h(x : real) : bool = FORALL (y : real) : y > x\nk(x : real) : bool = x / 2 > 1"));
  const Run run({"transform", file, "--only", "f", "-o", folder.path() / "out"});
  CHECK(run.status == kDone);
  CHECK_THAT(run.out, Contains("f_e") && Contains("g_e") && !Contains("k_e"));
  CHECK(Run({"transform", file, "--only", "h", "-o", folder.path() / "out"}).status == kBadInput);
  CHECK_THAT(Run({"transform", file, "--only", "f,nothing"}).err, Contains("no definition named 'nothing'"));
}

TEST_CASE("bad input gets a located message, exit 2 and no output") {
  const auto [name, text, place] = GENERATE(table<std::string, std::string, std::string>({
      {"t.pvs", pvs("f(x : real) : bool = (x + 1 > 0 THEN"), "t.pvs:4:"},
      {"t.pvs", pvs("f(x : real) : bool = x AND TRUE"), "t.pvs:4:"},
      {"t.pvs", pvs("f(x : real) : bool = y > 0"), "t.pvs:4:22"},
      {"t.pvs", pvs("f(n : nat) : RECURSIVE real = IF n < 2 THEN 1 ELSE f(n - 2) ENDIF MEASURE n"),
       "t.pvs:4:52"},
      {"t.v", coq("Definition f (x : R) : R := (x + 1."), "t.v:4:"},
      {"t.v", coq("Definition f (x : R) : bool := x + true."), "t.v:4:"},
      {"t.v", coq("Definition f (x : R) : R := y."), "t.v:4:29"},
      {"t.v", coq("Definition f (x : R) : R := sin x."), "t.v:4:29"},
  }));
  const TemporaryFolder folder;
  const Run run({"transform", folder.write(name, text), "-o", folder.path() / "out"});
  INFO(text);
  CHECK(run.status == kBadInput);
  CHECK_THAT(run.err, Contains(place) && Contains(": error: ") && Contains("^\n"));
  CHECK_FALSE(fs::exists(folder.path() / "out"));
}

TEST_CASE("bad usage is exit 2, and a limit exit 3") {
  CHECK(Run({}).status == kBadInput);
  CHECK(Run({"transform", kExample + ".v", "--to", "lean"}).status == kBadInput);
  CHECK_THAT(Run({"transform", "missing.pvs"}).err, Contains("cannot read missing.pvs"));
  CHECK(Run({"transform", "notes.txt"}).status == kBadInput);
  CHECK(Run({"--help"}).status == kDone);
  const TemporaryFolder folder;
  const Run run({"transform", kExample + ".pvs", "--max-roots", "0", "-o", folder.path()});
  CHECK(run.status == kUndecided);
  CHECK(contents(folder.path()).empty());
}

TEST_CASE("surd replaces its own files and no others") {
  const TemporaryFolder folder;
  const fs::path out = folder.path() / "out";
  const auto transform = [&](const std::string& test) {
    return Run({"transform", folder.write("t.pvs", pvs("f(x : real) : bool = " + test)), "-o", out});
  };
  REQUIRE(transform("x / 2 > 1").status == kDone);
  REQUIRE(transform("x / 3 < 1").status == kDone);
  CHECK_THAT(contents(out).at("t.pvs"), Contains("x / 3"));

  folder.write(GENERATE("out/t.pvs", "out/t_elim.pvs", "out/pvs-strategies"), "% mine\n");
  const auto before = contents(out);
  const Run refused = transform("x / 4 = 1");
  CHECK(refused.status == kBadInput);
  CHECK_THAT(refused.err, Contains("surd did not write it"));
  CHECK(contents(out) == before);
}

TEST_CASE("the output can go beside the source, which stays as it is") {
  const TemporaryFolder folder;
  const std::string text = pvs("f(x : real) : bool = x / 2 > 1");
  REQUIRE(Run({"transform", folder.write("t.pvs", text), "-o", folder.path()}).status == kDone);
  CHECK(contents(folder.path()).at("t.pvs") == text);
  CHECK(Run({"transform", folder.path() / "t.pvs", "-o", folder.path() / "t.pvs" / "below"}).status ==
        kBadInput);
}

TEST_CASE("--check reports each formula, and follows imports") {
  const TemporaryFolder folder;
  folder.write("lib/base.v", coq("Definition half (x : R) := x / 2."));
  folder.write("lib/middle.v", coq("Require Export base.\nDefinition quarter (x : R) := half (half x)."));
  const fs::path file = folder.write(
      "t.v",
      coq("Require Import middle.\nDefinition f (x : R) := if Rlt_dec (quarter x) 1 then true else false."));
  const Run run({"transform", file, "-I", folder.path() / "lib", "-o", folder.path() / "out", "--check"});
  INFO(run.err);
  CHECK(run.status == kDone);
  CHECK_THAT(run.out, Contains("coqc: f_e_correct: proved\n") && Contains("axioms of Reals alone"));
}

TEST_CASE("a missing prover is undecided, never proved") {
  const TemporaryFolder folder;
  const std::string path = std::getenv("PATH");
  setenv("PATH", folder.path().c_str(), 1);
  const Run run(
      {"transform", kExample + ".v", "--to", GENERATE("coq", "pvs"), "-o", folder.path(), "--check"});
  setenv("PATH", path.c_str(), 1);
  CHECK(run.status == kUndecided);
  CHECK_THAT(run.out, !Contains("proved"));
}

TEST_CASE("eval runs a source and its output alike") {
  const TemporaryFolder folder;
  REQUIRE(Run({"transform", kExample + ".pvs", "-o", folder.path(), "--to", "pvs,coq"}).status == kDone);
  const fs::path inputs = folder.write("calls.txt", "(-10,3) (1,0) 5 0 60\r\n\r\n(-10, 5) (1, 0) 5 0 60\r\n");
  CHECK(Run({"eval", kExample + ".pvs", "detect?", "--inputs", inputs}).out == "true\nfalse\n");
  CHECK(Run({"eval", folder.path() / "cd2d_elim.pvs", "detect?_e", "--inputs", inputs}).out ==
        "true\nfalse\n");
  CHECK(Run({"eval", folder.path() / "cd2d_elim.v", "detect_e", "--inputs", inputs}).out == "true\nfalse\n");
  CHECK(Run({"eval", kExample + ".pvs", "crossing", "(-10,9)", "(1,0)", "5", "-1"}).out == "undefined\n");
  CHECK(Run({"eval", kExample + ".v", "crossing", "(-10,9)", "(1,0)", "5", "-1/3"}).out == "10\n");
  CHECK_THAT(Run({"eval", kExample + ".v", "crossing", "(0,0)", "(1,1)", "1", "-.5"}).out,
             Contains("sqrt(2)") && Contains("= -0.35355339"));
  const Run short_of_one({"eval", kExample + ".v", "detect", "(0,0)"});
  CHECK(short_of_one.status == kBadInput);
  CHECK(short_of_one.out.empty());
}

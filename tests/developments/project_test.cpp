#include "developments/support.hpp"

namespace surd::developments {
namespace {

constexpr const char* kProject = SURD_SOURCE_DIR "/tests/developments/project";

/// A copy of the fixture project.
struct Project {
  TemporaryFolder folder;

  Project() { fs::copy(kProject, folder.path(), fs::copy_options::recursive); }
  std::string path(const std::string& name) const { return (folder.path() / name).string(); }
};

}  // namespace

TEST_CASE("the output for a file of a project builds by its _CoqProject") {
  const Project project;
  const std::string out = project.path("out");
  REQUIRE(run_surd({"transform", project.path("app/Alert.v"), "-o", out}).status == 0);
  CHECK(text_of(out + "/Geo/Base/Util/Point.v") == text_of(project.path("src/Util/Point.v")));
  CHECK_THAT(text_of(out + "/Alert_elim.v"),
             Catch::Contains("Require App.Alert.") && Catch::Contains("alert_e p <-> Alert.alert p."));
  CHECK_THAT(run_in(out, {"coq_makefile", "-f", "_CoqProject", "-o", "Makefile"}), Catch::Equals(""));
  CHECK_THAT(run_in(out, {"make"}), Catch::EndsWith("COQC Alert_elim.v\n") && !Catch::Contains("Warning"));
  CHECK(run_surd({"eval", out + "/Alert_elim.v", "alert_e", "(3,4)"}).text == "false\n");
}

TEST_CASE("an output is checked against its own copies, wherever it lies") {
  const Project project;
  const std::string format = GENERATE("coq", "pvs");
  const std::string certificate = project.path("app/out/Alert.cert.json");
  const std::string source = project.path("app/Alert.v");
  REQUIRE(run_surd({"transform", source, "--to", format, "-o", project.path("app/out")}).status == 0);
  CHECK(run_surd({"check", certificate, "--source", source}).status == 0);
  project.folder.write("app/Limits.v", "Require Import Reals. Definition range : R := 6.");
  CHECK(run_surd({"check", certificate}).status == 0);
  CHECK(run_surd({"check", certificate, "--source", source}).status == 1);
  CHECK(run_surd({"eval", source, "alert", "(3,4)"}).text == "true\n");
  fs::copy(project.path("app/Limits.v"), project.path("app/out/App/Limits.v"),
           fs::copy_options::overwrite_existing);
  CHECK_THAT(run_surd({"check", certificate}).text, Catch::Contains("range is not the definition"));
}

TEST_CASE("-I finds another project, and files in subfolders") {
  const TemporaryFolder folder;
  folder.write("more/Shapes/Unit.v", "Require Import Reals. Definition one : R := 1.");
  const std::string file = folder
                               .write("mine/use.v", R"coq(
From Geo.Base Require Import Plane.Point.
Require Shapes.Unit.
Definition far (p : point) := Unit.one < dist p (mk_point 0 0).
)coq")
                               .string();
  const Outcome alone = run_surd({"eval", file, "far", "(1,1)"});
  CHECK(alone.status == 2);
  CHECK_THAT(
      alone.text,
      Catch::Contains("use.v:4:21: error: unknown name 'point'; surd did not read Geo.Base.Plane.Point"));
  CHECK(run_surd({"eval", file, "far", "(1,1)", "-I", kProject, "-I", (folder.path() / "more").string()})
            .text == "true\n");
}

TEST_CASE("a _CoqProject that cannot be followed is an error at its place") {
  const Project project;
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"-R app App\n-Q src", "_CoqProject:2:1: error: -Q needs a folder and a logical name"},
      {"-Q src ../Geo", "_CoqProject:1:8: error: '../Geo' is not a logical name"},
  }));
  project.folder.write("_CoqProject", text);
  const Outcome outcome = run_surd({"transform", project.path("app/Alert.v"), "-o", project.path("out")});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.text, Catch::Contains(expected));
  CHECK_FALSE(fs::exists(project.path("out")));
}

TEST_CASE("a folder that lacks a required file checks inside the project that has it") {
  const TemporaryFolder folder;
  const std::string file = folder
                               .write("src/top.v", R"coq(
From Coq Require Import Reals.
From Lib Require Import Other.
Definition small (x : R) := if Rlt_dec (sqrt x) 1 then true else false.
)coq")
                               .string();
  REQUIRE(run_surd({"transform", file, "--to", "pvs", "-o", (folder.path() / "src/out").string()}).status ==
          0);
  folder.write("_CoqProject", "-Q src Lib\n");
  folder.write("src/Other.v", "Definition other := true.");
  CHECK(run_surd({"check", (folder.path() / "src/out/top.cert.json").string()}).status == 0);
}

}  // namespace surd::developments

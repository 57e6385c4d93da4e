#include "formats/support.hpp"
#include "surd/surd.hpp"

namespace surd::test::library {
namespace {

TEST_CASE("the library writes the folder that the command does") {
  const std::string path = SURD_SOURCE_DIR "/examples/cd2d.pvs";
  const TemporaryFolder folder;
  const api::Output output =
      api::transform(api::load(path), {.to = {"pvs", "coq", "letf"}, .only = {"detect?"}});
  output.write(folder.path() / "library");
  std::ostringstream printed;
  REQUIRE(api::run({"transform", path, "--to", "pvs,coq,letf", "--only", "detect?", "-o",
                    folder.path() / "command"},
                   printed, printed) == 0);
  CHECK(contents(folder.path() / "library") == contents(folder.path() / "command"));
  const api::File letf{"t.letf", output.text("cd2d_elim.letf")};
  CHECK(api::evaluate(letf, "detect?_e", {"(-10,3)", "(1,0)", "5", "0", "60"}) == "true");
  CHECK(api::evaluate(letf, "detect?_e", {"(-10,5)", "(1,0)", "5", "0", "60"}) == "false");
  CHECK(api::evaluate({"t.letf", "1 / x"}, "main", {"2"}) == "1/2 = 0.5");
}

TEST_CASE("the library's failures have the command's messages and codes") {
  const auto failure = [](const std::function<void()>& work) {
    try {
      work();
    } catch (const api::Failure& caught) {
      return std::to_string(caught.exit_code()) + " " + caught.what();
    }
    return std::string("none");
  };
  using Catch::StartsWith;
  CHECK_THAT(failure([] { api::transform({"t.letf", "1 +"}); }), StartsWith("2 t.letf:1:4: error: expected"));
  CHECK_THAT(failure([] { api::transform({"t.letf", "x ^ 9999"}); }), StartsWith("3 t.letf:1:5: error"));
  CHECK_THAT(failure([] {
               api::transform({"t.letf", "x"}, {.to = {"lean"}});
             }),
             StartsWith("2 surd: error: there is no"));
  CHECK_THAT(failure([] { api::transform({"t.letf", "x"}).text("other"); }), StartsWith("2 "));
  CHECK_THAT(failure([] { api::evaluate({"t.letf", "x"}, "main", {}); }), StartsWith("2 "));
  CHECK_THAT(failure([] { api::load("no such file"); }), StartsWith("2 surd: error: cannot read"));
}

}  // namespace
}  // namespace surd::test::library

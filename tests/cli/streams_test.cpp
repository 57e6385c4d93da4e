#include <unistd.h>

#include <catch2/catch.hpp>
#include <fstream>

#include "check/pipe.hpp"
#include "check/temporary_folder.hpp"
#include "support/run.hpp"

namespace surd::test::streams {

using Words = std::vector<std::string>;

constexpr const char* kOverloads =
    "t : THEORY BEGIN f(x : real) : bool = x > 1 f(x, y : real) : bool = x > y END t";

TEST_CASE("calls from a pipe reach the overload that takes them") {
  const TemporaryFolder folder;
  Pipe pipe;
  const std::string calls = "3 2\n2 3\n";
  REQUIRE(write(pipe.writer(), calls.data(), calls.size()) == std::ssize(calls));
  pipe.close_writer();
  const Run result({"eval", folder.write("t.pvs", kOverloads), "f", "--inputs",
                    "/dev/fd/" + std::to_string(pipe.reader())});
  CHECK(result.status == kDone);
  CHECK(result.out == "true\nfalse\n");
}

TEST_CASE("no command is done if what it prints is lost on a full disk") {
  const TemporaryFolder folder;
  const std::string file = folder.write("t.pvs", kOverloads);
  for (const Words& words :
       {Words{"--version"}, Words{"eval", file, "f", "3"}, Words{"audit", file, "--json"},
        Words{"transform", file, "--to", "letf", "-o", "-"}}) {
    INFO(words[0]);
    std::ofstream full("/dev/full");
    std::ostringstream err;
    CHECK(run_command_line(words, {full, err}) == kBadInput);
    CHECK(err.str() == "surd: error: cannot write to standard output\n");
    std::ostream silent(nullptr);
    CHECK(run_command_line(words, {silent, err}) == kDone);
  }
}

TEST_CASE("a misspelt command is named") {
  const Run result({"transfrom", "t.pvs", "--check"});
  CHECK(result.status == kBadInput);
  CHECK_THAT(result.err, Catch::Contains("there is no command 'transfrom'"));
  CHECK_THAT(Run({"transform"}).err, Catch::Contains("FILE is required"));
}

}  // namespace surd::test::streams

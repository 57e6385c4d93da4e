#include <fmt/core.h>
#include <sys/stat.h>

#include <csignal>

#include "cli/staging.hpp"
#include "formats/support.hpp"

namespace surd::test::writing {
namespace {

using Catch::Contains;
namespace fs = std::filesystem;

TEST_CASE("standard input goes to standard output") {
  const TemporaryFolder folder;
  CHECK(shell(folder, "\"$0\" transform - --from letf", "x / y > 1").output ==
        transformed("t.letf", "x / y > 1"));
  CHECK_THAT(shell(folder, "\"$0\" transform -").errors, Contains("--from"));
  CHECK_THAT(shell(folder, "\"$0\" transform - --from letf >/dev/full", "x > 1").errors,
             Contains("cannot write"));
  CHECK(shell(folder, "\"$0\" eval - main 3 --from letf", "6 / x").output == "2\n");
  CHECK(contents(folder.path()).empty());
  CHECK(
      shell(folder, "\"$0\" transform - --from letf -o out && \"$0\" check out/stdin.cert.json", "1 / x > 1")
          .succeeded());
}

TEST_CASE("a write that fails leaves the folder as it was") {
  const TemporaryFolder folder;
  folder.write("t.letf", "x / y > 1");
  REQUIRE(shell(folder, "\"$0\" transform t.letf --to letf,coq -o old").succeeded());
  folder.write("t.letf", "x / y > 2");
  const auto before = contents(folder.path());
  for (const char* out : {"old", "new/below"}) {
    const ProcessResult result =
        shell(folder, fmt::format("ulimit -f 4; exec \"$0\" transform t.letf --to letf,coq -o {}", out));
    CHECK(result.code == kBadInput);
    CHECK_THAT(result.errors, Contains("cannot write"));
    CHECK(contents(folder.path()) == before);
  }
}

TEST_CASE("a commit that fails half way is undone") {
  const TemporaryFolder folder;
  folder.write("old", "before");
  const auto before = contents(folder.path());
  {
    Staging staging(folder.path());
    for (const std::string& name : {std::string("old"), std::string("sub/new"), std::string(300, 'n')})
      staging.add({name, "after"});
    CHECK_THROWS_WITH(staging.commit(), Contains("cannot write"));
  }
  CHECK(contents(folder.path()) == before);
}

TEST_CASE("a signal waits until the output is whole") {
  static volatile std::sig_atomic_t seen = 0;
  const auto earlier = std::signal(SIGINT, [](int) { seen = 1; });
  const TemporaryFolder folder;
  {
    Staging staging(folder.path());
    staging.add({"a", "1"});
    std::raise(SIGINT);
    staging.add({"b", "2"});
    staging.commit();
    CHECK(seen == 0);
  }
  std::signal(SIGINT, earlier);
  CHECK(seen == 1);
  CHECK(contents(folder.path()) == std::map<std::string, std::string>{{"a", "1"}, {"b", "2"}});
}

TEST_CASE("a link, a folder or a pipe in the way is left alone") {
  const TemporaryFolder folder;
  const fs::path file = folder.write("t.letf", "x / y > 1");
  const fs::path blocked = folder.path() / GENERATE("t_elim.letf", "t.cert.json");
  const int kind = GENERATE(0, 1, 2, 3);
  if (kind == 0) fs::create_symlink("nowhere", blocked);
  if (kind == 1) fs::create_symlink(folder.write("other", "(* Written by surd. *)"), blocked);
  if (kind == 2) fs::create_directory(blocked);
  if (kind == 3) mkfifo(blocked.c_str(), S_IRWXU);
  const auto before = contents(folder.path());
  CHECK_THAT(Run({"transform", file, "-o", folder.path()}).err, Contains("is in the way"));
  CHECK(contents(folder.path()) == before);
}

TEST_CASE("PVS ending in an error of its own refutes nothing") {
  const TemporaryFolder folder;
  folder.write("t.letf", "x / y > 1");
  fs::permissions(
      folder.write("bin/proveit",
                   "#!/bin/sh\n[ $1 = t_elim.pvs ] || exit 0\n"
                   "echo '*** Error occurred while rerunning proof of t_steps.main_e_correct'\nexit 1\n"),
      fs::perms::owner_all);
  const ProcessResult result =
      shell(folder, R"(PATH=$PWD/bin:$PATH "$0" transform t.letf --to pvs --check 2>&1; echo "code $?")");
  CHECK_THAT(result.output,
             Contains("code 3") && Contains("broke down in the proof of t_steps.main_e_correct"));
}

TEST_CASE("a prover that hangs is undecided, and leaves nothing behind") {
  const TemporaryFolder folder;
  folder.write("t.letf", "x / y > 1");
  fs::permissions(folder.write("bin/coqc", "#!/bin/sh\nsleep 600 &\necho $! > \"$HERE/pid\"\nwait\n"),
                  fs::perms::owner_all);
  fs::create_directory(folder.path() / "tmp");
  const ProcessResult result =
      shell(folder,
            "HERE=$PWD TMPDIR=$PWD/tmp PATH=$PWD/bin:$PATH \"$0\" transform t.letf --to coq --check "
            "--time-limit 1; echo \"code $?\"; sleep 0.2; grep -s '^State' /proc/$(cat pid)/status");
  CHECK_THAT(result.output, Contains("code 3") && !Contains("sleeping") && !Contains("proved"));
  CHECK(fs::exists(folder.path() / "pid"));
  CHECK(fs::is_empty(folder.path() / "tmp"));
}

}  // namespace
}  // namespace surd::test::writing

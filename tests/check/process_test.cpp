#include "check/process.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <csignal>
#include <thread>

#include "check/pipe.hpp"
#include "check/temporary_folder.hpp"
#include "core/diagnostic.hpp"

using namespace surd;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

Command script(const std::string& text) {
  return {.arguments = {"sh", "-c", text}};
}

/// What arrives next on a pipe: "" once every writer is gone. The wait only keeps a failure from hanging.
std::string next_on(const Pipe& pipe) {
  pollfd stream{pipe.reader(), POLLIN, 0};
  if (poll(&stream, 1, 120'000) != 1) return "nothing, and a writer is still alive";
  std::string text(4096, '\0');
  text.resize(std::max<ssize_t>(0, read(pipe.reader(), text.data(), text.size())));
  return text;
}

/// Runs `work` in a copy of this process whose standard error and descriptor 9 write to `pipe`. Programs
/// inherit descriptor 9, so the pipe ends only when the last of their descendants has died.
template <class Work>
pid_t start_copy(Pipe& pipe, Work work) {
  const pid_t copy = fork();
  REQUIRE(copy >= 0);
  if (copy == 0) {
    dup2(pipe.writer(), STDERR_FILENO);
    dup2(STDERR_FILENO, 9);
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, SIG_DFL);
    try {
      _exit(work() ? 0 : 1);
    } catch (...) {
      _exit(2);
    }
  }
  pipe.close_writer();
  return copy;
}

int status_of(pid_t process) {
  int status = -1;
  waitpid(process, &status, 0);
  return status;
}

}  // namespace

TEST_CASE("a process gives its exit code and its two streams") {
  const ProcessResult result = run_process(script("echo out; echo err >&2; exit 7"));
  CHECK(result.describe() == "exited with code 7");
  CHECK(result.output == "out\n");
  CHECK(result.errors == "err\n");
  CHECK_FALSE(result.succeeded());
  CHECK(run_process({.arguments = {"true"}}).succeeded());
}

TEST_CASE("a signal, a missing program and the exit codes that resemble them differ") {
  const ProcessResult killed = run_process(script("kill -TERM $$"));
  CHECK(killed.ending == Ending::Signalled);
  CHECK(killed.code == SIGTERM);
  CHECK(run_process(script("exit 143")).ending == Ending::Exited);
  CHECK(run_process(script("exit 127")).ending == Ending::Exited);
  const ProcessResult missing = run_process({.arguments = {"surd-no-such-program"}});
  CHECK(missing.ending == Ending::NotFound);
  CHECK_FALSE(missing.succeeded());
}

TEST_CASE("no shell reads the arguments or the program") {
  CHECK(run_process({.arguments = {"printf", "%s|", "a b", "$HOME;*", ""}}).output == "a b|$HOME;*||");
  const TemporaryFolder folder;
  const fs::path text = folder.write("text", "echo hello\n");
  CHECK_FALSE(find_program(text));
  fs::permissions(text, fs::perms::owner_all);
  CHECK(find_program(text) == text);
  CHECK_THAT(run_process({.arguments = {text}}).describe(), Catch::StartsWith("could not be started"));
}

TEST_CASE("programs are files on PATH") {
  CHECK(find_program("sh").value_or("").is_absolute());
  CHECK_FALSE(find_program(""));
  CHECK_FALSE(find_program("/"));
}

TEST_CASE("a process runs in its folder and environment") {
  const TemporaryFolder folder;
  folder.write("a b/file", "text");
  Command command = script("cat file; echo \" $HOME\"");
  command.folder = folder.path() / "a b";
  command.environment["HOME"] = "there";
  CHECK(run_process(command).output == "text there\n");
  command.folder /= "missing";
  CHECK_THROWS_AS(run_process(command), Error);
}

TEST_CASE("input larger than a pipe may be read, ignored or absent") {
  const std::string input(3'000'000, 'x');
  const bool echoed = run_process({.arguments = {"cat"}, .input = input}).output == input;
  CHECK(echoed);
  CHECK(run_process({.arguments = {"true"}, .input = input}).succeeded());
  CHECK(run_process({.arguments = {"cat"}}).succeeded());
  const ProcessResult cut = run_process({.arguments = {"cat"}, .input = input, .output_limit = 3});
  CHECK(cut.succeeded());
  CHECK(cut.truncated);
  CHECK(cut.output == "xxx");
}

TEST_CASE("the time limit holds for programs that flood or close their streams") {
  CHECK(run_process({.arguments = {"yes"}, .time_limit = 50ms, .output_limit = 9}).ending ==
        Ending::TimedOut);
  Command silent = script("exec >&- 2>&-; sleep 600");
  silent.time_limit = 50ms;
  CHECK(run_process(silent).ending == Ending::TimedOut);
}

TEST_CASE("grandchildren outlive neither a time-out nor their parent") {
  Pipe pipe;
  const pid_t copy = start_copy(pipe, [] {
    Command slow = script("(trap '' TERM; sleep 600) & wait");
    slow.time_limit = 200ms;
    return run_process(slow).ending == Ending::TimedOut && run_process(script("sleep 600 &")).succeeded();
  });
  CHECK(status_of(copy) == 0);
  CHECK(next_on(pipe).empty());
}

TEST_CASE("an interrupt leaves no process and no temporary folder") {
  const int number = GENERATE(SIGINT, SIGTERM, SIGHUP, SIGKILL);
  Pipe pipe;
  const pid_t copy = start_copy(pipe, [] {
    const TemporaryFolder folder;
    folder.write("deep/file", "text");
    Command command = script("sleep 600 & printf %s \"$(pwd -P)\" >&9; wait");
    command.folder = folder.path();
    return run_process(command).succeeded();
  });
  const fs::path folder = next_on(pipe);
  CHECK(fs::exists(folder / "deep/file"));
  kill(copy, number);
  const int status = status_of(copy);
  CHECK(WTERMSIG(status) == number);
  CHECK(next_on(pipe).empty());
  CHECK_FALSE(fs::exists(folder));
}

TEST_CASE("processes run when surd has no standard streams") {
  Pipe pipe;
  const pid_t copy = start_copy(pipe, [] {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) close(stream);
    return run_process({.arguments = {"cat"}, .input = "text"}).output == "text";
  });
  CHECK(status_of(copy) == 0);
}

TEST_CASE("threads do not mix their processes") {
  std::vector<std::string> outputs(6);
  std::vector<std::thread> threads;
  threads.reserve(outputs.size());
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    threads.emplace_back([i, &outputs] {
      for (int round = 0; round < 10; ++round) {
        const TemporaryFolder folder;
        outputs[i] += run_process({{"cat"}, folder.path(), std::string(1, "abcdef"[i])}).output;
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (std::size_t i = 0; i < outputs.size(); ++i) CHECK(outputs[i] == std::string(10, "abcdef"[i]));
}

TEST_CASE("a temporary folder keeps its files inside and goes with them") {
  fs::path path;
  {
    const TemporaryFolder folder;
    path = folder.path();
    CHECK(load_source(folder.write("a/b.v", "text"))->text() == "text");
    CHECK_THROWS_AS(folder.write("a/../../b.v", ""), Error);
    CHECK_THROWS_AS(folder.write(path / "b.v", ""), Error);
  }
  CHECK_FALSE(fs::exists(path));
}

#include "check/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string_view>

#include "check/pipe.hpp"
#include "check/watchdog.hpp"
#include "core/diagnostic.hpp"

namespace surd {
namespace {

namespace fs = std::filesystem;
using std::chrono::milliseconds;

constexpr milliseconds kShortestPause{1};
constexpr milliseconds kLongestPause{50};
constexpr std::size_t kChunk = std::size_t{1} << 16U;
/// No pipe holds more. The bound matters if a process that left the group keeps writing.
constexpr std::size_t kChunksInPipe = 16;

std::optional<fs::path> executable(const fs::path& path) {
  std::error_code failure;
  if (!fs::is_regular_file(path, failure) || access(path.c_str(), X_OK) != 0) return std::nullopt;
  fs::path absolute = fs::absolute(path, failure);
  if (failure) return std::nullopt;
  return absolute;
}

std::vector<std::string> environment_of(const Command& command) {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string text = *entry;
    if (!command.environment.contains(text.substr(0, text.find('=')))) entries.push_back(text);
  }
  for (const auto& [name, value] : command.environment) entries.push_back(name + "=" + value);
  return entries;
}

/// One run of a program, from its start until it has been reaped.
class Child {
 public:
  explicit Child(const Command& command) : command_(command), unsent_(command.input) {}
  ~Child() { stop(); }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  ProcessResult run(const fs::path& program) {
    if (const int cause = spawn(program); cause != 0) {
      if (cause == EAGAIN || cause == ENOMEM || cause == E2BIG || cause == EMFILE || cause == ENFILE) {
        throw_system_limit("start " + program.string(), cause);
      }
      result_.errors = std::generic_category().message(cause);
      return std::move(result_);
    }
    // The input's reader stays open here, so a program that does not read cannot cause a SIGPIPE.
    output_.close_writer();
    errors_.close_writer();
    fcntl(input_.writer(), F_SETFL, O_NONBLOCK);
    supervise();
    stop();
    for (std::size_t i = 0; i < kChunksInPipe && exchange(milliseconds(0)); ++i) {
    }
    return std::move(result_);
  }

 private:
  /// Returns 0 or an error number.
  int spawn(const fs::path& program) {
    std::vector<std::string> words = command_.arguments;
    std::vector<std::string> environment = environment_of(command_);
    const std::vector<char*> argv = argument_vector(words);
    const std::vector<char*> envp = argument_vector(environment);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input_.reader(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output_.writer(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, errors_.writer(), STDERR_FILENO);
    if (!command_.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, command_.folder.c_str());

    sigset_t none;
    sigset_t all;
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    posix_spawnattr_setpgroup(&attributes, watchdog_.group());
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setsigdefault(&attributes, &all);

    pid_t pid = -1;
    const int cause = posix_spawn(&pid, program.c_str(), &actions, &attributes, argv.data(), envp.data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (cause == 0) pid_ = pid;
    return cause;
  }

  /// The end of the streams says nothing: a program may close them early, or leave them to its children.
  void supervise() {
    const auto start = std::chrono::steady_clock::now();
    milliseconds pause = kShortestPause;
    while (!has_ended()) {
      const auto spent = std::chrono::duration_cast<milliseconds>(std::chrono::steady_clock::now() - start);
      if (spent >= command_.time_limit) {
        result_.ending = Ending::TimedOut;
        return;
      }
      const bool busy = exchange(std::min(pause, command_.time_limit - spent));
      pause = busy ? kShortestPause : std::min(2 * pause, kLongestPause);
    }
  }

  bool has_ended() {
    int status = 0;
    const pid_t ended = waitpid(pid_, &status, WNOHANG);
    if (ended == 0) return false;
    pid_ = -1;
    if (ended < 0) throw_system_limit("wait for " + command_.arguments[0], errno);
    result_.ending = WIFEXITED(status) ? Ending::Exited : Ending::Signalled;
    result_.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    return true;
  }

  void stop() {
    watchdog_.kill_group();
    input_.close_writer();
    if (pid_ < 0) return;
    kill(pid_, SIGKILL);  // It may have left the group.
    while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
    }
    pid_ = -1;
  }

  /// Waits at most `pause` for a stream to be ready, and serves those that are. False if none was.
  bool exchange(milliseconds pause) {
    if (unsent_.empty()) input_.close_writer();
    std::array<pollfd, 3> streams{
        {{input_.writer(), POLLOUT, 0}, {output_.reader(), POLLIN, 0}, {errors_.reader(), POLLIN, 0}}};
    const int ready = poll(streams.data(), streams.size(), static_cast<int>(pause.count()));
    if (ready <= 0) return ready < 0;
    if (streams[0].revents != 0) {
      const ssize_t count = write(input_.writer(), unsent_.data(), unsent_.size());
      if (count > 0) unsent_.remove_prefix(count);
    }
    if (streams[1].revents != 0) receive(output_, result_.output);
    if (streams[2].revents != 0) receive(errors_, result_.errors);
    return true;
  }

  void receive(Pipe& pipe, std::string& text) {
    std::array<char, kChunk> chunk;
    const ssize_t count = read(pipe.reader(), chunk.data(), chunk.size());
    if (count == 0) pipe.close_reader();
    if (count <= 0) return;
    const auto size = static_cast<std::size_t>(count);
    const std::size_t room = command_.output_limit - text.size();
    text.append(chunk.data(), std::min(size, room));
    if (size > room) result_.truncated = true;
  }

  const Command& command_;
  std::string_view unsent_;
  Watchdog watchdog_;
  Pipe input_;
  Pipe output_;
  Pipe errors_;
  pid_t pid_ = -1;
  ProcessResult result_;
};

}  // namespace

std::string ProcessResult::describe() const {
  switch (ending) {
    case Ending::Exited: return fmt::format("exited with code {}", code);
    case Ending::Signalled: return fmt::format("was killed by signal {}", code);
    case Ending::TimedOut: return "ran out of time";
    case Ending::NotFound: break;
  }
  return errors.empty() ? "was not found" : "could not be started: " + errors;
}

ProcessResult run_process(const Command& command) {
  const std::string& name = command.arguments.at(0);
  std::error_code ignored;
  if (!command.folder.empty() && !fs::is_directory(command.folder, ignored)) {
    throw Error(Fault::Input, {},
                fmt::format("cannot run {} in {}: there is no such folder", name, command.folder.string()));
  }
  const std::optional<fs::path> program = find_program(name);
  return program ? Child(command).run(*program) : ProcessResult{};
}

std::optional<fs::path> find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) return executable(name);
  const char* path = std::getenv("PATH");
  std::string_view folders = path != nullptr ? path : "/usr/bin:/bin";
  while (true) {
    const std::size_t colon = folders.find(':');
    if (auto found = executable(fs::path(folders.substr(0, colon)) / name)) return found;
    if (colon == std::string_view::npos) return std::nullopt;
    folders.remove_prefix(colon + 1);
  }
}

}  // namespace surd

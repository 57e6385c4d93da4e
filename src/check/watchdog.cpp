#include "check/watchdog.hpp"

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

namespace surd {
namespace {

/// Runs in the fork of a process with threads, so it makes system calls only. Standard error stays open:
/// whoever reads surd's messages to their end has also waited for the clean-up.
[[noreturn]] void watch(int lifeline, char* const* last_command) {
  if (setpgid(0, 0) != 0) _exit(1);
  dup2(lifeline, STDIN_FILENO);
  close(STDOUT_FILENO);
  closefrom(STDERR_FILENO + 1);
  char byte = 0;
  while (read(STDIN_FILENO, &byte, 1) < 0 && errno == EINTR) {
  }
  if (last_command[0] != nullptr) execv(last_command[0], last_command);
  kill(0, SIGKILL);
  _exit(1);
}

}  // namespace

std::vector<char*> argument_vector(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

Watchdog::Watchdog(std::vector<std::string> last_command) {
  const std::vector<char*> arguments = argument_vector(last_command);
  // The watchdog is born with signals blocked, so the one that ends surd cannot end it too.
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  pid_ = fork();
  if (pid_ == 0) watch(lifeline_.reader(), arguments.data());
  const int cause = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (pid_ < 0) throw_system_limit("start a process", cause);
  // Both sides set the group, since either may run first.
  setpgid(pid_, pid_);
  lifeline_.close_reader();
}

Watchdog::~Watchdog() {
  kill_group();
  while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

// The group's number cannot pass to another process until the destructor has reaped its leader.
void Watchdog::kill_group() const {
  kill(-pid_, SIGKILL);
}

}  // namespace surd

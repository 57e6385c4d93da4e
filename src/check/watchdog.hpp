#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "check/pipe.hpp"

namespace surd {

/// A process that cleans up after surd. It leads a new process group and sleeps on a pipe that only surd
/// holds open, so it wakes when surd dies: by an interrupt, a crash or SIGKILL alike. No signal handler is
/// needed, and a program that embeds surd keeps its own.
class Watchdog {
 public:
  /// On waking it executes `last_command` (a path and arguments) if there is one, and else kills its group.
  explicit Watchdog(std::vector<std::string> last_command = {});
  /// Kills the group, and the watchdog with it.
  ~Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  pid_t group() const { return pid_; }
  void kill_group() const;

 private:
  Pipe lifeline_;
  pid_t pid_ = -1;
};

/// The null-terminated array that exec takes. It points into `words`.
std::vector<char*> argument_vector(std::vector<std::string>& words);

}  // namespace surd

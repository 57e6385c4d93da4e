#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace surd {

struct Command {
  /// The program, found by find_program, and its arguments. No shell reads them.
  std::vector<std::string> arguments{};
  std::filesystem::path folder{};  ///< Empty for the current one.
  std::string input{};
  std::chrono::milliseconds time_limit = std::chrono::minutes(10);
  std::map<std::string, std::string> environment{};  ///< Set on top of surd's own.
  std::size_t output_limit = std::size_t{1} << 26U;  ///< Bytes kept of each stream.
};

enum class Ending {
  Exited,
  Signalled,
  TimedOut,
  NotFound,  ///< There is no such program, or the system cannot execute it.
};

struct ProcessResult {
  Ending ending = Ending::NotFound;
  int code = 0;  ///< Exited: the exit code. Signalled: the signal.
  std::string output;
  std::string errors;
  bool truncated = false;  ///< A stream went past the output limit.

  bool succeeded() const { return ending == Ending::Exited && code == 0; }
  /// How it ended, as the rest of a sentence about the program: "exited with code 1".
  std::string describe() const;
};

/// Runs a program in a process group of its own. The whole group is killed when the program ends, when its
/// time is up, and when surd dies, however it does. Several threads may call this at once. Throws an input
/// error if the folder is missing, and Fault::Limit if the system is out of processes or descriptors.
ProcessResult run_process(const Command& command);

/// The absolute path of an executable file: `name` itself if it has a slash, else the first on PATH.
std::optional<std::filesystem::path> find_program(const std::string& name);

}  // namespace surd

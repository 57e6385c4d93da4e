#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace surd {

/// The exit codes.
enum Status : int {
  kDone = 0,
  kRefuted = 1,
  kBadInput = 2,
  kUndecided = 3,
};

struct Streams {
  std::ostream& out;
  std::ostream& err;
};

/// Runs one command line, given without the program's name.
Status run_command_line(const std::vector<std::string>& arguments, Streams streams);

}  // namespace surd

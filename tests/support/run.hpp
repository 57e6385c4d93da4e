#pragma once

#include <sstream>

#include "cli/cli.hpp"

namespace surd::test {

/// One command line, run in this process.
struct Run {
  explicit Run(const std::vector<std::string>& arguments) {
    std::ostringstream printed;
    std::ostringstream errors;
    status = run_command_line(arguments, {printed, errors});
    out = printed.str();
    err = errors.str();
  }

  Status status;
  std::string out;
  std::string err;
};

}  // namespace surd::test

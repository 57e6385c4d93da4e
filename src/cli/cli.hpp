#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "core/diagnostic.hpp"

namespace surd {

/// The exit codes.
enum Status : int {
  kDone = 0,
  kRefuted = 1,
  kBadInput = 2,
  kUndecided = 3,
};

inline Status status_for(Fault fault) {
  return fault == Fault::Input ? kBadInput : fault == Fault::Limit ? kUndecided : kRefuted;
}

struct Streams {
  std::ostream& out;
  std::ostream& err;
};

/// Runs one command line, given without the program's name.
Status run_command_line(const std::vector<std::string>& arguments, Streams streams);

}  // namespace surd

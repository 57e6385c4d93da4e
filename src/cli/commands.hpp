#pragma once

#include <string>
#include <vector>

#include "cli/cli.hpp"
#include "read/read.hpp"

namespace surd {

// One request and one function for each command. cli.cpp alone parses arguments.

struct TransformRequest {
  std::string file;
  std::string folder = ".";
  std::vector<std::string> formats;
  std::vector<std::string> only;
  ReadOptions reading;
  bool check = false;
  unsigned time_limit = 600;
};

Status transform_command(const TransformRequest& request, Streams streams);

struct CheckRequest {
  std::string file;
  std::string source;
  std::vector<std::string> with;
  ReadOptions reading;
  unsigned time_limit = 600;
};

Status check_command(const CheckRequest& request, Streams streams);

struct EvalRequest {
  std::string file;
  std::string name;
  std::vector<std::string> arguments;
  std::string inputs;
  ReadOptions reading;
};

Status eval_command(const EvalRequest& request, Streams streams);

}  // namespace surd

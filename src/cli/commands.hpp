#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/c_output.hpp"
#include "cli/cli.hpp"
#include "read/read.hpp"

namespace surd {

// One request and one function for each command. Arguments are parsed in options/.

struct TransformRequest {
  std::string file;
  std::string folder;  ///< Empty for the current one, and "-" for standard output.
  std::vector<std::string> formats;
  std::vector<std::string> only;
  ReadOptions reading;
  bool check = false;
  unsigned time_limit = 600;
  COptions c{};
  std::string from{};  ///< The input's format, if its ending does not tell.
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

/// Where the prover has to look for libraries; empty if its own search finds what surd found.
std::vector<std::string> library_path(const Theory& theory, const ReadOptions& reading);

/// Says on `err` which of a source's files the prover would refuse for the way in which they are stored.
bool prover_can_read(const Theory& source, Language prover, bool will_run, std::ostream& err);

/// Runs the prover of an output on its files, and prints the verdicts. The limit is in seconds.
Status prove_output(const OutputRecord& output, const std::vector<TextFile>& files, const Theory& source,
                    const ReadOptions& reading, unsigned time_limit, Streams streams);

/// The definitions that `only` names, or else all that can be read; the others are listed on `err`.
std::vector<const Function*> wanted_functions(const Theory& theory, const std::vector<std::string>& only,
                                              std::ostream& err);

struct AuditRequest {
  std::string file;
  std::string source;
  std::vector<std::string> only;
  bool json = false;
  std::string page;
  std::string query_folder;
  unsigned time_limit = 10;
  std::uint64_t seed = 1;
  ReadOptions reading;
  COptions c{};
};

Status audit_command(const AuditRequest& request, Streams streams);

struct EvalRequest {
  std::string file;
  std::string name;
  std::vector<std::string> arguments;
  std::string inputs;
  std::optional<long> precision;
  ReadOptions reading;
  std::uint64_t most_steps = 1'000'000;
  std::string from{};
};

Status eval_command(const EvalRequest& request, Streams streams);

/// Prints a line for each call of a definition in `file`, which stands for the request's own.
void evaluate_calls(const SourcePtr& file, const EvalRequest& request, std::ostream& out);

}  // namespace surd

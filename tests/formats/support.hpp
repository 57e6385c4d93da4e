#pragma once

#include <catch2/catch.hpp>
#include <map>
#include <sstream>

#include "check/process.hpp"
#include "check/temporary_folder.hpp"
#include "cli/cli.hpp"
#include "core/diagnostic.hpp"
#include "support/run.hpp"

namespace surd::test {

/// `surd transform` on a text, to standard output.
inline Run filtered(const std::string& name, const std::string& text, const std::string& to = "") {
  const TemporaryFolder folder;
  std::vector<std::string> arguments{"transform", folder.write(name, text), "-o", "-"};
  if (!to.empty()) arguments.insert(arguments.end(), {"--to", to});
  return Run(arguments);
}

inline std::string transformed(const std::string& name, const std::string& text, const std::string& to = "") {
  const Run run = filtered(name, text, to);
  INFO(text << run.err);
  REQUIRE(run.status == kDone);
  return run.out;
}

/// Runs a line of sh in a folder, with the program as $0.
inline ProcessResult shell(const TemporaryFolder& folder, const std::string& line,
                           const std::string& input = "") {
  return run_process({{"sh", "-c", line, SURD_PROGRAM}, folder.path(), input, std::chrono::minutes(2)});
}

/// The bytes of each file under a folder; a subfolder is listed as empty.
inline std::map<std::string, std::string> contents(const std::filesystem::path& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder))
    files[entry.path().lexically_relative(folder)] = entry.is_regular_file() ? load_bytes(entry.path()) : "";
  return files;
}

inline std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

/// What a solver prints for a script, with blanks for line ends.
inline std::string answers(const std::string& solver, const std::string& script) {
  const std::map<std::string, std::vector<std::string>> arguments{
      {"z3", {"z3", "-in"}},
      {"cvc5", {"cvc5", "--incremental", "--lang=smt2"}},
      {"yices", {"yices", "--logic=QF_NRA"}}};
  const ProcessResult result = run_process(
      {.arguments = arguments.at(solver), .input = script, .time_limit = std::chrono::minutes(1)});
  INFO(solver << " " << result.describe());
  REQUIRE(result.ending == Ending::Exited);
  std::string text = result.output + result.errors;
  std::replace(text.begin(), text.end(), '\n', ' ');
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Debian has no package of Yices.
inline bool have_yices() {
  if (!find_program("yices")) WARN("SKIPPED: this needs yices, built with MCSAT, on PATH");
  return find_program("yices").has_value();
}

}  // namespace surd::test

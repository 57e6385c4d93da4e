#include "check/smt_solver.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/process.hpp"

namespace surd {
namespace {

constexpr std::size_t kDeepest = 1000;
constexpr std::size_t kLongestReason = 200;

/// The complete expressions at the start of a text.
std::vector<SExpression> parse_all(std::string_view text) {
  std::vector<SExpression> open(1);
  for (std::size_t i = 0; i < text.size() && open.size() < kDeepest;) {
    const std::size_t end = std::min(text.find_first_of("() \t\r\n", i), text.size());
    if (end > i) {
      open.back().items.push_back({std::string(text.substr(i, end - i)), {}});
    } else if (text[i] == '(') {
      open.emplace_back();
    } else if (text[i] == ')' && open.size() > 1) {
      SExpression list = std::move(open.back());
      open.pop_back();
      open.back().items.push_back(std::move(list));
    }
    i = std::max(end, i + 1);
  }
  return std::move(open.front().items);
}

std::vector<std::vector<SExpression>> models_in(std::string_view text,
                                                const std::vector<std::string>& names) {
  if (names.empty()) return {{}};
  std::vector<std::vector<SExpression>> models;
  for (SExpression& reply : parse_all(text)) {
    std::vector<SExpression> values;
    for (SExpression& pair : reply.items) {
      if (pair.items.size() == 2) values.push_back(std::move(pair.items[1]));
    }
    if (values.size() == names.size()) models.push_back(std::move(values));
  }
  return models;
}

Command command_for(const std::string& solver, const std::string& script,
                    const std::vector<std::string>& variables) {
  std::string request;
  for (const std::string& variable : variables) request += " " + variable;
  if (!request.empty()) request = fmt::format("(get-value ({}))\n", request);
  if (solver != "z3") {
    return {.arguments = {solver, "--lang=smt2", "--produce-models"}, .input = script + request};
  }
  return {.arguments = {solver, "-smt2", "-in"},
          .input = script + request +
                   "(set-option :pp.decimal true)\n(set-option :pp.decimal_precision 40)\n" + request};
}

}  // namespace

SolverAnswer run_solver(const std::string& solver, const std::string& script,
                        const std::vector<std::string>& variables, std::chrono::milliseconds time_limit) {
  using Kind = SolverAnswer::Kind;
  Command command = command_for(solver, script, variables);
  command.time_limit = time_limit;
  const ProcessResult result = run_process(command);
  if (result.ending == Ending::NotFound) return {Kind::Unknown, {}, solver + " is not installed"};
  if (result.ending == Ending::TimedOut) return {Kind::Unknown, {}, solver + " ran out of time"};
  // A solver skips a command that it cannot read, and says so: the verdict counts only if nothing precedes
  // it. The exit code says nothing, since asking for values after `unsat` is an error.
  const std::string verdict = result.output.substr(0, result.output.find_first_of("\r\n"));
  if (result.ending == Ending::Exited) {
    if (verdict == "unsat") return {Kind::Unsatisfiable};
    if (verdict == "sat") return {Kind::Satisfiable, models_in(result.output, variables)};
    if (verdict == "unknown") return {Kind::Unknown, {}, solver + " gave up"};
  }
  const std::string said = verdict.empty() ? result.errors.substr(0, result.errors.find('\n')) : verdict;
  return {Kind::Failed,
          {},
          fmt::format("{} {}{}{}", solver, result.describe(), said.empty() ? "" : ": ",
                      said.substr(0, kLongestReason))};
}

}  // namespace surd

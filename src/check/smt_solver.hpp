#pragma once

#include <array>
#include <chrono>
#include <string>
#include <vector>

namespace surd {

/// An atom, or a list if `atom` is empty.
struct SExpression {
  std::string atom;
  std::vector<SExpression> items;
};

/// In the order in which they are asked.
constexpr std::array<const char*, 2> kSmtSolvers{"z3", "cvc5"};

struct SolverAnswer {
  enum class Kind { Unsatisfiable, Satisfiable, Unknown, Failed };

  Kind kind = Kind::Unknown;
  /// Satisfiable: a value for each variable. Z3 gives them a second time, with decimals for irrationals.
  std::vector<std::vector<SExpression>> models{};
  std::string reason{};  ///< Unknown and Failed: a sentence without its full stop.
};

/// Runs one of kSmtSolvers on an SMT-LIB script that ends with its only `(check-sat)`.
SolverAnswer run_solver(const std::string& solver, const std::string& script,
                        const std::vector<std::string>& variables, std::chrono::milliseconds time_limit);

}  // namespace surd

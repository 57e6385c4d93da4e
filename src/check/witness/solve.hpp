#pragma once

#include <chrono>

#include "check/witness/obligation.hpp"
#include "core/file.hpp"

namespace surd::witness {

struct SolveOptions {
  std::vector<std::string> solvers{"z3"};  ///< Each is asked what those before it left open.
  std::chrono::seconds time_limit{600};    ///< For one question.
  std::size_t most_failures = 3;           ///< Past so many, required obligations are left unknown.
  std::function<void(TextFile)> keep_query{};
};

/// Gives each obligation its outcome. All questions go to one process in each of their brief forms; those
/// that this does not prove are then asked whole, one by one. Returns how many questions needed a solver.
std::size_t solve(Pool& pool, Obligations& obligations, const SolveOptions& options);

}  // namespace surd::witness

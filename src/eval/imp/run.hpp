#pragma once

#include "core/imp/system.hpp"
#include "eval/real.hpp"

namespace surd::imp {

/// The elements of a variable that are given, by their subscripts. The entry without subscripts, or else 0,
/// is the value of all others, and that of a scalar.
using Cells = std::map<std::vector<mpz_class>, Real>;
using Memory = std::unordered_map<VariableId, Cells>;

struct Execution {
  enum class Ending { Finished, Undefined, OutOfSteps };

  Ending ending = Ending::Finished;
  Memory memory{};
  Place place = 0;       ///< Where it stopped.
  std::string reason{};  ///< Why it is undefined.
};

struct Budget {
  std::uint64_t steps = 1'000'000;
  /// For runs that only look for something: large and irrational numbers use up more steps.
  bool frugal = false;
};

/// Runs a program exactly. A run is undefined at a quotient by 0, a root of a negative number, and an
/// assumption or an invariant that is false. Each term of a sum or a quantifier, and each element that a[]
/// stands for, counts as a step. Throws Fault::Limit if a number outgrows Real.
Execution execute(const System& system, Memory memory, const Budget& budget);

/// The element at some subscripts.
Real element_of(const Cells& cells, const std::vector<mpz_class>& subscripts);

/// `3`, `1/3 = 0.333...`, or for an array `[1: 5, 2: 7]` or `[(1, 2): 5]` if its other elements are 0, and
/// else
/// `[1: 5, else: 1]`.
std::string variable_text(const Pool& pool, const Memory& memory, VariableId id, bool decimals);

}  // namespace surd::imp

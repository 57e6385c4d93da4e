#pragma once

#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "check/process.hpp"
#include "check/temporary_folder.hpp"
#include "support/run.hpp"

namespace surd::test {

inline bool have(const std::string& program) {
  if (!find_program(program)) WARN("SKIPPED: this needs " + program + " on PATH");
  return find_program(program).has_value();
}

inline std::string theory(const std::string& declarations) {
  return "t : THEORY\nBEGIN\nIMPORTING reals@sqrt\n" + declarations + "\nEND t\n";
}

/// `landing` is partial, and `lands_before?` calls it only where it is defined.
inline const char* const kBallistics = R"(
landing(h, v, g : real) : real = (v + sqrt(v * v + 2 * g * h)) / g
lands_before?(h, v, g, t : real) : bool =
  g > 0 AND h >= 0 AND LET moment = landing(h, v, g) IN moment < t)";

}  // namespace surd::test

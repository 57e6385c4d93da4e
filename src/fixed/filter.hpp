#pragma once

#include "fixed/float_program.hpp"
#include "fixed/lowered.hpp"

namespace surd::fixed {

/// Code on doubles that has the real function's answer, or gives up.
struct Filter {
  FloatProgram program;
  Refs conditions;  ///< The function is defined just if all hold.
  Refs results;
  Schedule schedule;  ///< Its goals are the conditions and the results.
};

/// Its caller has to check the inputs against Estimates::kInputWindow.
Filter plan_filter(const Lowered& function);

}  // namespace surd::fixed

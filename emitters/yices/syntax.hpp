#pragma once

#include "emitters/smt/syntax.hpp"

namespace surd::solver_output {

const Syntax& yices_syntax();

}  // namespace surd::solver_output

#pragma once

#include "core/imp/program.hpp"

namespace surd::imp {

/// Text that reads back as the same statements, with the same inputs and outputs.
std::string program_text(Pool& pool, const Program& program);

}  // namespace surd::imp

#include "cli/options.hpp"

namespace surd {

void add_c_options(CLI::App& /*command*/, COptions& /*options*/) {}

}  // namespace surd

#pragma once

#include "core/diagnostic.hpp"

namespace surd {

/// Whether this is, byte for byte, a support file that the surd of an earlier `format` wrote.
bool is_released_file(const SourceFile& file, int format);

}  // namespace surd

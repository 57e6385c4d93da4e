#pragma once

#include <optional>
#include <string>

#include "core/theory.hpp"

namespace surd {

// surd reads more files than the provers do.

/// Why the prover of a file's own language would refuse the way in which it is stored, if it would.
std::optional<Error> prover_refusal(const SourcePtr& file, Language language);

/// A name for a copy of the file that the prover can load: its own, if that will do.
std::string loadable_name(const SourceFile& file, Language language);

}  // namespace surd

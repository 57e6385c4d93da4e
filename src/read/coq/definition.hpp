#pragma once

#include "read/coq/resolver.hpp"
#include "read/coq/sentence.hpp"

namespace surd::coq {

/// Reads a Definition that has a body: a Callable, or a Type if it is an alias. Throws why it is unreadable.
Entity read_definition(Session& session, const SourcePtr& file, const Environment& visible,
                       const Sentence& sentence);

}  // namespace surd::coq

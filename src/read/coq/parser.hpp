#pragma once

#include "core/theory.hpp"
#include "read/coq/sentence.hpp"
#include "read/coq/syntax.hpp"

namespace surd::coq {

/// Parses a Definition that has a body. Throws a located error on a syntax error, on syntax outside the
/// subset, and past Limits::nesting or Limits::height.
DefinitionSyntax parse_definition(const SourcePtr& file, const Sentence& sentence, const Limits& limits,
                                  ExprPool& pool);

}  // namespace surd::coq

#pragma once

#include "core/term.hpp"

namespace surd {

/// Terms::make, except that it works out what is plain from constant operands: 2 * 3, x * 1, `b and true`.
Term folded(Terms& terms, Op op, TermList args);

/// A dag with terms put for some of its subterms, and folded wherever that changes it. `replacements` is used
/// as the table of what is done.
Term instance(Terms& terms, Term dag, TermMap& replacements);

/// A Stack, written out with Sign and Pick. The dag can have 3^k signs, so past a million terms this throws
/// Fault::Limit, without a place.
Term unstacked(Terms& terms, Term stack);

}  // namespace surd

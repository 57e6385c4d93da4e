#pragma once

#include "transform/slots.hpp"

namespace surd {

/// How the body of a let uses the real and Boolean parts of the let's value. Parts meet if they flow into one
/// comparison, one call, or the let's own value. `add_roots` adds the roots of a variable from outside to a
/// list.
Use use_of(Terms& terms, Term let, const std::function<void(Term, TermList&)>& add_roots);

}  // namespace surd

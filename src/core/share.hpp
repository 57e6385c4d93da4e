#pragma once

#include <functional>

#include "core/term.hpp"

namespace surd {

/// The subterms of a dag that have operands and are used more than once, each after its own subterms. A term
/// for which `is_leaf` holds is neither listed nor looked into.
TermList shared_subterms(Term root, const std::function<bool(Term)>& is_leaf);

/// The dag as a tree, under a let for each of those subterms.
Term with_lets(Terms& terms, Term root, const std::function<bool(Term)>& is_leaf);

}  // namespace surd

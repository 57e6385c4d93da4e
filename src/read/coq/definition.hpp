#pragma once

#include "read/coq/sentence.hpp"
#include "read/coq/session.hpp"

namespace surd::coq {

/// Reads a Definition, a Fixpoint or a Let that has a body: a Callable, or a TypeName if it is an alias.
/// Throws why it is unreadable. The calls of a Section's `let` are replaced by its body.
Entity read_definition(Session& session, const Source& source, const Home& home, const Sentence& sentence,
                       bool let = false);

/// Reads a declaration of the type "forall ..., {A} + {B}", where B is the negation of A, as the test A. Its
/// proof does not matter. Throws for any other.
Callable read_decider(Session& session, const Source& source, const Home& home, const Sentence& sentence);

/// Whether a sentence has "} + {" in it, as a decider's type does.
bool may_be_decider(const Sentence& sentence);

}  // namespace surd::coq

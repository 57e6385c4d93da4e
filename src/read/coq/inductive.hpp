#pragma once

#include "read/coq/sentence.hpp"
#include "read/coq/session.hpp"

namespace surd::coq {

using Declared = std::vector<std::pair<std::string, Entity>>;

/// Reads a record, an enumeration, or a type with one constructor: the type, its constructors and its
/// projections. Throws for any other inductive type.
Declared read_inductive(Session& session, const Source& source, const Home& home, const Sentence& sentence);

/// Reads the Variables, Hypotheses or Context of a Section, and adds them to the session's. One of a type
/// that surd does not read is Opaque, and so are all of a sentence that the parser refuses.
Declared read_assumptions(Session& session, const Source& source, const Sentence& sentence);

}  // namespace surd::coq

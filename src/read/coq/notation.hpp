#pragma once

#include <optional>

#include "read/coq/command.hpp"
#include "read/coq/environment.hpp"
#include "read/coq/syntax.hpp"

namespace surd::coq {

/// What a notation or an abbreviation of the user's stands for.
struct Macro {
  /// For an Infix there are none, and the body is applied to the operands.
  std::vector<std::string_view> variables;
  const Expr* body = nullptr;
  Environment visible;  ///< What the body needs of all that was in sight at the declaration.
  Source source;
  ExprPool pool;
};

/// Whether the sentence says "only printing".
bool only_prints(const Sentence& sentence);

/// How a notation is written, by its string and the modifiers of its sentence. Nothing if it has a rule
/// already; throws if it is beyond the parser.
std::optional<GrammarRule> read_rule(const Source& source, const Sentence& sentence,
                                     const NotationText& text);

/// Reads the body of a Notation or an Infix into `macro`, which must not move afterwards. Throws if the
/// parser refuses it.
void read_macro(Macro& macro, const Source& source, const Sentence& sentence,
                std::vector<std::string_view> variables, const Limits& limits);

}  // namespace surd::coq

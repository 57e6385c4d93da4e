#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/term.hpp"

namespace surd {

struct SmtQuery {
  std::string script;                  ///< Ends with `(check-sat)`.
  std::vector<std::string> variables;  ///< The name of each input.
};

/// Asks whether values of `inputs` make `formula` true. The formula is a dag without calls, lets or tuples
/// whose leaves are the inputs: variables, or parts of them. Each subterm is written once. A root or a
/// quotient is a new variable with an equation that fixes it, and is 0 outside its domain.
SmtQuery smt_query(std::string_view title, const TermList& inputs, Term formula);

}  // namespace surd

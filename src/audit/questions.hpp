#pragma once

#include <optional>

#include "audit/model.hpp"
#include "audit/options.hpp"
#include "core/theory.hpp"

namespace surd {

/// Is there an input of `function` on which all of `facts` are true? They are terms over its parameters.
struct Question {
  std::string id;
  const Function* function;
  TermList facts;
  /// In PVS a fact is true only where it is defined.
  Language reading = Language::Pvs;
  /// The function has to be undefined on the input, too.
  bool undefined = false;
  bool hoped_for = false;  ///< What `id` names holds if there is such an input, not if there is none.
};

struct Answer {
  enum class Kind { None, Found, Unknown, Failed };

  Kind kind = Kind::Unknown;
  std::string solver{};
  Arguments input{};     ///< Found: exact evaluation has confirmed it.
  std::string reason{};  ///< Why it is not decided, or why the function is undefined.
};

/// Asks each solver in turn, on all cores.
std::vector<Answer> answer(Terms& terms, const std::vector<Question>& questions, const AuditOptions& options,
                           std::string_view phase);

}  // namespace surd

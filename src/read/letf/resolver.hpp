#pragma once

#include <set>
#include <unordered_map>

#include "read/letf/syntax.hpp"
#include "read/letf/types.hpp"

namespace surd::letf {

/// A variable of a pattern, or an input: one that nothing binds.
struct Variable {
  std::string_view name;
  std::size_t offset;
  Types::Id type;
  const Node* owner;  ///< The routine that binds it; null for an input.
};

/// What becomes a function: a letf, a let that comes before an outermost letf, or the program's result. It
/// takes the variables that it uses from outside as leading parameters.
struct Routine {
  std::set<std::size_t> captured;
  Types::Id argument = Types::kNumber;
  Types::Id result = Types::kNumber;
};

/// What each name means, and the types.
struct Resolution {
  Types types;
  std::vector<Variable> variables;
  std::unordered_map<const Node*, Routine> routines;         ///< By definition, or by the result.
  std::unordered_map<const Node*, std::size_t> variable_of;  ///< For a name in a pattern or an expression.
  std::unordered_map<const Node*, const Node*> callee_of;  ///< For a call, or a name that a routine defines.
  std::unordered_map<const Node*, Types::Id> tuple_types;
  /// How many of the outermost definitions are routines. The others are the result's.
  std::size_t outer = 0;
};

/// Throws a located error on the first name or type that is wrong.
Resolution resolve(const SourcePtr& file, const Program& program);

}  // namespace surd::letf

#pragma once

#include <deque>
#include <string_view>
#include <vector>

#include "core/theory.hpp"

namespace surd::letf {

/// program    ::= [name : THEORY [IMPORTING ...] BEGIN] definition ... [expression] [END name]
/// definition ::= let pattern = expression in
///              | letf name pattern [: type -> type] = expression ;
/// expression ::= definition expression | if expression then expression else expression fi
///              | name | name atom | number | true | false | ( expression, ... ) | operators, as in OCaml
/// pattern    ::= name | ( pattern, ... )
/// type       ::= Num | Bo | type * type | ( type )
///
/// A longer tuple is pairs nested to the right. Patterns and types are nodes too.
///
/// | op       | text | parts                                                       |
/// | Variable | name |                                                             |
/// | Call     | name | the argument                                                |
/// | Let      |      | pattern, value, scope                                       |
/// | Let      | name | pattern, body, scope; then the types, if written: a letf    |
/// | Project  | fst or snd | the pair                                              |
/// | Power    | the exponent | the base                                            |
struct Node {
  Op op = Op::Number;
  std::string_view text;
  std::size_t offset = 0;
  std::vector<const Node*> parts;
  std::uint32_t height = 1;

  bool is_function() const { return op == Op::Let && !text.empty(); }
};

struct Program {
  std::vector<const Node*> definitions;  ///< The outermost ones. Their scope is null.
  const Node* result = nullptr;          ///< An At around the expression, if there is one.
  std::deque<Node> nodes;
};

/// The thesis ends a list of definitions with this name.
constexpr std::string_view kNoResult = "Token_pvs";

Program parse(const SourcePtr& file, const Limits& limits);

}  // namespace surd::letf

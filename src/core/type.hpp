#pragma once

#include <string>
#include <vector>

namespace surd {

/// type ::= real | bool | [type, type, ...]
///
/// Types are interned by Terms: equal types are equal pointers. Subtypes are preconditions of functions.
enum class Sort { Real, Bool, Tuple };

struct TypeNode;
using Type = const TypeNode*;

struct TypeNode {
  Sort sort;
  std::vector<Type> parts;

  bool is_real() const { return sort == Sort::Real; }
  bool is_bool() const { return sort == Sort::Bool; }
  bool is_tuple() const { return sort == Sort::Tuple; }
};

}  // namespace surd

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

/// How many reals and Booleans a value of the type has.
inline std::size_t scalar_count(Type type) {
  std::size_t count = type->is_tuple() ? 0 : 1;
  for (Type part : type->parts) count += scalar_count(part);
  return count;
}

}  // namespace surd

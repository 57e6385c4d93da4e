#pragma once

#include <string>
#include <vector>

namespace surd {

/// type ::= real | bool | nat | [type, type, ...] | [# label: type, label: type, ... #] | {label, ...}
///
/// A record is a tuple with labels, which are sorted. The values of an enumeration are numbered from 0, and
/// have no arithmetic. nat is Coq's, on which only Function::primitive computes; PVS's is a subtype of real.
///
/// Types are interned by Terms: equal types are equal pointers. Subtypes are preconditions of functions.
enum class Sort { Real, Bool, Tuple, Enumeration, Natural };

struct TypeNode;
using Type = const TypeNode*;

struct TypeNode {
  Sort sort;
  std::vector<Type> parts;
  std::vector<std::string> labels{};  ///< A record's fields, or an enumeration's values.
  std::string name{};                 ///< Of an enumeration: `theory.name`.

  bool is_real() const { return sort == Sort::Real; }
  bool is_bool() const { return sort == Sort::Bool; }
  bool is_tuple() const { return sort == Sort::Tuple; }
  bool is_record() const { return is_tuple() && !labels.empty(); }
  bool is_enumeration() const { return sort == Sort::Enumeration; }
  bool is_natural() const { return sort == Sort::Natural; }
};

/// How many reals and Booleans a value of the type has.
inline std::size_t scalar_count(Type type) {
  std::size_t count = type->is_tuple() ? 0 : 1;
  for (Type part : type->parts) count += scalar_count(part);
  return count;
}

}  // namespace surd

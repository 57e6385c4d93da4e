#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/term.hpp"

namespace surd::pvs {

class Scope;

/// A theory with a value for each of its parameters. One that is not known is null.
struct Instance {
  const Scope* theory = nullptr;
  TermList actuals{};

  bool complete() const;
};

/// shape ::= type | [shape, ... -> shape] | foreign | unknown
///
/// A PVS type without its predicates, as far as the reader can tell: all that overloading looks at.
struct Shape {
  Type type = nullptr;           ///< Null for anything but data of the subset.
  bool foreign = false;          ///< Known to be no such data, as a list is.
  std::optional<Error> error{};  ///< Why there is no type.
  std::vector<Shape> arrow{};    ///< Of a function: its parameters, then its result.
  Instance origin{};             ///< Where the type was named, from which PVS infers actuals.

  bool is_function() const { return !arrow.empty(); }
  std::vector<Shape> parameters() const { return {arrow.begin(), arrow.end() - 1}; }
  /// The type. Throws the error if there is none.
  Type require() const;
};

/// One shape stands for itself, several for their tuple.
Shape product(Terms& terms, const std::vector<Shape>& parts);

/// Whether a value of one shape may be one of the other. An unknown shape may be anything.
bool fits(Terms& terms, const Shape& a, const Shape& b);

/// As PVS writes it, cut short if it is large.
std::string describe(Type type);
std::string describe(const Shape& shape);

}  // namespace surd::pvs

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/term.hpp"

namespace surd::pvs {

/// A PVS type without its predicates, as far as the reader can tell: all that overloading looks at.
struct Shape {
  Type type = nullptr;           ///< Null outside the subset.
  bool foreign = false;          ///< Known to be no type of the subset, as a record is.
  std::optional<Error> error{};  ///< Why there is no type.

  /// The type. Throws the error if there is none.
  Type require() const;
};

/// One shape stands for itself, several for their tuple.
Shape product(Terms& terms, const std::vector<Shape>& parts);

enum class Fit : std::uint8_t { No, Maybe, Yes };

/// Whether parameters of these shapes take an argument, which is a tuple if there are several.
Fit fit(const std::vector<Shape>& parameters, Type argument);

/// As PVS writes it, cut short if it is large.
std::string describe(Type type);

}  // namespace surd::pvs

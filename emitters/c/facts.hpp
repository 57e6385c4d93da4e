#pragma once

#include <cstdint>
#include <string>

#include "core/theory.hpp"

namespace surd::c {

/// The C names that belong to a function.
struct FunctionNames {
  std::string function;
  std::string filter;
  std::string exact;
  std::string stack;  ///< The macro.
};

/// What users are told about a function of the output.
struct Facts {
  const Function* source = nullptr;
  FunctionNames names;
  std::size_t stack = 0;    ///< Bytes, for any input.
  std::int64_t widest = 0;  ///< Bits of the longest integer.
  double error = 0;         ///< Of its real results, in units of their last place; 0 if it has none.
};

}  // namespace surd::c

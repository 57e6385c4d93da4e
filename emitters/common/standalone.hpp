#pragma once

#include "emitters/common/outline.hpp"

namespace surd {

/// What an output that cannot import its source has to define.
struct Standalone {
  explicit Standalone(const Certificate& certificate);

  /// Gives each function a name, as the other outputs do.
  FunctionNames name_all(Names& names) const;
  /// The theorem of a target that has its source's own parameters, or null.
  const Theorem* own_theorem(const Function* target) const;

  std::vector<const Function*> functions;  ///< Callees come first.
  const Function* main = nullptr;          ///< The source's `main`, or its target.

 private:
  const Certificate& certificate_;
  std::unordered_map<const Function*, const Theorem*> own_;
};

/// The value of a theorem's source, from a term for each part of its target's result.
Term source_value(Terms& terms, const Theorem& theorem, const TermList& parts);

}  // namespace surd

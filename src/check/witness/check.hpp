#pragma once

#include "check/witness/solve.hpp"

namespace surd::witness {

struct Findings {
  Obligations obligations;
  std::vector<std::string> warnings;
  std::size_t queries = 0;  ///< How many went to a solver; the others hold by their form.

  /// The worst outcome. Up to Assumed, the witness is accepted: on each input on which the source is defined,
  /// the target is defined, ends if and only if the source does, and then has the same outputs.
  Outcome outcome() const;
};

/// With `definedness`, it also tries to prove that the source's roots and quotients are defined.
Findings check(Chain& chain, const SolveOptions& options, bool definedness = false);

}  // namespace surd::witness

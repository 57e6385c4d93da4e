#pragma once

#include <vector>

#include "read/coq/command.hpp"

namespace surd::coq {

/// Follows where proofs start and end, which tells a tactic from a misspelt command.
class Proofs {
 public:
  explicit Proofs(SourcePtr file) : file_(std::move(file)) {}

  /// Throws on a sentence that belongs in a proof and is outside one.
  void follow(const Sentence& sentence, Command command);
  /// Throws if a proof is still open.
  void finish() const;

 private:
  void open(const Sentence& sentence);
  void require_proof(const Sentence& sentence, Command command);

  SourcePtr file_;
  std::vector<Error> open_;  ///< For each open proof, what to say if it never ends.
  bool may_open_ = false;    ///< The last command starts a proof in some of its forms.
};

}  // namespace surd::coq

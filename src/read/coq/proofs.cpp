#include "read/coq/proofs.hpp"

#include <fmt/core.h>

namespace surd::coq {

void Proofs::follow(const Sentence& sentence, Command command) {
  switch (command) {
    case Command::Unknown:
    case Command::Proof: require_proof(sentence, command); break;
    case Command::ProofEnd:
      require_proof(sentence, command);
      open_.pop_back();
      if (sentence[0].is("Abort") && sentence[1].is("All")) open_.clear();
      break;
    case Command::Statement: open(sentence); break;
    case Command::Definition:
    case Command::Recursive:
    case Command::Let:
    case Command::Named:
      may_open_ = sentence.program || sentence[0].is_any({"Function", "Equations"});
      if (!may_open_ && !has_body(sentence)) open(sentence);
      break;
    case Command::MayProve: may_open_ = true; break;
    case Command::Ignored:
    case Command::ScopeUse:
    case Command::Scope: break;
    default: may_open_ = false; break;
  }
}

void Proofs::finish() const {
  if (!open_.empty()) throw Error(open_.back());
}

void Proofs::open(const Sentence& sentence) {
  may_open_ = false;
  open_.emplace_back(Fault::Input, place(file_, sentence[0].text),
                     sentence[0].is_any({"Definition", "Fixpoint"})
                         ? "this definition has neither a body after ':=' nor a proof that ends"
                         : "this proof never ends: expected Qed, Defined, Admitted or Abort");
}

void Proofs::require_proof(const Sentence& sentence, Command command) {
  if (!open_.empty()) return;
  const std::string_view first = sentence[0].text;
  std::string message = fmt::format("'{}' is not a Coq command", first);
  if (command != Command::Unknown) {
    message = may_open_ ? "this proof never ends" : fmt::format("'{}' is outside any proof", first);
  }
  if (!may_open_) fail(file_, first, message);
  may_open_ = false;
  open_.emplace_back(Fault::Input, place(file_, first), message);
}

}  // namespace surd::coq

#pragma once

#include <memory>

#include "emitters/coq/syntax.hpp"
#include "emitters/pvs/syntax.hpp"

namespace surd {

/// Writes terms and facts in the syntax of a certificate's source.
class Syntax {
 public:
  /// `sources` are all source functions that may be spoken of, callees first.
  Syntax(const Certificate& certificate, const std::vector<const Function*>& sources);

  /// A fact or a term that stands alone: shared subterms are bound by lets in front of it.
  std::string statement(Term fact) const;
  /// A term as it is written, with the source's lets and variables.
  std::string quotation(Term term) const;

  struct Listing {
    std::vector<std::string> abbreviations;
    std::vector<std::string> facts;
  };
  /// Facts that share one list of abbreviations.
  Listing listing(const TermList& facts) const;

 private:
  std::unique_ptr<Printer> printer_for(const TermList& terms) const;

  std::optional<pvs_output::Vocabulary> pvs_;
  std::optional<coq_output::Vocabulary> coq_;
};

/// `true` for none.
Term all_of(Terms& terms, const TermList& facts);
/// The claim, where the literals of a path hold.
Term on_path(Terms& terms, const TermList& path, Term claim);

}  // namespace surd

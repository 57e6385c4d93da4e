#pragma once

#include <string>
#include <vector>

#include "certificate/certificate.hpp"

namespace surd {

/// Something that has to hold for the output to mean what the source means.
struct Obligation {
  enum class Kind {
    Radicand,       ///< Of the source: it is not negative.
    Divisor,        ///< Of the source: it is not 0.
    Call,           ///< Of the source: the callee is defined on the arguments.
    SideCondition,  ///< Of a template, at one instance.
    Equivalence,    ///< Of a target and its subject.
  };

  std::string id;  ///< "f.radicand.1"
  Kind kind;
  const Function* definition;  ///< The source function for the first three kinds, else the target.
  const Location* place;
  TermList path;  ///< The claim is made where these literals hold, given the definition's own hypotheses.
  Term claim;
  /// The last two kinds: the theorem, and the step that proves the claim.
  Index theorem = 0;
  Index step = 0;
};

const char* kind_name(Obligation::Kind kind);
/// Of a condition that is not a subtype.
Obligation::Kind kind_of(const Condition& condition);

/// Numbers the obligations of each name and kind.
class ObligationIds {
 public:
  std::string next(const std::string& definition, Obligation::Kind kind);

 private:
  std::unordered_map<std::string, int> counts_;
};

/// The conditions of a partial source, which the theorems assume, then what the theorems prove.
std::vector<Obligation> obligations(const Certificate& certificate);

}  // namespace surd

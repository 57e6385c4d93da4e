#pragma once

#include <deque>
#include <utility>

#include "transform/scope.hpp"
#include "transform/signs.hpp"

namespace surd {

struct Version;

/// One target definition and its theorem, while they are being written.
class Draft {
 public:
  explicit Draft(Workspace& shared)
      : workspace(shared), terms(shared.terms), proof(shared, theorem), signs(shared, proof), scopes_(1) {}

  Scope& scope() { return *current_; }
  /// A new scope below the current one, where the condition has the value.
  Scope& open(Term source_condition, Term target_condition, Fact bridge, bool value);
  /// Notes that a type of the output asks for the fact here.
  void check(Fact fact, Term statement);
  /// The theorem without the steps that nothing rests on.
  Theorem finish();

  /// Makes a scope the current one while it lives.
  class Visit {
   public:
    Visit(Draft& draft, Scope& scope) : draft_(draft), outer_(draft.current_) { draft_.enter(scope); }
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { draft_.enter(*outer_); }

   private:
    Draft& draft_;
    Scope* outer_;
  };

  Workspace& workspace;
  Terms& terms;
  Theorem theorem;
  Proof proof;
  Signs signs;
  /// Facts `part = term` for radicands and divisors that calls have returned: by the term, and by the part.
  std::unordered_map<Term, Facts> computed;
  std::unordered_map<Term, Fact> meanings;
  std::unordered_map<const Function*, int> calls;  ///< Counted, to tell their results' names apart.
  /// Set if the target is recursive. The theorem is then stated before it is proved.
  const Version* recursion = nullptr;

 private:
  void enter(Scope& scope) {
    current_ = &scope;
    proof.here = scope.path;
  }

  std::deque<Scope> scopes_;
  Scope* current_ = &scopes_.front();
};

}  // namespace surd

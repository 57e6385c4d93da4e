#pragma once

#include "transform/proof.hpp"

namespace surd {

/// What is known of the signs of terms on the proof's current path: from subtypes, definedness, the branch
/// conditions, and the build of the term itself. Every answer can be had as a fact.
class Signs {
 public:
  Signs(Workspace& workspace, Proof& proof) : workspace_(workspace), terms_(workspace.terms), proof_(proof) {}

  /// Never the empty set: on a path that cannot be taken, every term counts as positive.
  SignSet of(Term term);
  /// The fact that `term` has one of `signs`, which must be known.
  Fact require(Term term, SignSet signs);
  Term statement(Term term, SignSet signs) const;

  /// Takes note of what a comparison, or a condition that is equal to true or false, says about signs.
  void learn(Fact fact);
  /// Passes signs along left = right.
  void equate(Term left, Term right, Fact equation);
  /// Passes signs along product = a * b.
  void factor(Term product, Term a, Term b, Fact equation);

 private:
  struct Entry {
    SignSet signs;
    Fact fact;
  };

  /// A relation over placeholders, with the terms that they stand for.
  struct Relation {
    Term shape;
    TermList operands;
    Fact fact;
  };

  bool looks_into(const Function* callee) const;
  SignSet recorded(Term term) const;
  void record(Term term, SignSet signs, Fact fact);
  SignSet infer(Term term, int depth);
  void infer_from_parts(Term term, int depth);
  void infer_by_operator(Term term, int depth);
  void infer_by_branches(Term term, int depth);
  void infer_root(Term term, int depth);
  void infer_power(Term term, int depth);
  void deduce(const Relation& relation, std::size_t which, int depth);
  void learn_path(Index path);
  void learn_comparison(Fact fact);
  void learn_condition(Fact fact, int depth);
  Term v(std::size_t index) const { return terms_.placeholder(index, terms_.real()); }

  Workspace& workspace_;
  Terms& terms_;
  Proof& proof_;
  std::unordered_map<Term, std::vector<Entry>> entries_;
  std::map<std::pair<Index, Index>, int> explored_;
  std::vector<bool> learnt_paths_;
};

/// x ^ n as a product of lower powers, or as x or 1.
Fact power_fact(Terms& terms, Proof& proof, Term power);

}  // namespace surd

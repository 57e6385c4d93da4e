#pragma once

#include "check/smt_solver.hpp"
#include "check/witness/obligation.hpp"
#include "check/witness/script.hpp"

namespace surd::witness {

/// What to ask a solver's model for, and how to read its answer.
class Counterexample {
 public:
  Counterexample(Pool& pool, const Query& query, Script& script);

  const std::vector<std::string>& terms() const { return terms_; }
  /// What is wrong, by the first goal that is false.
  std::string failure(const SolverAnswer& answer) const { return failure(query_.goals, answer); }
  /// Of an array, the elements that the query reads or writes.
  State state(const SolverAnswer& answer) const;

 private:
  struct Entry {
    std::string name;
    std::size_t first;  ///< The terms of its subscripts, then that of its value.
    std::size_t subscripts;
  };

  void ask_for(const std::vector<Goal>& goals, Script& script);
  std::string failure(const std::vector<Goal>& goals, const SolverAnswer& answer) const;

  std::vector<std::string> terms_;
  const Query& query_;
  std::unordered_map<Expr, std::size_t> truths_;  ///< The term for each goal.
  std::vector<Entry> entries_;
};

}  // namespace surd::witness

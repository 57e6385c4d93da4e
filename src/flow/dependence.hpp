#pragma once

#include "flow/linear.hpp"

namespace surd::flow {

/// What a nest of `for` loops reads and writes, and in which rounds.
class Nest {
 public:
  /// Of two rounds, the one that comes first in the source has the earlier value of the index at the depth
  /// `earlier`, and the later one at `later`.
  struct Swap {
    std::optional<std::size_t> earlier;
    std::optional<std::size_t> later;
  };

  Nest(Pool& pool, const Statement& loop);

  /// Why the nest is not a fixed set of rounds; empty if it is.
  const std::string& obstacle() const { return obstacle_; }
  const VariableSet& indices() const { return indices_; }
  const VariableSet& written() const { return written_; }

  /// A variable through which two rounds that are swapped may affect each other. If there is a `cut`, the
  /// first round runs only the outer body's statements from there on, and the second only those before.
  std::optional<VariableId> conflict(const Swap& swap, std::optional<std::size_t> cut = {}) const;

 private:
  using Loops = std::vector<const Statement*>;
  struct Access {
    VariableId variable;
    Exprs indices;
    bool writes;
    std::optional<Op> reduction;  ///< Accesses that only accumulate with one operator commute.
    Loops loops;
    std::size_t position;  ///< Of its statement in the outer body.
  };

  void add_loop(const Statement& loop, Loops loops);
  void add(const Statement& statement, const Loops& loops, bool in_branch);
  void add_reads(Expr expr, const Loops& loops);
  bool add_reduction(const imp::Assignment& assignment, Expr value, const Loops& loops);
  bool may_meet(const Access& first, const Access& second, const Swap& swap) const;

  Pool& pool_;
  VariableSet indices_;
  VariableSet written_;
  std::string obstacle_;
  std::map<VariableId, std::vector<Access>> accesses_;
  std::size_t position_ = 0;
};

}  // namespace surd::flow

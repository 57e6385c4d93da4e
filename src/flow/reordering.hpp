#pragma once

#include "flow/dependence.hpp"

namespace surd::flow {

/// What the loop reorderings share: finding places, saying why one is refused, and the witness.
class Reordering {
 public:
  using IndexMap = std::map<VariableId, Expr>;

  /// Loops that take the place of some of the source's. The first has the id of the first of those, and the
  /// statements of the bodies keep theirs.
  struct Change {
    std::size_t replaced;
    Block loops;
    /// For each replaced loop, the indices that differ from their namesakes on the other side.
    std::vector<IndexMap> source_indices{};
    std::vector<IndexMap> target_indices{};
  };
  /// Tries the loop at a position of a block.
  using Attempt = std::optional<Change> (*)(Reordering& reordering, const Block& block, std::size_t position);

  /// `done` is the word for messages, such as "reversed".
  Reordering(Context& context, UnitPtr source, const char* done);

  void run(Attempt attempt, std::vector<Witness>& steps);

  Pool& pool() const { return context_.pool; }
  const Options& options() const { return context_.options; }
  bool is_jump_target(const Statement& statement) const { return has_label_in(statement, targets_); }
  /// Notes why a loop stays, and returns nothing.
  std::nullopt_t refuse(const Statement& loop, const std::string& reason);
  /// Whether a nest can be reordered at all, and with `swap` if there is one. `last` is the statement after
  /// which its indices have to be dead. If not, notes why.
  bool allows(const Statement& loop, const Statement& last, const Nest& nest,
              const std::optional<Nest::Swap>& swap, std::optional<std::size_t> cut = {});
  /// A copy with only the annotations that hold in any order of the rounds. If it is to run `backwards`, also
  /// with those that can be turned round.
  Statement without_order(const Statement& loop, const VariableSet& written, bool backwards = false);

 private:
  struct Region {
    const Statement* first;
    Change change;
  };

  Block rewritten(const Block& block, Attempt attempt);
  witness::ReorderRecord record_for(const Region& region, const System& target, const Block& made) const;
  void strip(Block& block, const VariableSet& written, const Statement* reversed);
  Expr surviving(Expr invariant, const Location& where, const VariableSet& written,
                 const Statement* reversed);

  Context& context_;
  UnitPtr source_;
  const char* done_;
  std::set<std::string> targets_;
  std::vector<VariableSet> live_;
  VariableSet all_indices_;
  std::vector<Region> regions_;
};

}  // namespace surd::flow

#pragma once

#include "core/imp/program.hpp"

namespace surd::imp {

/// A value of the location variable: the number of a node.
using Place = std::uint32_t;

/// Which of a statement's steps a node is. A `while` has Invariant and Main; a `for` has all four.
enum class Part : std::uint8_t { Main, Invariant, Test, Next };

struct Update {
  VariableId variable;
  Expr value;  ///< Of the whole variable: a Store or a Fill for an array.
};

/// A location and the one transition that leaves it.
struct Node {
  const Statement* statement = nullptr;  ///< None at the end.
  Part part = Part::Main;
  std::uint32_t ordinal = 0;  ///< Of the statement in the text, from 1.
  Place first = 0;            ///< The statement, with its blocks, has the nodes from `first` to `last`.
  Place last = 0;
  Place after = 0;  ///< Where control goes when the statement is done.

  Expr test = nullptr;    ///< If there is one, control goes to `otherwise` where it is false.
  Expr claim = nullptr;   ///< The condition of an assumption or an invariant.
  Expr domain = nullptr;  ///< Where this is false the run is undefined. It includes the claim.
  std::vector<Update> updates{};
  Place next = 0;
  Place otherwise = 0;

  bool is_invariant() const { return claim != nullptr && statement->kind != Statement::Kind::Assume; }
  std::vector<Place> successors() const;
};

/// A program as a deterministic transition system. It starts at node 0, in any state, and ends at the last
/// node. It points into the program, which has to outlive it.
class System {
 public:
  System(Pool& pool, const Program& program);

  const Program& program() const { return *program_; }
  const Node& operator[](Place place) const { return nodes_[place]; }
  Place size() const { return static_cast<Place>(nodes_.size()); }
  Place end() const { return size() - 1; }
  const std::vector<Place>& predecessors(Place place) const { return predecessors_[place]; }

  /// The node for a part of the statement with an id.
  std::optional<Place> find(std::uint32_t id, Part part) const;
  /// The first node of one of the program's statements.
  Place start_of(const Statement& statement) const { return nodes_[*find(statement.id, Part::Main)].first; }

  /// name ::= (label | #ordinal | #start | #end) [.invariant | .test | .next]
  std::string name(Place place) const;
  std::optional<Place> find(const std::string& name) const;
  Location where(Place place) const;

 private:
  void lay_out(const Block& block);
  void link(Pool& pool, const Block& block, Place after);
  void link(Pool& pool, const Statement& statement, Place after);

  const Program* program_;
  std::vector<Node> nodes_;
  std::vector<std::vector<Place>> predecessors_;
  std::vector<Place> starts_;  ///< By ordinal.
  std::unordered_map<std::uint64_t, Place> by_id_;
  std::unordered_map<std::string, Place> labels_;
};

/// The Variable nodes that a transition reads.
Exprs read_by(Pool& pool, const Node& node);

enum class Annotations { Read, Ignored };

/// For each node, the variables that may be read from there on before they are assigned.
std::vector<VariableSet> live_variables(Pool& pool, const System& system, const VariableSet& at_end,
                                        Annotations invariants);

}  // namespace surd::imp

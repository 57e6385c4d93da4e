#pragma once

#include <deque>

#include "certificate/witness.hpp"
#include "core/imp/system.hpp"
#include "core/theory.hpp"

namespace surd::witness {

using imp::Expr;
using imp::Exprs;
using imp::Place;
using imp::Pool;
using imp::System;
using imp::VariableId;
using imp::VariableSet;

/// An expression for each of some variables.
using Bindings = std::map<VariableId, Expr>;

struct Body {
  Place source;
  Place target;
  Bindings source_indices;  ///< In terms of the target's; an index that is left out equals its namesake.
  Bindings target_indices;
};

struct Reorder {
  std::size_t source_statements;
  std::size_t target_statements;
  std::vector<Body> bodies;
};

/// The facts of a witness that have the form x = e or x' = e, with an e that x can hold.
struct Definitions {
  std::unordered_map<VariableId, imp::Facts> of;
  imp::Facts total;  ///< Those whose e is defined everywhere.
};

/// x' = x for each variable that does not differ, and each fact is defined and true.
struct Relation {
  VariableSet differ{};
  imp::Facts facts{};
  std::shared_ptr<const Definitions> definitions{};  ///< May be null if there are no facts.
};

struct Pair {
  Place target = 0;
  Place source = 0;
  Move moves = Move::Any;
  Exprs rank{};
  Relation relation{};
  std::optional<Reorder> reorder{};
};

/// The claim that `target` implements `source`, and the relation that is to show it: the union of the pairs.
struct Link {
  const System* source;
  const System* target;
  bool stuttering;
  std::vector<Pair> pairs;
};

/// Programs from a source to a target, as read from their texts. Nothing that the links say is believed.
class Chain {
 public:
  /// `read` gives the file for the name of the source, and then of the target. Throws Fault::Input if a text
  /// cannot be read, and Fault::Rejected if the witness does not fit the programs.
  Chain(const WitnessFile& file, const std::string& path,
        const std::function<SourcePtr(const std::string&)>& read, const Limits& limits);

  Pool pool;
  std::deque<imp::Program> programs;
  std::deque<System> systems;
  std::vector<Link> links;
};

/// Reads a witness, and the programs beside it. `source`, unless it is empty, is read for the first of them.
std::unique_ptr<Chain> load_chain(const std::string& path, const std::string& source, const Limits& limits);

}  // namespace surd::witness

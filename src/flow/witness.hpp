#pragma once

#include <set>

#include "certificate/witness.hpp"
#include "core/imp/polynomial.hpp"
#include "core/imp/system.hpp"
#include "core/theory.hpp"

namespace surd::flow {

using imp::Block;
using imp::Expr;
using imp::Exprs;
using imp::Facts;
using imp::Op;
using imp::Place;
using imp::Polynomial;
using imp::Pool;
using imp::Statement;
using imp::System;
using imp::VariableId;
using imp::VariableSet;
using witness::Move;
using Kind = Statement::Kind;

struct Options {
  std::vector<std::string> passes{};
  long tile_size = 32;
  bool compose = true;
  Limits limits{};
};

struct Note {
  Location where;
  std::string text;
};

struct Context {
  Pool& pool;
  const Options& options;
  std::vector<Note> notes{};
  std::size_t changes = 0;  ///< Statements changed by the pass that is running.
};

/// A program with its transition system.
struct Unit {
  Unit(Pool& pool, imp::Program text) : program(std::move(text)), system(pool, program) {}
  Unit(const Unit&) = delete;
  Unit& operator=(const Unit&) = delete;

  imp::Program program;
  System system;
};

using UnitPtr = std::shared_ptr<const Unit>;

UnitPtr make_unit(Pool& pool, imp::Program program);
/// The program of `like` with another body.
imp::Program with_body(const Unit& like, Block body);
/// A statement without its blocks.
Statement heading_of(const Statement& statement);
/// The labels that gotos lead to.
std::set<std::string> jump_targets(const Block& block);
bool has_label_in(const Statement& statement, const std::set<std::string>& labels);

struct Pair {
  Place target = 0;
  Place source = 0;
  Move moves = Move::Both;
  VariableSet differ{};
  Facts facts{};
  /// At one pair of each cycle that the source goes round alone: what falls from one visit to the next.
  Exprs variant{};
  std::optional<witness::ReorderRecord> reorder{};
};

/// A relation with a pair for each step of the two programs.
struct Witness {
  UnitPtr source;
  UnitPtr target;
  std::vector<Pair> pairs;
  std::vector<std::string> passes{};
  bool computes_early = false;  ///< The target takes a root or a quotient before the source does.
  bool stands_alone = false;    ///< Composed with another, it would be too hard to check.
};

struct Matching {
  /// Whether the source's test at a place can come out so.
  std::function<bool(Place, bool)> feasible{};
  /// For the place at which the source's reordered statements start: where the target and the source go on.
  std::unordered_map<Place, std::pair<Place, Place>> leaps{};
};

/// The pairs that runs can be at, with all variables equal. Steps of statements with one id are taken
/// together, and a step that only one program has is taken alone, the source's first.
Witness match(const UnitPtr& source, const UnitPtr& target, const Matching& matching = {});

/// A witness from the first's source to the second's target. There is none if the relation would need a
/// variable of the program between them, or if no rank is found.
std::optional<Witness> compose(Pool& pool, const Witness& first, const Witness& second);

/// For each pair its rank, or nothing if the checker is to pass through it.
using Ranks = std::vector<std::optional<Exprs>>;
std::optional<Ranks> find_ranks(Pool& pool, const Witness& witness);

witness::StepRecord record_of(Pool& pool, const Witness& witness);

/// Looks pairs up by their locations.
class PairIndex {
 public:
  explicit PairIndex(const Witness& witness);

  const std::vector<std::size_t>& at(Place target, Place source) const;
  /// The pairs that can follow one, and perhaps more.
  std::vector<std::size_t> after(const Pair& pair) const;

 private:
  const Witness& witness_;
  std::unordered_map<std::uint64_t, std::vector<std::size_t>> numbers_;
  std::vector<std::size_t> none_;
};

}  // namespace surd::flow

#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostic.hpp"

namespace surd::witness {

// A certificate of the kind "witness", as text: docs/witnesses.md describes it. Locations and formulas are
// resolved by the checker, against the programs as it reads them.

constexpr std::size_t kWitnessFormat = 1;

using Names = std::vector<std::string>;

/// Which programs take a step from a pair of locations. Any leaves it to the state.
enum class Move { Any, Both, Source, Target };

/// A piece of a loop's body in each program, and how each side's indices follow from the other's.
struct BodyRecord {
  std::string source{};
  std::string target{};
  std::map<std::string, std::string> source_indices{};
  std::map<std::string, std::string> target_indices{};
};

/// Some statements of each program run the same bodies, in another order.
struct ReorderRecord {
  std::size_t source_statements = 1;
  std::size_t target_statements = 1;
  std::vector<BodyRecord> bodies{};
};

/// The relation at two locations: variables are equal unless they `differ`, and the formulas hold.
struct PairRecord {
  std::string target{};
  std::string source{};
  Move moves = Move::Any;
  Names rank{};
  bool extends = false;         ///< The lists change the relation of the pair before.
  std::optional<Names> same{};  ///< All others differ.
  Names differ{};
  Names agree{};
  Names holds{};
  Names without{};
  std::optional<ReorderRecord> reorder{};
};

struct StepRecord {
  bool stuttering = true;                ///< Else a step simulation.
  Names passes{};                        ///< For the reader only.
  std::optional<std::string> program{};  ///< The target of a step that is not the last.
  std::vector<PairRecord> pairs{};
};

/// For the reader only: the checker derives its own.
struct ListedObligation {
  std::string id;
  std::string kind;
  std::string statement;
};

struct WitnessFile {
  std::string source{};
  std::string target{};
  std::vector<StepRecord> steps{};
  std::vector<ListedObligation> obligations{};
};

std::string to_json(const WitnessFile& file);
/// Whether a text says that it is a witness, though it may be damaged.
bool claims_to_be_witness(std::string_view text);
/// Throws a Fault::Input that says what is wrong, and where.
WitnessFile from_json(const SourcePtr& file);

}  // namespace surd::witness

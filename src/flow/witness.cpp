#include "flow/witness.hpp"

namespace surd::flow {
namespace {

std::uint64_t key_of(Place target, Place source) {
  return (std::uint64_t{target} << 32U) | source;
}

std::optional<Place> counterpart(const System& own, Place place, const System& other) {
  return place == own.end() ? other.end() : other.find(own[place].statement->id, own[place].part);
}

Move move_at(const System& source, const System& target, Place in_target, Place in_source) {
  const std::optional<Place> twin = counterpart(source, in_source, target);
  if (twin == in_target) return Move::Both;
  if (!twin) return Move::Source;
  if (!counterpart(target, in_target, source)) return Move::Target;
  const Statement* statement = source[in_source].statement;
  if (statement != nullptr && (statement->kind == Kind::Goto || statement->kind == Kind::Skip))
    return Move::Source;
  throw std::logic_error("a pass has lost the correspondence of its statements");
}

}  // namespace

UnitPtr make_unit(Pool& pool, imp::Program program) {
  return std::make_shared<const Unit>(pool, std::move(program));
}

imp::Program with_body(const Unit& like, Block body) {
  const imp::Program& old = like.program;
  return {old.file,          old.declared,    old.inputs,    old.outputs,
          old.lists_outputs, std::move(body), old.end_labels};
}

Statement heading_of(const Statement& statement) {
  return {statement.kind,        statement.id,          statement.where,     statement.labels,
          statement.assignments, statement.destination, statement.condition, statement.index,
          statement.from,        statement.to,          statement.step,      statement.invariant,
          statement.variant};
}

std::set<std::string> jump_targets(const Block& block) {
  std::set<std::string> labels;
  imp::for_each_statement(block, [&](const Statement& statement) {
    if (statement.kind == Kind::Goto) labels.insert(statement.destination);
  });
  return labels;
}

bool has_label_in(const Statement& statement, const std::set<std::string>& labels) {
  return std::any_of(statement.labels.begin(), statement.labels.end(),
                     [&](const std::string& label) { return labels.contains(label); });
}

Witness match(const UnitPtr& source, const UnitPtr& target, const Matching& matching) {
  Witness result{source, target, {}};
  std::unordered_set<std::uint64_t> seen;
  const auto reach = [&](Place in_target, Place in_source) {
    if (seen.insert(key_of(in_target, in_source)).second)
      result.pairs.push_back(
          {in_target, in_source, move_at(source->system, target->system, in_target, in_source)});
  };
  reach(0, 0);
  for (std::size_t done = 0; done != result.pairs.size();) {
    const Pair pair = result.pairs[done++];
    const imp::Node& ours = target->system[pair.target];
    const imp::Node& theirs = source->system[pair.source];
    if (pair.moves == Move::Target) {
      for (const Place next : ours.successors()) reach(next, pair.source);
    } else if (const auto leap = matching.leaps.find(pair.source); leap != matching.leaps.end()) {
      reach(leap->second.first, leap->second.second);
    } else if (theirs.statement != nullptr) {
      for (const bool outcome : {true, false}) {
        if (theirs.test == nullptr ? !outcome : matching.feasible && !matching.feasible(pair.source, outcome))
          continue;
        const Place next = outcome || ours.test == nullptr ? ours.next : ours.otherwise;
        reach(pair.moves == Move::Source ? pair.target : next, outcome ? theirs.next : theirs.otherwise);
      }
    }
  }
  return result;
}

PairIndex::PairIndex(const Witness& witness) : witness_(witness) {
  for (std::size_t i = 0; i < witness.pairs.size(); ++i)
    numbers_[key_of(witness.pairs[i].target, witness.pairs[i].source)].push_back(i);
}

const std::vector<std::size_t>& PairIndex::at(Place target, Place source) const {
  const auto found = numbers_.find(key_of(target, source));
  return found == numbers_.end() ? none_ : found->second;
}

std::vector<std::size_t> PairIndex::after(const Pair& pair) const {
  const std::vector<Place> targets = pair.moves == Move::Source
                                         ? std::vector{pair.target}
                                         : witness_.target->system[pair.target].successors();
  const std::vector<Place> sources = pair.moves == Move::Target
                                         ? std::vector{pair.source}
                                         : witness_.source->system[pair.source].successors();
  std::vector<std::size_t> all;
  for (const Place target : targets) {
    for (const Place source : sources)
      all.insert(all.end(), at(target, source).begin(), at(target, source).end());
  }
  return all;
}

}  // namespace surd::flow

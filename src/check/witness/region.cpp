#include "check/witness/region.hpp"

#include <fmt/core.h>

namespace surd::witness {

Region::Region(Pool& pool, const System& in, Place start, std::size_t statements, std::set<Place> starts,
               std::string name)
    : system(in), exit(start), pool_(pool), starts_(std::move(starts)), name_(std::move(name)) {
  std::vector<const imp::Statement*> all;
  Place next = start;
  do {
    if (exit != next || next == system.end() || system[next].first != next || statements == 0)
      throw Error(Fault::Rejected, system.where(start), name_ + ": the statements to reorder are not there");
    all.push_back(system[next].statement);
    exit = system[next].after;
    next = system[next].last + 1;
  } while (all.size() < statements);
  add(all, {});
  for (const Place place : starts_) {
    if (!pieces.contains(place))
      throw Error(Fault::Rejected, system.where(place),
                  name_ + ": no body of the reordered loops can start here");
  }
  for (Place place = start; place < next; ++place) {
    if (system[place].is_invariant()) invariants.push_back(place);
  }
}

void Region::reject(const imp::Statement& statement, const std::string& problem) const {
  throw Error(Fault::Rejected, statement.where, fmt::format("{}: {}", name_, problem));
}

void Region::add(const std::vector<const imp::Statement*>& statements, const Loops& loops) {
  using Kind = imp::Statement::Kind;
  Piece* open = nullptr;
  for (const imp::Statement* statement : statements) {
    const Place first = system.start_of(*statement);
    if (statement->kind == Kind::For) {
      open = nullptr;
      indices.insert(statement->index);
      Loops inner = loops;
      inner.push_back(statement);
      nests_.push_back(inner);
      for (const Expr bound : {statement->from, statement->to}) {
        if (pool_.domain(bound)->op != imp::Op::True)
          reject(*statement, "a bound of this loop may be undefined");
        for (const Expr leaf : pool_.leaves(bound)) read.insert(leaf->variable);
      }
      std::vector<const imp::Statement*> body;
      for (const imp::Statement& part : statement->body) body.push_back(&part);
      add(body, inner);
      continue;
    }
    if (starts_.contains(first)) open = &pieces.emplace(first, Piece{first, first, loops}).first->second;
    if (open != nullptr) {
      extend(*open, *statement);
    } else if (statement->kind != Kind::Skip && statement->kind != Kind::Assert) {
      reject(*statement, "this statement is in none of the bodies");
    }
  }
}

void Region::extend(Piece& piece, const imp::Statement& statement) {
  const Place first = system.start_of(statement);
  piece.last = system[first].last;
  for (Place place = first; place <= piece.last; ++place) {
    const imp::Node& node = system[place];
    if (node.statement->is_loop() || node.statement->kind == imp::Statement::Kind::Goto)
      reject(*node.statement, "a body that is reordered cannot have this loop or goto");
    if (node.is_invariant()) continue;
    for (const Expr leaf : imp::read_by(pool_, node)) piece.read.insert(leaf->variable);
    for (const imp::Update& update : node.updates) piece.written.insert(update.variable);
  }
  read |= piece.read;
  written |= piece.written;
}

void Region::require_fixed_ranges(const VariableSet& all_indices, const VariableSet& all_written) const {
  const auto loose = [&](const Loops& loops, std::size_t count) {
    VariableSet result = all_indices;
    for (std::size_t i = 0; i < count; ++i) result.erase(loops[i]->index);
    return result;
  };
  for (const Loops& nest : nests_) {
    const VariableSet changing = loose(nest, nest.size() - 1) | all_written;
    if (pool_.mentions(nest.back()->from, changing) || pool_.mentions(nest.back()->to, changing))
      reject(*nest.back(), "a bound of this loop changes while the loops run");
  }
  for (const auto& [first, piece] : pieces) {
    if (!(piece.read & loose(piece.loops, piece.loops.size())).empty() ||
        !(piece.written & all_indices).empty())
      reject(*system[first].statement, "this body uses the index of a loop that is not around it");
  }
}

}  // namespace surd::witness

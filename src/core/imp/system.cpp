#include "core/imp/system.hpp"

#include <charconv>
#include <set>

namespace surd::imp {
namespace {

using Kind = Statement::Kind;

std::uint64_t key_of(std::uint32_t id, Part part) {
  return std::uint64_t{id} * 4 + static_cast<std::uint64_t>(part);
}

const char* suffix_of(const Node& node) {
  if (node.test != nullptr) return ".test";
  return node.part == Part::Next ? ".next" : node.part == Part::Invariant ? ".invariant" : "";
}

Update update_for(Pool& pool, const Assignment& assignment) {
  if (assignment.indices.empty()) return {assignment.variable, assignment.value};
  Exprs args{pool.variable(assignment.variable)};
  args.insert(args.end(), assignment.indices.begin(), assignment.indices.end());
  args.push_back(assignment.value);
  return {assignment.variable, pool.make(Op::Store, std::move(args))};
}

}  // namespace

std::vector<Place> Node::successors() const {
  if (statement == nullptr) return {};
  return test != nullptr ? std::vector{next, otherwise} : std::vector{next};
}

System::System(Pool& pool, const Program& program) : program_(&program) {
  lay_out(program.body);
  const Place last = size();
  nodes_.push_back({.first = last, .last = last});
  for (const std::string& label : program.end_labels) labels_.emplace(label, last);
  link(pool, program.body, last);
  predecessors_.resize(size());
  for (Place place = 0; place < size(); ++place) {
    Node& node = nodes_[place];
    Exprs demands;
    if (node.test != nullptr) demands.push_back(pool.domain(node.test));
    if (node.claim != nullptr) demands = {pool.domain(node.claim), node.claim};
    for (const Update& update : node.updates) demands.push_back(pool.domain(update.value));
    node.domain = pool.all(demands);
    for (const Place successor : node.successors()) predecessors_[successor].push_back(place);
  }
}

void System::lay_out(const Block& block) {
  for (const Statement& statement : block) {
    const Place first = size();
    starts_.push_back(first);
    const auto ordinal = static_cast<std::uint32_t>(starts_.size());
    std::vector<Place> own;
    const auto add = [&](Part part) {
      own.push_back(size());
      by_id_.emplace(key_of(statement.id, part), size());
      nodes_.push_back({.statement = &statement, .part = part, .ordinal = ordinal, .first = first});
    };
    for (const std::string& label : statement.labels) labels_.emplace(label, first);
    if (statement.kind == Kind::For) add(Part::Main);
    if (statement.invariant != nullptr) add(Part::Invariant);
    add(statement.kind == Kind::For ? Part::Test : Part::Main);
    lay_out(statement.body);
    lay_out(statement.otherwise);
    if (statement.kind == Kind::For) add(Part::Next);
    for (const Place place : own) nodes_[place].last = size() - 1;
  }
}

void System::link(Pool& pool, const Block& block, Place after) {
  for (std::size_t i = 0; i < block.size(); ++i)
    link(pool, block[i], i + 1 < block.size() ? start_of(block[i + 1]) : after);
}

void System::link(Pool& pool, const Statement& statement, Place after) {
  const auto node_at = [&](Part part) -> Node& {
    Node& node = nodes_[by_id_.at(key_of(statement.id, part))];
    node.after = after;
    return node;
  };
  const auto enter = [&](const Block& block, Place then) {
    link(pool, block, then);
    return block.empty() ? then : start_of(block.front());
  };
  Node& main = node_at(Part::Main);
  main.next = after;
  for (const Assignment& assignment : statement.assignments)
    main.updates.push_back(update_for(pool, assignment));
  if (statement.kind == Kind::Goto) main.next = labels_.at(statement.destination);
  if (statement.kind == Kind::Assume || statement.kind == Kind::Assert) main.claim = statement.condition;
  if (statement.kind == Kind::If) {
    main.test = statement.condition;
    main.next = enter(statement.body, after);
    main.otherwise = enter(statement.otherwise, after);
  }
  if (!statement.is_loop()) return;
  const bool counts = statement.kind == Kind::For;
  const Place head = main.first + (counts ? 1 : 0);
  if (statement.invariant != nullptr) {
    node_at(Part::Invariant).claim = statement.invariant;
    node_at(Part::Invariant).next = head + 1;
  }
  if (counts) {
    main.updates = {{statement.index, statement.from}};
    main.next = head;
    node_at(Part::Next).updates = {
        {statement.index, pool.make(Op::Add, {pool.variable(statement.index), pool.number(statement.step)})}};
    node_at(Part::Next).next = head;
  }
  Node& test = node_at(counts ? Part::Test : Part::Main);
  test.test = loop_test(pool, statement);
  test.next = enter(statement.body, counts ? main.last : head);
  test.otherwise = after;
}

std::optional<Place> System::find(std::uint32_t id, Part part) const {
  const auto found = by_id_.find(key_of(id, part));
  return found == by_id_.end() ? std::nullopt : std::optional(found->second);
}

std::string System::name(Place place) const {
  const Node& node = nodes_[place];
  if (node.statement == nullptr) return program_->end_labels.empty() ? "#end" : program_->end_labels.back();
  const std::vector<std::string>& labels = node.statement->labels;
  return (labels.empty() ? "#" + std::to_string(node.ordinal) : labels.back()) +
         (place == node.first ? "" : suffix_of(node));
}

std::optional<Place> System::find(const std::string& name) const {
  const std::string stem = name.substr(0, name.find('.'));
  std::optional<Place> first;
  if (const auto found = labels_.find(stem); found != labels_.end()) {
    first = found->second;
  } else if (stem == "#start" || stem == "#end") {
    first = stem == "#start" ? 0 : end();
  } else if (stem.starts_with('#')) {
    std::size_t ordinal = 0;
    const char* stop = stem.data() + stem.size();
    if (std::from_chars(stem.data() + 1, stop, ordinal).ptr == stop && ordinal >= 1 &&
        ordinal <= starts_.size())
      first = starts_[ordinal - 1];
  }
  if (!first || stem == name) return first;
  if (*first == end()) return std::nullopt;
  for (const Part part : {Part::Main, Part::Invariant, Part::Test, Part::Next}) {
    const std::optional<Place> place = find(nodes_[*first].statement->id, part);
    if (place && name == stem + suffix_of(nodes_[*place])) return place;
  }
  return std::nullopt;
}

Location System::where(Place place) const {
  if (place != end()) return nodes_[place].statement->where;
  if (!program_->file) return {};
  const std::size_t last = program_->file->text().find_last_not_of(" \t\r\n");
  return {program_->file, last == std::string::npos ? 0 : last};
}

Exprs read_by(Pool& pool, const Node& node) {
  Exprs read;
  const auto note = [&](Expr expr) {
    if (expr != nullptr) read.insert(read.end(), pool.leaves(expr).begin(), pool.leaves(expr).end());
  };
  note(node.test);
  note(node.claim);
  for (const Update& update : node.updates) note(update.value);
  return read;
}

std::vector<VariableSet> live_variables(Pool& pool, const System& system, const VariableSet& at_end,
                                        Annotations invariants) {
  std::vector<VariableSet> live(system.size());
  live.back() = at_end;
  std::set<Place, std::greater<>> waiting;
  for (Place place = 0; place < system.end(); ++place) waiting.insert(waiting.begin(), place);
  while (!waiting.empty()) {
    const Place place = waiting.extract(waiting.begin()).value();
    const Node& node = system[place];
    VariableSet before = live[node.next];
    if (node.test != nullptr) before |= live[node.otherwise];
    for (const Update& update : node.updates) before.erase(update.variable);
    if (invariants == Annotations::Read || !node.is_invariant()) {
      for (const Expr leaf : read_by(pool, node)) before.insert(leaf->variable);
    }
    if (before == live[place]) continue;
    live[place] = std::move(before);
    waiting.insert(system.predecessors(place).begin(), system.predecessors(place).end());
  }
  return live;
}

}  // namespace surd::imp

#include <array>

#include "flow/knowledge.hpp"
#include "flow/passes.hpp"

namespace surd::flow {
namespace {

/// What is known before each node, found along the edges that can be taken, and the program that it allows.
class Propagation {
 public:
  Propagation(Context& context, const Unit& unit)
      : context_(context),
        pool_(context.pool),
        system_(unit.system),
        knowledge_(pool_),
        live_(imp::live_variables(pool_, system_, {}, imp::Annotations::Read)),
        states_(system_.size()) {
    states_[0].reached = true;
    for (waiting_ = {0}; !waiting_.empty();) evaluate(waiting_.extract(waiting_.begin()).value());
    for (Place place = 0; place < system_.size(); ++place)
      reached_before_.push_back(reached_before_.back() + (states_[place].reached ? 1 : 0));
  }

  bool feasible(Place place, bool outcome) const {
    return states_[place].edges.at(outcome ? 0 : 1).has_value();
  }

  void rewrite(const Block& block, Block& into) {
    for (const Statement& statement : block) {
      const Place first = system_.start_of(statement);
      if (any_reached(first, system_[first].last + 1)) {
        rewrite(statement, into);
      } else {
        imp::for_each_statement(statement, [&](const Statement&) { ++context_.changes; });
      }
    }
  }

  /// The facts that a change at a node or after it rests on. Call it after `rewrite`.
  std::vector<Facts> needed_facts() {
    std::vector<Facts> needed(system_.size());
    for (Place place = 0; place < system_.size(); ++place) waiting_.insert(waiting_.end(), place);
    while (!waiting_.empty()) {
      const Place place = waiting_.extract(std::prev(waiting_.end())).value();
      Facts facts = states_[place].used;
      const std::vector<Place> successors = system_[place].successors();
      for (std::size_t edge = 0; edge < successors.size(); ++edge) {
        if (feasible(place, edge == 0)) facts |= needed[successors[edge]];
      }
      facts &= states_[place].known;
      if (facts == needed[place]) continue;
      needed[place] = std::move(facts);
      waiting_.insert(system_.predecessors(place).begin(), system_.predecessors(place).end());
    }
    return needed;
  }

 private:
  struct State {
    bool reached = false;
    Facts known{};
    Facts used{};
    std::array<std::optional<Facts>, 2> edges{};  ///< For `next` and `otherwise`, once they can be taken.
  };

  Expr simplified(Place place, Expr expr) {
    return knowledge_.simplified(expr, states_[place].known, states_[place].used);
  }

  void evaluate(Place place) {
    const imp::Node& node = system_[place];
    State& state = states_[place];
    if (node.statement == nullptr) return;
    state.used = {};
    Exprs values;
    for (const imp::Update& update : node.updates) values.push_back(simplified(place, update.value));
    const Expr condition = node.test != nullptr ? node.test : node.claim;
    const Expr simpler = condition != nullptr ? simplified(place, condition) : nullptr;
    const std::vector<Place> successors = node.successors();
    for (std::size_t edge = 0; edge < successors.size(); ++edge) {
      if (node.test != nullptr && simpler == pool_.truth(edge != 0) && !feasible(place, edge == 0)) continue;
      Facts facts = state.known;
      VariableSet ended = live_[place];
      if (simpler != nullptr) knowledge_.learn(facts, simpler, edge == 0, state.used);
      for (std::size_t i = 0; i < values.size(); ++i) {
        const VariableId id = node.updates[i].variable;
        knowledge_.forget(facts, id);
        if (values[i]->number != nullptr) knowledge_.learn_value(facts, id, values[i]);
        ended.insert(id);
      }
      for (const VariableId id : (ended - live_[successors[edge]]).members()) knowledge_.forget(facts, id);
      state.edges.at(edge) = std::move(facts);
    }
    for (std::size_t edge = 0; edge < successors.size(); ++edge) {
      if (feasible(place, edge == 0)) join(successors[edge]);
    }
  }

  /// What is known at the head of a loop only shrinks, so the analysis ends.
  void join(Place place) {
    State& state = states_[place];
    const std::vector<Place>& before = system_.predecessors(place);
    const bool head =
        place == 0 || std::any_of(before.begin(), before.end(), [&](Place from) { return from >= place; });
    std::optional<Facts> common = head && state.reached ? std::optional(state.known) : std::nullopt;
    for (const Place from : before) {
      const std::vector<Place> successors = system_[from].successors();
      for (std::size_t edge = 0; edge < successors.size(); ++edge) {
        const std::optional<Facts>& facts = states_[from].edges.at(edge);
        if (facts && successors[edge] == place) common = common ? *common & *facts : *facts;
      }
    }
    if (state.reached && common == state.known) return;
    state.reached = true;
    state.known = common.value_or(Facts());
    waiting_.insert(place);
  }

  bool any_reached(Place first, Place end) const { return reached_before_[end] > reached_before_[first]; }

  bool any_reached(const Block& block) const {
    return !block.empty() &&
           any_reached(system_.start_of(block.front()), system_[system_.start_of(block.back())].last + 1);
  }

  /// A conjunct that the constants settle is kept as it is, for it is the user's.
  Expr simplified_claim(Place place, Expr claim) {
    Exprs parts = imp::conjuncts(claim);
    const Exprs before = parts;
    for (Expr& part : parts) {
      if (const Expr simpler = simplified(place, part); !simpler->args.empty()) part = simpler;
    }
    return parts == before ? claim : pool_.all(parts);
  }

  Statement simplified_heading(const Statement& statement, Place main, Place test) {
    Statement result = heading_of(statement);
    for (imp::Assignment& assignment : result.assignments) {
      for (Expr& index : assignment.indices) index = simplified(main, index);
      assignment.value = simplified(main, assignment.value);
    }
    if (result.condition != nullptr)
      result.condition = system_[main].claim != nullptr ? simplified_claim(main, result.condition)
                                                        : simplified(main, result.condition);
    if (result.kind == Kind::For) {
      result.from = simplified(main, result.from);
      result.to = simplified(test, result.to);
    }
    if (result.invariant != nullptr) result.invariant = simplified_claim(test - 1, result.invariant);
    for (Expr& part : result.variant) part = simplified(result.invariant != nullptr ? test - 1 : test, part);
    return result;
  }

  void rewrite(const Statement& statement, Block& into) {
    const Place main = system_.find(statement.id, imp::Part::Main).value_or(0);
    const Place test = system_.find(statement.id, imp::Part::Test).value_or(main);
    Statement result = simplified_heading(statement, main, test);
    const bool first_out = !feasible(test, true) && !any_reached(statement.body);
    const bool second_out =
        statement.kind == Kind::If && !feasible(test, false) && !any_reached(statement.otherwise);
    if (system_[test].test == nullptr || !states_[test].reached || (!first_out && !second_out)) {
      context_.changes += imp::expressions_of(result) == imp::expressions_of(statement) ? 0 : 1;
      rewrite(statement.body, result.body);
      rewrite(statement.otherwise, result.otherwise);
      into.push_back(std::move(result));
      return;
    }
    ++context_.changes;
    into.push_back({statement.kind == Kind::For ? Kind::Assign : Kind::Skip, statement.id, statement.where,
                    statement.labels});
    if (statement.kind == Kind::For) into.back().assignments = {{statement.index, {}, result.from}};
    rewrite(statement.body, into);
    rewrite(statement.otherwise, into);
  }

  Context& context_;
  Pool& pool_;
  const System& system_;
  Knowledge knowledge_;
  std::vector<VariableSet> live_;
  std::vector<State> states_;
  std::set<Place> waiting_;
  std::vector<std::size_t> reached_before_{0};
};

}  // namespace

void propagate_constants(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  Propagation propagation(context, *source);
  Block body;
  propagation.rewrite(source->program.body, body);
  if (context.changes == 0) return;
  Witness result = match(source, make_unit(context.pool, with_body(*source, std::move(body))),
                         {[&](Place place, bool outcome) { return propagation.feasible(place, outcome); }});
  const std::vector<Facts> facts = propagation.needed_facts();
  for (Pair& pair : result.pairs) pair.facts = facts[pair.source];
  steps.push_back(std::move(result));
}

}  // namespace surd::flow

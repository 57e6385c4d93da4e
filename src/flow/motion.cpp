#include "flow/fold.hpp"
#include "flow/passes.hpp"

namespace surd::flow {
namespace {

/// The assignments that leave a loop.
struct Hoist {
  const Statement* loop;
  std::vector<const Statement*> moved{};
  std::vector<std::uint32_t> copies{};  ///< The ids of their copies before the loop.
  Expr entry = nullptr;                 ///< The loop's test as it first comes out.
};

class Motion {
 public:
  Motion(Context& context, const Unit& unit)
      : context_(context), pool_(context.pool), targets_(jump_targets(unit.program.body)) {}

  Block rewritten(const Block& block, const std::vector<const Statement*>& moved = {}) {
    Block result;
    auto gone = moved.begin();
    for (const Statement& statement : block) {
      if (gone != moved.end() && *gone == &statement) {
        ++gone;
        continue;
      }
      Hoist hoist = statement.is_loop() ? candidates(statement) : Hoist{&statement};
      Statement made = heading_of(statement);
      made.body = rewritten(statement.body, hoist.moved);
      made.otherwise = rewritten(statement.otherwise);
      if (!hoist.moved.empty()) place_before(made, hoist, result);
      result.push_back(std::move(made));
    }
    return result;
  }

  void relate(Witness& witness) const {
    PairsAt at(witness.source->system.size());
    for (Pair& pair : witness.pairs) at[pair.source].push_back(&pair);
    for (const Hoist& hoist : hoists_) {
      Exprs values;
      for (const Statement* statement : hoist.moved) {
        const imp::Assignment& one = statement->assignments[0];
        values.push_back(pool_.primed(pool_.make(Op::Equal, {pool_.variable(one.variable), one.value})));
        witness.computes_early |=
            pool_.all({pool_.domain(one.value), pool_.domain(hoist.entry)})->op != Op::True;
      }
      const System& source = witness.source->system;
      const Place first = source.start_of(*hoist.loop);
      before_loop(hoist, values, witness.target->system, at[first]);
      for (Place place = first; place < source.start_of(hoist.loop->body.front()); ++place) {
        const bool starting = place == first && hoist.loop->kind == Kind::For;
        for (Pair* pair : at[place]) {
          if (pair->moves != Move::Target)
            at_test(hoist, values, starting ? hoist.entry : imp::loop_test(pool_, *hoist.loop), *pair);
        }
      }
      in_body(hoist, pool_.facts(values), source, at);
    }
  }

 private:
  using PairsAt = std::vector<std::vector<Pair*>>;

  static VariableId variable_of(const Statement* statement) { return statement->assignments[0].variable; }

  void note_reads(const Statement& statement, VariableSet& read) {
    for (const Expr expr : imp::expressions_of(statement)) {
      for (const Expr leaf : pool_.leaves(expr)) read.insert(leaf->variable);
    }
  }

  /// An assignment can leave if it is the variable's only one, each round runs it before anything reads the
  /// variable, and its operands stay fixed. A partial one must also come before any inner loop, which might
  /// not end.
  Hoist candidates(const Statement& loop) {
    Hoist hoist{&loop};
    std::unordered_map<VariableId, std::size_t> counts;
    bool entered = false;
    imp::for_each_statement(loop.body, [&](const Statement& part) {
      entered |= has_label_in(part, targets_);
      if (part.kind == Kind::For) ++counts[part.index];
      for (const imp::Assignment& one : part.assignments) ++counts[one.variable];
    });
    const Expr test = imp::loop_test(pool_, loop);
    hoist.entry =
        folded(pool_, loop.kind == Kind::For ? pool_.substitute(test, loop.index, loop.from) : test);
    if (entered || hoist.entry->op == Op::False) return hoist;
    VariableSet changing = imp::assigned_variables(loop);
    VariableSet read;
    note_reads(loop, read);
    bool after_loop = false;
    bool after_jump = false;
    for (const Statement& statement : loop.body) {
      imp::for_each_statement(statement, [&](const Statement& part) {
        note_reads(part, read);
        after_loop |= part.is_loop();
        after_jump |= part.kind == Kind::Goto;
      });
      if (after_jump || statement.assignments.size() != 1) continue;
      const imp::Assignment& one = statement.assignments[0];
      if (pool_[one.variable].dimensions > 0 || counts[one.variable] != 1 || read.contains(one.variable) ||
          pool_.mentions(one.value, changing) || (after_loop && pool_.domain(one.value)->op != Op::True))
        continue;
      changing.erase(one.variable);
      hoist.moved.push_back(&statement);
    }
    return hoist;
  }

  void place_before(Statement& loop, Hoist& hoist, Block& into) {
    Block copies;
    for (const Statement* statement : hoist.moved) {
      copies.push_back(*statement);
      hoist.copies.push_back(copies.back().id = pool_.statement_id());
    }
    const std::size_t first = into.size();
    if (hoist.entry->op == Op::True) {
      into.insert(into.end(), copies.begin(), copies.end());
    } else {
      into.push_back({.kind = Kind::If,
                      .id = pool_.statement_id(),
                      .where = loop.where,
                      .condition = hoist.entry,
                      .body = copies});
    }
    if (has_label_in(loop, targets_)) {
      into[first].labels.insert(into[first].labels.begin(), loop.labels.begin(), loop.labels.end());
      loop.labels.clear();
    }
    context_.changes += copies.size();
    hoists_.push_back(std::move(hoist));
  }

  Expr passes(Expr test) const { return pool_.primed(pool_.all({pool_.domain(test), test})); }

  /// While the source waits at the loop, the target makes the copies one by one.
  void before_loop(const Hoist& hoist, const Exprs& values, const System& target,
                   const std::vector<Pair*>& pairs) const {
    std::unordered_map<std::uint32_t, Pair*> by_statement;
    for (Pair* pair : pairs) {
      if (pair->moves == Move::Target) by_statement[target[pair->target].statement->id] = pair;
    }
    Facts facts = pool_.facts(imp::conjuncts(passes(hoist.entry)));
    VariableSet made;
    for (std::size_t i = 0; i < values.size() && by_statement.contains(hoist.copies[i]); ++i) {
      by_statement[hoist.copies[i]]->facts |= facts;
      by_statement[hoist.copies[i]]->differ |= made;
      facts.insert(pool_.fact_number(values[i]));
      made.insert(variable_of(hoist.moved[i]));
    }
  }

  /// If the loop goes on, the target has the values; if it stops, the source has caught up.
  void at_test(const Hoist& hoist, const Exprs& values, Expr test, Pair& pair) const {
    const Expr goes_on = passes(test);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const VariableId id = variable_of(hoist.moved[i]);
      pair.differ.insert(id);
      pair.facts.insert(pool_.fact_number(
          hoist.entry->op == Op::True ? values[i] : pool_.any({pool_.negation(goes_on), values[i]})));
      if (goes_on->op != Op::True)
        pair.facts.insert(pool_.fact_number(
            pool_.any({goes_on, pool_.equality(pool_.variable(id), pool_.variable(id, true))})));
    }
  }

  /// A variable differs until the source has assigned it.
  static void in_body(const Hoist& hoist, const Facts& values, const System& source, const PairsAt& at) {
    VariableSet behind;
    auto moved = hoist.moved.rbegin();
    const Place first = source.start_of(hoist.loop->body.front());
    for (Place place = source[source.start_of(*hoist.loop)].last; place >= first; --place) {
      if (moved != hoist.moved.rend() && source[place].statement == *moved)
        behind.insert(variable_of(*moved++));
      for (Pair* pair : at[place]) {
        pair->facts |= values;
        pair->differ |= behind;
      }
    }
  }

  Context& context_;
  Pool& pool_;
  std::set<std::string> targets_;
  std::vector<Hoist> hoists_;
};

}  // namespace

void hoist_invariant_code(Context& context, const UnitPtr& source, std::vector<Witness>& steps) {
  // Each round takes an assignment out of one more loop.
  constexpr int kMostHoistings = 8;
  UnitPtr current = source;
  for (int round = 0; round < kMostHoistings; ++round) {
    const std::size_t before = context.changes;
    Motion motion(context, *current);
    Block body = motion.rewritten(current->program.body);
    if (context.changes == before) return;
    motion.relate(
        steps.emplace_back(match(current, make_unit(context.pool, with_body(*current, std::move(body))))));
    current = steps.back().target;
  }
}

}  // namespace surd::flow

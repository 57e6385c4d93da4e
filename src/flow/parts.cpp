#include "flow/parts.hpp"

#include <utility>

#include "flow/bulk.hpp"
#include "flow/taint.hpp"

namespace surd::flow {
namespace {

/// Cuts expressions, and collects the assignments that have to come before them.
class Cutter {
 public:
  Cutter(Pool& pool, VariableSet split) : pool_(pool), split_(std::move(split)) {}

  Expr cut(Expr expr) { return cut(expr, pool_.truth(true), false).expr; }
  void cut(imp::Assignment& one) {
    const Expr always = pool_.truth(true);
    const bool split = split_.contains(one.variable);
    for (Expr& index : one.indices) index = split ? operand_of_atom(index, always).expr : cut(index);
    dimensions_ = one.value->dimensions;
    one.value = cut(one.value, always, split && has_quotient(one.value)).expr;
  }
  /// Those since the last call.
  std::vector<imp::Assignment> take() { return std::exchange(pending_, {}); }
  const std::vector<VariableId>& made() const { return made_; }

 private:
  struct Part {
    Expr expr;
    Bulk bulk{};
  };

  bool has_quotient(Expr expr) {
    if (expr->inexact || expr->args.empty())
      return expr->inexact || (expr->op == Op::Variable && split_.contains(expr->variable));
    if (const auto found = quotients_.find(expr); found != quotients_.end()) return found->second;
    const bool result =
        std::any_of(expr->args.begin(), expr->args.end(), [&](Expr arg) { return has_quotient(arg); });
    return quotients_[expr] = result;
  }

  static bool is_atom(Expr expr) {
    return expr->args.empty() || expr->op == Op::Select || expr->op == Op::Element ||
           expr->op == Op::IntDiv || expr->op == Op::Mod;
  }

  Part atom(Expr expr) {
    const bool quotient = expr->sort == imp::Sort::Real && has_quotient(expr);
    return {expr, {.bottom = {1, quotient ? 1.0 : 0.0}}};
  }

  /// The source evaluates `value` only where `guard` holds.
  Part named(Expr value, Expr guard) {
    if (pool_.domain(value)->op != Op::True) value = pool_.choice(guard, value, pool_.number(0));
    const VariableId id = pool_.add(
        {"part" + std::to_string(made_.size() + 1), value->sort, value->pointwise ? dimensions_ : 0});
    made_.push_back(id);
    if (value->sort == imp::Sort::Real && has_quotient(value)) split_.insert(id);
    pending_.push_back({id, {}, value->pointwise ? pool_.fill(dimensions_, value) : value});
    return atom(value->pointwise ? pool_.element(pool_.variable(id)) : pool_.variable(id));
  }

  /// Where the next operand is evaluated, given those before it and their guards.
  Expr next_guard(Op op, const Exprs& operands, const Exprs& guards) {
    if (op == Op::If)
      return pool_.all({guards[0], operands.size() == 1 ? operands[0] : pool_.negation(operands[0])});
    if (op != Op::And && op != Op::Or && op != Op::Implies) return guards[0];
    return pool_.all({guards.back(), op == Op::Or ? pool_.negation(operands.back()) : operands.back()});
  }

  /// Multiplying out repeats an atom many times, so a subscript or an operand of div or mod is named if a
  /// quotient decides it.
  Part operand_of_atom(Expr expr, Expr guard) {
    const Part part = cut(expr, guard, false);
    return expr->dimensions == 0 && has_quotient(part.expr) ? named(part.expr, guard) : part;
  }

  Part combined(Op op, const Part& a, const Part& b) {
    const Expr expr = pool_.make(op, {a.expr, b.expr});
    return {expr, bulk_of(expr, {a.bulk, b.bulk})};
  }

  /// A high power is found by squaring.
  Part raised(const Part& base, unsigned long exponent, Expr guard) {
    const Part whole = combined(Op::Power, base, {pool_.number(exponent)});
    if (exponent < 2 || whole.bulk.is_small()) return whole;
    const Part half = named(raised(base, exponent / 2, guard).expr, guard);
    const Part even = combined(Op::Mul, half, half);
    return exponent % 2 == 0 ? even : combined(Op::Mul, even, base);
  }

  /// `expanded` says that elim will multiply out the value that this is a part of.
  Part cut(Expr expr, Expr guard, bool expanded) {
    const bool opaque = is_atom(expr) || expr->sort == imp::Sort::Bool;
    if (expr->args.empty() || ((opaque || is_test(expr->op) || !expanded) && !has_quotient(expr)))
      return atom(expr);
    const bool repeated = is_atom(expr) && (expanded || has_quotient(expr->args[0]));
    expanded = is_test(expr->op) || (expanded && !opaque);
    Exprs args;
    Exprs guards;
    std::vector<Bulk> bulks;
    for (const Expr arg : expr->args) {
      guards.push_back(args.empty() ? guard : next_guard(expr->op, args, guards));
      const Part part = repeated ? operand_of_atom(arg, guards.back()) : cut(arg, guards.back(), expanded);
      args.push_back(part.expr);
      bulks.push_back(part.bulk);
    }
    while (expanded && expr->op != Op::Fill && !bulk_of(expr, bulks).is_small()) {
      std::optional<std::size_t> largest;
      for (std::size_t i = 0; i < args.size(); ++i) {
        const bool compound = args[i]->sort != imp::Sort::Bool && !is_atom(args[i]);
        if (compound && (!largest || bulks[i].cost() > bulks[*largest].cost())) largest = i;
      }
      if (!largest) break;
      const Part part = named(args[*largest], guards[*largest]);
      args[*largest] = part.expr;
      bulks[*largest] = part.bulk;
    }
    if (expanded && expr->op == Op::Power)
      return raised({args[0], bulks[0]}, args[1]->number->get_num().get_ui(), guard);
    const Expr result = pool_.make(expr->op, std::move(args));
    return is_atom(expr) ? atom(result) : Part{result, bulk_of(expr, bulks)};
  }

  Pool& pool_;
  VariableSet split_;
  std::unordered_map<Expr, bool> quotients_;
  std::uint32_t dimensions_ = 0;  ///< Of the array that is being assigned as a whole.
  std::vector<imp::Assignment> pending_;
  std::vector<VariableId> made_;
};

/// Puts the assignments before their statements, and for the test of a loop also at the end of its body.
class Naming {
 public:
  Naming(Pool& pool, const Unit& unit) : pool_(pool), cutter_(pool, find_taint(pool, unit.system).split) {}

  const std::vector<VariableId>& made() const { return cutter_.made(); }

  Block rewritten(const Block& block) {
    Block result;
    for (const Statement& statement : block) add(statement, result);
    return result;
  }

  /// The equations for the parts that the target has computed before a step, and has yet to use.
  Facts facts_at(const imp::Node& node) const {
    const auto found =
        node.statement == nullptr ? facts_.end() : facts_.find({node.statement->id, node.part});
    return found == facts_.end() ? Facts() : found->second;
  }

 private:
  using Assignments = std::vector<imp::Assignment>;

  std::uint32_t equation(const imp::Assignment& one) {
    return pool_.fact_number(pool_.primed(pool_.make(Op::Equal, {pool_.variable(one.variable), one.value})));
  }

  /// Returns what holds after them.
  Facts add_all(const Assignments& parts, const Location& where, Block& into) {
    Facts facts;
    for (const imp::Assignment& one : parts) {
      into.push_back({Kind::Assign, pool_.statement_id(), where, {}, {one}});
      facts_[{into.back().id, imp::Part::Main}] = facts;
      facts.insert(equation(one));
    }
    return facts;
  }

  /// For the value that the index of a `for` is about to get.
  Assignments ahead(Assignments parts, const Statement& loop, bool first) {
    if (loop.kind != Kind::For) return parts;
    const Expr index =
        first ? loop.from : pool_.make(Op::Add, {pool_.variable(loop.index), pool_.number(loop.step)});
    for (imp::Assignment& one : parts) one.value = pool_.substitute(one.value, loop.index, index);
    return parts;
  }

  void add(const Statement& statement, Block& into) {
    Statement made = heading_of(statement);
    for (imp::Assignment& one : made.assignments) cutter_.cut(one);
    if (made.kind == Kind::If) made.condition = cutter_.cut(made.condition);
    if (made.kind == Kind::For) made.from = cutter_.cut(made.from);
    Assignments before = cutter_.take();
    if (made.kind == Kind::While) made.condition = cutter_.cut(made.condition);
    if (made.kind == Kind::For) made.to = cutter_.cut(made.to);
    const Assignments for_test = cutter_.take();
    // A variant has to follow from the test, which no longer says all that it did.
    if (!for_test.empty()) made.variant.clear();
    for (imp::Assignment& one : ahead(for_test, made, true)) before.push_back(std::move(one));
    const std::size_t first = into.size();
    facts_[{made.id, imp::Part::Main}] = add_all(before, made.where, into);
    if (!before.empty()) into[first].labels.swap(made.labels);
    made.body = rewritten(statement.body);
    made.otherwise = rewritten(statement.otherwise);
    facts_[{made.id, imp::Part::Next}] = add_all(ahead(for_test, made, false), made.where, made.body);
    for (const imp::Assignment& one : for_test) {
      for (const imp::Part part : {imp::Part::Invariant, imp::Part::Test})
        facts_[{made.id, part}].insert(equation(one));
    }
    into.push_back(std::move(made));
  }

  Pool& pool_;
  Cutter cutter_;
  std::map<std::pair<std::uint32_t, imp::Part>, Facts> facts_;
};

}  // namespace

std::optional<Witness> name_large_parts(Pool& pool, const UnitPtr& source) {
  Naming naming(pool, *source);
  imp::Program program = with_body(*source, naming.rewritten(source->program.body));
  if (naming.made().empty()) return std::nullopt;
  program.declared.insert(program.declared.end(), naming.made().begin(), naming.made().end());
  Witness result = match(source, make_unit(pool, std::move(program)));
  for (Pair& pair : result.pairs) pair.facts = naming.facts_at(result.target->system[pair.target]);
  result.stands_alone = true;
  return result;
}

}  // namespace surd::flow

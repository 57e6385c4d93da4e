#include "eval/imp/run.hpp"

#include <fmt/format.h>

#include <set>

#include "eval/print.hpp"

namespace surd::imp {
namespace {

// Irrational numbers keep the dag that made them, so memory grows with every operation on one.
constexpr std::size_t kMostBytes = std::size_t{1} << 29U;
constexpr std::uint64_t kStepsOfIrrational = 40;
constexpr std::size_t kBytesOfStep = 256;

struct Stop {
  Execution::Ending ending;
  const char* reason;
};

class Machine {
 public:
  Machine(Memory& memory, const Budget& budget) : memory_(memory), budget_(budget) {}

  Place step(const Node& node) {
    count_step();
    if (node.claim != nullptr && !holds(node.claim))
      throw Stop{Execution::Ending::Undefined,
                 node.is_invariant() ? "the invariant is false" : "the assumption is false"};
    if (node.test != nullptr) return holds(node.test) ? node.next : node.otherwise;
    std::vector<std::tuple<VariableId, Key, Real>> results;
    for (const Update& update : node.updates) {
      const Expr whole = update.value;
      if (whole->op == Op::Fill) {
        over_elements(whole->args[1], update.variable,
                      [&] { results.emplace_back(update.variable, here_, value(whole->args[1])); });
      } else {
        Key key = whole->op == Op::Store ? subscripts(whole) : Key();
        results.emplace_back(update.variable, std::move(key),
                             value(whole->op == Op::Store ? whole->args.back() : whole));
      }
    }
    for (const auto& [id, key, result] : results) {
      if (memory_[id].insert_or_assign(key, result).second) count_bytes(result);
    }
    return node.next;
  }

 private:
  using Key = std::vector<mpz_class>;

  void count_step(std::uint64_t steps = 1) {
    if (steps > budget_.steps) throw Stop{Execution::Ending::OutOfSteps, ""};
    budget_.steps -= steps;
  }

  void count_bytes(const Real& number) {
    bytes_ += number.bytes();
    if (bytes_ > kMostBytes) throw Error(Fault::Limit, {}, "the run needs more than half a gigabyte");
  }

  mpz_class integer(Expr expr) { return value(expr).rational()->get_num(); }

  Key subscripts(Expr access) {
    Key key;
    for (std::size_t i = 1; i <= access->args[0]->dimensions; ++i) key.push_back(integer(access->args[i]));
    return key;
  }

  Real load(VariableId id, const Key& key) { return element_of(memory_[id], key); }

  /// Visits the subscripts at which an array of `body`, or `other`, has an entry, and one stand-in for the
  /// rest.
  void over_elements(Expr body, std::optional<VariableId> other, const std::function<void()>& visit) {
    std::set<Key> keys{Key()};
    const auto add = [&](VariableId id) {
      for (const auto& cell : memory_[id]) keys.insert(cell.first);
    };
    for (const Expr array : arrays_in(body)) add(array->variable);
    if (other) add(*other);
    Key outer = std::move(here_);
    for (const Key& key : keys) {
      count_step();
      here_ = key;
      visit();
    }
    here_ = std::move(outer);
  }

  /// a = fill(n, e)
  bool equal_arrays(VariableId id, Expr body) {
    bool all = true;
    over_elements(body, id, [&] { all &= (load(id, here_) - value(body)).sign() == 0; });
    return all;
  }

  void over_range(Expr binder, const std::function<void()>& visit) {
    const mpz_class last = integer(binder->args[2]);
    for (mpz_class index = integer(binder->args[1]); index <= last; ++index) {
      count_step();
      bound_[binder->args[0]] = mpq_class(index);
      visit();
    }
  }

  bool holds(Expr expr) {
    const Exprs& args = expr->args;
    const auto is_true = [&](Expr arg) { return holds(arg); };
    switch (expr->op) {
      case Op::True: return true;
      case Op::False: return false;
      case Op::Not: return !holds(args[0]);
      case Op::And: return std::all_of(args.begin(), args.end(), is_true);
      case Op::Or: return std::any_of(args.begin(), args.end(), is_true);
      case Op::Implies: return !holds(args[0]) || holds(args[1]);
      case Op::If: return holds(args[holds(args[0]) ? 1 : 2]);
      case Op::ForAll:
      case Op::Exists: {
        const bool sought = expr->op == Op::Exists;
        bool found = false;
        over_range(expr, [&] { found |= holds(args[3]) == sought; });
        return found == sought;
      }
      case Op::Everywhere: {
        bool all = true;
        over_elements(args[0], std::nullopt, [&] { all &= holds(args[0]); });
        return all;
      }
      default: {
        if (args[0]->dimensions > 0) return equal_arrays(args[0]->variable, args[1]->args[1]);
        const Real left = value(args[0]);
        return holds_at(expr->op, (left - value(args[1])).sign());
      }
    }
  }

  Real value(Expr expr) {
    Real result = compute(expr);
    if (!expr->args.empty() && result.rational() == nullptr) count_bytes(result);
    if (budget_.frugal && !expr->args.empty())
      count_step(result.rational() == nullptr ? kStepsOfIrrational : result.bytes() / kBytesOfStep);
    return result;
  }

  Real compute(Expr expr) {
    const Exprs& args = expr->args;
    switch (expr->op) {
      case Op::Number: return *expr->number;
      case Op::Variable: return load(expr->variable, {});
      case Op::Bound: return bound_.at(expr);
      case Op::Select: return load(args[0]->variable, subscripts(expr));
      case Op::Element: return load(args[0]->variable, here_);
      case Op::If: return value(args[holds(args[0]) ? 1 : 2]);
      case Op::Sum: {
        Real sum;
        over_range(expr, [&] { sum = sum + value(args[3]); });
        return sum;
      }
      default: {
        const Real first = value(args[0]);
        return apply(expr->op, first, args.size() > 1 ? value(args[1]) : Real());
      }
    }
  }

  static Real apply(Op op, const Real& a, const Real& b) {
    if ((op == Op::Div || op == Op::IntDiv || op == Op::Mod) && b.sign() == 0)
      throw Stop{Execution::Ending::Undefined, "a divisor is 0"};
    switch (op) {
      case Op::Neg: return -a;
      case Op::Add: return a + b;
      case Op::Sub: return a - b;
      case Op::Mul: return a * b;
      case Op::Div: return a / b;
      case Op::Power: return a.power(b.rational()->get_num().get_ui());
      case Op::Abs: return a.sign() < 0 ? -a : a;
      case Op::Min: return a < b ? a : b;
      case Op::Max: return a < b ? b : a;
      case Op::Sqrt:
        if (a.sign() < 0) throw Stop{Execution::Ending::Undefined, "a radicand is negative"};
        return a.sqrt();
      default: {
        mpz_class rest;
        mpz_mod(rest.get_mpz_t(), a.rational()->get_num_mpz_t(), b.rational()->get_num_mpz_t());
        return op == Op::Mod ? Real(mpq_class(rest)) : (a - Real(mpq_class(rest))) / b;
      }
    }
  }

  Memory& memory_;
  Budget budget_;
  std::size_t bytes_ = 0;
  std::unordered_map<Expr, Real> bound_;
  Key here_;  ///< What [] stands for.
};

}  // namespace

Execution execute(const System& system, Memory memory, const Budget& budget) {
  Execution run{.memory = std::move(memory)};
  Machine machine(run.memory, budget);
  try {
    while (run.place != system.end()) run.place = machine.step(system[run.place]);
  } catch (const Stop& stop) {
    run.ending = stop.ending;
    run.reason = stop.reason;
  } catch (const Error& error) {
    throw Error(error.fault(), system.where(run.place), error.what());
  }
  return run;
}

Real element_of(const Cells& cells, const std::vector<mpz_class>& subscripts) {
  auto found = cells.find(subscripts);
  if (found == cells.end()) found = cells.find({});
  return found == cells.end() ? Real() : found->second;
}

std::string variable_text(const Pool& pool, const Memory& memory, VariableId id, bool decimals) {
  const Cells cells = memory.contains(id) ? memory.at(id) : Cells();
  const Real rest = element_of(cells, {});
  if (pool[id].dimensions == 0) {
    const Value number = Value::of_number(rest);
    return decimals ? to_string(number) : exact_text(number);
  }
  std::vector<std::string> elements;
  for (const auto& [key, number] : cells) {
    if (number == rest) continue;
    std::string place;
    for (const mpz_class& index : key) place += (place.empty() ? "" : ", ") + index.get_str();
    elements.push_back((key.size() > 1 ? "(" + place + ")" : place) + ": " +
                       exact_text(Value::of_number(number)));
  }
  if (rest.sign() != 0) elements.push_back("else: " + exact_text(Value::of_number(rest)));
  return fmt::format("[{}]", fmt::join(elements, ", "));
}

}  // namespace surd::imp

#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/imp/variable_set.hpp"

namespace surd::imp {

/// An integer may stand wherever a real may.
enum class Sort : std::uint8_t { Bool, Int, Real };

/// e ::= n | true | false | x | x' | k                  n is rational; x' is the target's x; k is bound
///     | -e | e + e | e - e | e * e | e / e | e ^ n      / is exact
///     | e div e | e mod e                               on integers; the remainder is never negative
///     | sqrt(e) | abs(e) | min(e, e) | max(e, e) | if e then e else e
///     | a[e]...[e] | store(a, e, ..., e, value)
///     | a[]...[]                                        any element; the next two say at which subscripts
///     | fill(n, e)                                      the array with n subscripts that has e at each
///     | everywhere(e)                                   e holds at all subscripts
///     | e < e | e <= e | e > e | e >= e | e = e | e != e
///     | not e | e and e ... | e or e ... | e implies e  an operand counts only if those before leave it open
///     | sum(k = e to e, e) | forall(...) | exists(...)  args: k, the bounds, the body, which has no a[]
enum class Op : std::uint8_t {
  Number,
  True,
  False,
  Variable,
  Bound,
  Neg,
  Add,
  Sub,
  Mul,
  Div,
  Power,
  IntDiv,
  Mod,
  Sqrt,
  Abs,
  Min,
  Max,
  If,
  Select,
  Store,
  Element,
  Fill,
  Less,
  LessEq,
  Greater,
  GreaterEq,
  Equal,
  NotEqual,
  Not,
  And,
  Or,
  Implies,
  Everywhere,
  Sum,
  ForAll,
  Exists,
};

inline bool is_comparison(Op op) {
  return op >= Op::Less && op <= Op::NotEqual;
}
inline bool is_binder(Op op) {
  return op >= Op::Sum;
}
/// Whether `a op b` holds, given the sign of a - b.
bool holds_at(Op comparison, int sign);

struct Variable {
  std::string name;
  Sort sort = Sort::Int;
  std::uint32_t dimensions = 0;  ///< Of an array, which has an element at every tuple of integers.
};

struct ExprNode;
/// Expressions are immutable and interned: equal ones are equal pointers.
using Expr = const ExprNode*;
using Exprs = std::vector<Expr>;

struct ExprNode {
  Op op = Op::Number;
  Sort sort = Sort::Int;
  bool primed = false;
  bool inexact = false;       ///< It has a root, a quotient or a number that is no integer.
  bool quantified = false;    ///< It has a binder, or is about whole arrays.
  bool whole_arrays = false;  ///< It has an Element, a Fill or an Everywhere.
  bool pointwise = false;     ///< It has an Element with no Fill or Everywhere around it.
  bool ground = true;         ///< It has no variable.
  std::uint32_t dimensions = 0;
  VariableId variable = 0;  ///< Variable: which. Bound: how many binders lie around its own.
  std::uint32_t id = 0;     ///< Order of creation.
  std::uint32_t size = 1;   ///< Nodes when written as a tree; stops growing at 2^30.
  std::uint32_t height = 1;
  std::uint64_t open = 0;  ///< A bit for each Bound that is free in it.
  Exprs args{};
  const mpq_class* number = nullptr;
  const std::string* name = nullptr;  ///< Variable and Bound.
};

struct ByAge {
  bool operator()(Expr a, Expr b) const { return a->id < b->id; }
};

/// A set of conditions, by the numbers that their Pool gives them. Sets of thousands stay cheap to copy and
/// compare.
using Facts = VariableSet;

/// Gives the expression for a Variable.
using Valuation = std::function<Expr(Expr)>;

/// Owns variables and expressions. Programs that are compared share one pool, where a name is one variable.
class Pool {
 public:
  static constexpr std::uint32_t kDeepestBinder = 64;

  Pool() = default;
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  std::optional<VariableId> find(const std::string& name) const;
  /// Under the variable's name if that is free, else under that name with a number.
  VariableId add(Variable variable);
  const Variable& operator[](VariableId id) const { return variables_[id]; }
  /// A number that no other statement has.
  std::uint32_t statement_id() { return ++statements_; }

  // These builders never simplify.
  Expr number(const mpq_class& value);
  Expr truth(bool value);
  Expr variable(VariableId id, bool primed = false);
  Expr bound(const std::string& name, std::uint32_t depth);
  Expr make(Op op, Exprs args);
  Expr fill(std::uint32_t dimensions, Expr value) { return make(Op::Fill, {number(dimensions), value}); }
  /// a[e]...[e], or `array` itself if there are no subscripts.
  Expr select(Expr array, Exprs subscripts);

  // These drop what is plain from the form alone: `true`, `false`, x = x, `c and not c`.
  Expr all(const Exprs& parts) { return connect(Op::And, parts); }
  Expr any(const Exprs& parts) { return connect(Op::Or, parts); }
  Expr negation(Expr condition);
  Expr implication(Expr premise, Expr conclusion);
  Expr equality(Expr a, Expr b);
  Expr choice(Expr condition, Expr a, Expr b);
  Expr element(Expr array) { return array->op == Op::Fill ? array->args[1] : make(Op::Element, {array}); }
  Expr everywhere(Expr condition) {
    return condition->pointwise ? make(Op::Everywhere, {condition}) : condition;
  }

  /// The condition under which no divisor is 0 and no radicand is negative. It is itself always defined.
  Expr domain(Expr expr);
  /// The Variable nodes, each once, from left to right.
  const Exprs& leaves(Expr expr);
  bool mentions(Expr expr, const VariableSet& variables);
  bool mentions(Expr expr, VariableId id);

  std::uint32_t fact_number(Expr condition);
  Expr fact(std::uint32_t number) const { return facts_[number]; }
  Facts facts(const Exprs& conditions);
  Exprs conditions(const Facts& facts) const;
  /// All that have a number so far and mention a variable, with or without a prime.
  const Facts& facts_about(VariableId id) { return about_[id]; }

  Expr substitute(Expr expr, const Valuation& value);
  Expr substitute(Expr expr, VariableId id, Expr value);
  /// The body of a binder, with `value` for its variable. `value` has no free Bound.
  Expr instance(Expr binder, Expr value);
  /// The body of a Fill or an Everywhere, at some subscripts.
  Expr at(Expr body, const Exprs& subscripts);
  /// With a prime on each variable.
  Expr primed(Expr expr);

 private:
  struct Hash {
    std::size_t operator()(Expr expr) const;
  };
  struct Same {
    bool operator()(Expr a, Expr b) const;
  };
  using Memo = std::unordered_map<Expr, Expr>;

  Expr intern(ExprNode node);
  Expr connect(Op op, const Exprs& parts);
  Expr own_domain(Expr expr);
  /// Rebuilds `expr`, but for the subterms for which `replace` gives something. An element of a Fill becomes
  /// its value.
  Expr rewrite(Expr expr, const Valuation& replace, Memo& memo);

  std::deque<Variable> variables_;
  std::unordered_map<std::string, VariableId> by_name_;
  std::unordered_map<std::string, std::uint32_t> suffixes_;
  std::deque<ExprNode> nodes_;
  std::unordered_set<Expr, Hash, Same> interned_;
  std::map<mpq_class, Expr> numbers_;
  std::unordered_set<std::string> bound_names_;
  std::unordered_map<Expr, Exprs> leaves_;
  Memo domains_;
  Exprs facts_;
  std::unordered_map<Expr, std::uint32_t> fact_numbers_;
  std::unordered_map<VariableId, Facts> about_;
  std::uint32_t statements_ = 0;
};

/// The operands of a conjunction, however it is bracketed; none for `true`.
Exprs conjuncts(Expr condition);

/// The arrays of the Elements that make an expression pointwise. They have equally many subscripts.
Exprs arrays_in(Expr body);

/// Calls `visit` once on each different subterm, outer ones first.
void for_each_subterm(Expr expr, const std::function<void(Expr)>& visit);

/// In the notation of programs. `real` says that the value goes into a real variable, where / is exact.
std::string text(Expr expr, bool real = false);

}  // namespace surd::imp

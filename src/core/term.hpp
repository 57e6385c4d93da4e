#pragma once

#include <gmpxx.h>
#include <tsl/robin_set.h>

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/diagnostic.hpp"
#include "core/type.hpp"

namespace surd {

struct Function;

/// term ::= n | true | false | x                      n is a natural number: -3 is Neg, 0.1 is Div
///        | -t | t + t | t - t | t * t | t / t | sqrt t | t ^ n
///        | t < t | t <= t | t > t | t >= t            on reals
///        | t = t | t /= t                             on reals or Booleans; on tuples in certificates only
///        | integer t                                  in preconditions only
///        | not t | t and t | t or t | t implies t     the right side counts only if the left does not decide
///        | if t then t else t
///        | (t, t, ...) | t.n
///        | f(t, ...)
///        | let x = t in t | let (x, x, ...) = t in t  args: value, body, then the variables
///        | at t                                       t, written at a place in a source file
///
/// and, in transformed theories only,
///
///        | sign t                 -1, 0 or 1
///        | pick(p, r, d)          p if d > 0, r if d < 0, else p if p = r, else 0
///        | stack(x, qk, ..., q1)  the sign of val_k(x), where val_j(t) = t for a real t, and
///                                 val_j((a, b)) = val_j-1(a) + val_j-1(b) * sqrt(val_j-1(qj))
enum class Op : std::uint8_t {
  Number,
  True,
  False,
  Variable,
  Neg,
  Add,
  Sub,
  Mul,
  Div,
  Sqrt,
  Power,
  Less,
  LessEq,
  Greater,
  GreaterEq,
  Equal,
  NotEqual,
  IsInteger,
  Not,
  And,
  Or,
  Implies,
  If,
  Tuple,
  Project,
  Call,
  Let,
  At,
  Sign,
  Pick,
  Stack,
};

bool is_comparison(Op op);

struct TermNode;
/// Terms are immutable and interned: equal terms are equal pointers.
using Term = const TermNode*;
using TermList = std::vector<Term>;
using TermMap = std::unordered_map<Term, Term>;

/// Spreads addresses over the low bits, which an open-addressed table goes by.
struct AddressHash {
  std::size_t operator()(const void* address) const {
    const std::size_t product = std::hash<const void*>()(address) * 0x9E3779B97F4A7C15U;
    return product ^ (product >> 32U);
  }
};
using TermSet = tsl::robin_set<Term, AddressHash>;

struct TermNode {
  Op op = Op::Number;
  bool has_root = false;       ///< A Sqrt occurs in the term or in a function that it calls.
  bool has_division = false;   ///< Likewise for Div.
  bool has_opaque = false;     ///< Likewise for an opaque call, which hides the roots and quotients in it.
  bool has_recursion = false;  ///< Likewise for a call of a recursive function.
  std::uint32_t id = 0;        ///< Order of creation: greater than the id of every subterm.
  std::uint32_t index = 0;     ///< Project: the position, from 0. Power: the exponent.
  std::uint32_t size = 1;      ///< Nodes when written as a tree; stops growing at kHugeSize.
  std::uint32_t height = 1;
  Type type = nullptr;
  TermList args;
  const Function* callee = nullptr;    ///< Call.
  const mpz_class* number = nullptr;   ///< Number.
  const std::string* name = nullptr;   ///< Variable. Two variables may share a name.
  const Location* location = nullptr;  ///< At.

  static constexpr std::uint32_t kHugeSize = 1U << 30U;

  /// Computed with + - * alone, given exact variables.
  bool exact() const { return !has_root && !has_division; }
};

/// Orders terms the same way in every run, which pointers do not.
struct ById {
  bool operator()(Term a, Term b) const { return a->id < b->id; }
};

/// The value of n or -n.
std::optional<mpz_class> integer_value(Term term);

/// Owns and interns types, terms and functions. The builders never simplify, except that a projection of a
/// tuple is its part. They throw std::invalid_argument on operands of the wrong type.
class Terms {
 public:
  Terms();
  ~Terms();
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  Type real() const { return &real_; }
  Type boolean() const { return &bool_; }
  Type natural() const { return &natural_; }
  /// With labels, a record type.
  Type tuple_type(const std::vector<Type>& parts, const std::vector<std::string>& labels = {});
  Type enumeration(const std::string& name, const std::vector<std::string>& labels);

  Term integer(const mpz_class& value);
  /// A Number of type nat.
  Term natural_number(const mpz_class& value);
  Term truth(bool value);
  /// A new variable, different from every other.
  Term variable(std::string name, Type type);
  /// The variable `v<index>` of a type: the same one for the same arguments. Schemas are written over these.
  Term placeholder(std::size_t index, Type type);
  /// Any operator that has only operands: not Number, Variable, Power, Project, Call or At.
  Term make(Op op, TermList args);
  /// A tuple or a record with the labels of the type `like`.
  Term tuple(Type like, TermList parts);
  /// A Number that has the type of an enumeration. It is only ever the whole body of a constant.
  Term enumerator(Type type, std::size_t position);
  Term power(Term base, std::uint32_t exponent);
  Term project(Term tuple, std::size_t position);
  Term call(const Function* callee, TermList args);
  /// One variable names the value; several name the parts of a tuple.
  Term let(const TermList& variables, Term value, Term body);
  Term at(Location where, Term term);
  /// `term` with other operands.
  Term rebuild(Term term, TermList args);

  /// Takes over a finished function.
  const Function* define(Function function);
  /// Takes over a function that is to call itself. Until `complete`, any term of the right type is its body,
  /// and tells its calls whether they have a root or a quotient.
  Function* declare(Function function);
  static void complete(Function& function, Term body);

  std::size_t count() const { return nodes_.size(); }

 private:
  struct Hash {
    std::size_t operator()(Term term) const;
  };
  struct Same {
    bool operator()(Term a, Term b) const;
  };

  Type type_of(const TermNode& node);
  Term intern(TermNode node);

  TypeNode real_{Sort::Real, {}};
  TypeNode bool_{Sort::Bool, {}};
  TypeNode natural_{Sort::Natural, {}};
  std::map<std::pair<std::vector<Type>, std::vector<std::string>>, TypeNode> tuple_types_;
  std::map<std::pair<std::string, std::vector<std::string>>, TypeNode> enumerations_;
  std::deque<TermNode> nodes_;
  tsl::robin_set<Term, Hash, Same, std::allocator<Term>, true> interned_;  ///< Hashes are stored.
  std::map<mpz_class, Term> numbers_;
  std::map<std::pair<std::size_t, Type>, Term> placeholders_;
  std::deque<std::string> names_;
  std::deque<Location> locations_;
  std::vector<std::unique_ptr<Function>> functions_;
};

}  // namespace surd

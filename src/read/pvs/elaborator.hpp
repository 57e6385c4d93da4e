#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "read/pvs/scope.hpp"
#include "read/pvs/shape.hpp"

namespace surd::pvs {

struct Value;
using Values = std::vector<Value>;

/// One meaning of an expression: data, or a function that the reader applies itself, or why it has neither.
struct Value {
  Shape shape;
  Term term = nullptr;
  /// Takes one argument for each parameter of the shape, and the place of the call.
  std::function<Value(const Values&, const Location&)> apply{};
  std::optional<Error> error{};
  const Entry* entry = nullptr;  ///< The declaration that was chosen for it, if any.
};

/// The meanings that an overloaded expression may have, nearest first. Never empty.
using Choices = Values;

/// A bound variable, in a chain that ends at the outermost one.
struct Local {
  std::string_view name;
  Value value;
  const Local* outer;
  std::size_t depth = outer == nullptr ? 0 : outer->depth + 1;
  /// Of every few in a chain: what searches from here have found, so that a long chain is not walked again.
  mutable std::map<std::string_view, const Local*> found{};
};

/// Where an expression stands.
struct Context {
  const Scope* scope;
  std::size_t position;
  TermList actuals{};  ///< For the parameters of the theory.
  const Local* locals = nullptr;
  std::size_t offset = 0;  ///< Of the expression whose overloading is being resolved.

  Context at(std::size_t place) const { return {scope, position, actuals, locals, place}; }
};

/// Type-checks declarations when they are first needed, and makes first-order functions of them. The
/// parameters of a theory and curried parameters become leading parameters. A call of a macro, or of a
/// function that takes or gives a function, is replaced by its body.
class Elaborator {
 public:
  Elaborator(Terms& terms, const Limits& limits) : terms_(terms), limits_(limits) {}

  /// From now on, calls may be opaque; see ReadOptions.
  void admit_opaque(std::string own_library) { own_library_ = std::move(own_library); }

  /// From now on, definitions may be recursive; see ReadOptions.
  void admit_recursion(std::string own_library, bool twins) { recursion_ = {std::move(own_library), twins}; }
  bool has_read_recursion() const { return has_read_recursion_; }

  /// From now on, TABLE and `above[1]` are refused. A stored certificate may have an opaque call for them.
  void read_as_format_2() { as_format_2_ = true; }

  /// Throws the reason if the entry has no such function.
  const Function* function(const Entry& entry);
  /// The theories with parameters that have been used.
  const std::set<std::string>& generic_theories() const { return generic_; }

 private:
  /// What is gathered while one definition is read.
  struct Progress {
    Function function;
    std::uint64_t type_parts = 0;
    std::vector<const Entry*> inlined{};
    const Entry* recursive = nullptr;    ///< The definition, if it may call itself,
    const Function* stand_in = nullptr;  ///< and what it calls for that.
  };
  struct Recursion {
    std::string own_library;
    bool twins;
  };
  /// An operand and, if it is a comparison that a next one may continue, that comparison's right side.
  struct Operand {
    Choices choices;
    const Expr* expr;
    Choices right{};
  };
  /// Arguments for a function, and how many of them had to be converted.
  struct Match {
    Values arguments;
    std::size_t conversions = 0;
  };

  // elaborate_definition.cpp
  const Function* attempt(const Entry& entry, const std::string& obstacle);
  const Function* define(const Entry& entry, const std::string& obstacle);
  void note_inlined();
  void add_formals(Context& context);
  void add_parameters(const Bindings& bindings, Context& context);
  Term add_parameter(std::string_view name, Type type);
  Phrase parameter_type(const Binding& binding, Term parameter, const Context& context);
  void refuse_repetition(const Entry& entry, const Function& function);
  void refuse_kind(const Entry& entry, const Location& use) const;
  void refuse_kind_of_use(const Entry& entry, const Location& use) const;
  Value use(const Entry& entry, const Name& name, const Context& context, const Shape* wanted);
  Value gather(const Entry& entry, const Name& name, const Context& context, const Shape& shape,
               std::vector<Values> lists);
  Value invoke(const Entry& entry, const Instance& instance, const std::vector<Values>& lists,
               const Location& place);
  Value expand(const Entry& entry, const Instance& instance, const std::vector<Values>& lists);

  // elaborate_opaque.cpp
  bool may_be_opaque(const Entry& entry) const;
  std::size_t argument_lists(const Entry& entry) const;
  const Function* callee(const Entry& entry, const Location& place);
  const Function* opaque(const Entry& entry, const std::string& obstacle);

  // elaborate_recursion.cpp
  bool may_recur(const Entry& entry) const;
  Error recursion_refusal(const Entry& entry) const;
  const Function* define_recursive(const Entry& entry, Context context, const Shape& result);

  // elaborate_name.cpp
  Choices name(const Name& name, const Context& context, const Shape* wanted, bool applied);
  void add_recognizers(Name name, const Context& context, Choices& choices);
  const Entry& nearest(Entry::Kind kind, const Name& name, const Context& context) const;
  Instance instance(const Entry& entry, const Name& name, const Context& context,
                    const std::vector<Instance>& hints = {});
  TermList actuals(const Scope& theory, const Name& name, const Context& context);
  const std::vector<TermList>& imported(const Scope& theory, const Context& context);
  Phrase reference(const Entry& entry, const Instance& instance);
  void bind(Context& context, const Name& name, Value value, const Local* siblings_end);
  Context bind(Context context, const Bindings& bindings, const Values& values);

  // elaborate_shape.cpp
  const Shape& shape(const Entry& entry);
  Shape declared_shape(const Entry& entry);
  Shape shape(const TypeExpr& type, const Context& context);
  Shape located_shape(const TypeExpr& type, const Context& context);
  Shape named_shape(const Name& name, const Context& context);
  void add_fields(const TypeExpr& type, const Context& context, std::map<std::string, Shape>& fields);
  Shape record_shape(const TypeExpr& type, const Context& context);
  std::vector<Shape> shapes(const Bindings& bindings, const Context& context);
  const Entry& predicate(const Expr& expr, const Context& context);

  // elaborate_type.cpp
  void constrain(const TypeExpr& type, Term subject, const Context& context, const Location& site);
  void constrain(const Binding& binding, Term subject, const Context& context, const Location& site);
  void constrain_named(const TypeExpr& type, Term subject, const Context& context, const Location& site);
  const ExprList& type_arguments(const TypeExpr& type, const Entry& entry, const Context& context) const;
  void constrain_by(const Expr& expr, Term subject, const Context& context, const Location& site);
  void constrain_fields(const Bindings& fields, Term subject, Context context, const Location& site);
  Context constrain_parts(const Bindings& bindings, Term subject, Context context, const Location& site);
  void assume(const Expr& condition, const Context& context, const Location& site);
  void assume(const std::function<Term()>& condition, const Location& site);
  Phrase written(const TypeExpr& type, const Context& context);
  Phrase written(const Binding& binding, const Context& context);
  Phrase written_parts(const Bindings& bindings, Context& context, bool fields);
  Phrase written_use(const Entry& entry, const Name& name, const ExprList& arguments, const Context& context);

  // elaborate_term.cpp
  Choices read(const Expr& expr, const Context& context, const Shape* wanted = nullptr);
  Value value(const Expr& expr, const Context& context, const Shape* wanted);
  Term term(const Expr& expr, const Context& context, Type wanted);
  Choices dispatch(const Expr& expr, const Context& context, const Shape* wanted);
  Term number(const Expr& expr, const Context& context);
  Choices conditional(const Expr& expr, const Context& context, const Shape* wanted);
  Choices table(const Expr& expr, const Context& context, const Shape* wanted);
  Term heading(const Value& subject, const Expr& expr, const Context& context);
  TermList tests(const Expr& expr, const Context& context, ExprList& branches);
  Choices let(const Expr& expr, Context context, const Shape* wanted);
  Value let_value(const Expr& binder, const Context& context);
  TermList pattern(const Expr& binder, const Value& named, Context& context);
  Value lambda(const Expr& expr, const Context& context);
  Term make(Op op, TermList args, const Location& place);
  Term placed(Term term, const Location& place);

  // elaborate_data.cpp
  Choices tuple(const ExprList& parts, const Context& context, Type wanted,
                const std::vector<std::string>& labels = {});
  Choices record(const Expr& expr, const Context& context, Type wanted);
  Choices select(const Choices& wholes, const Name& selector, const Context& context);
  Term update(const Expr& expr, const Context& context, const Shape* wanted);
  Term equal(Op op, Term left, Term right, const Location& place);
  Term enumerator(Type type, std::size_t index);
  Term recognize(Term subject, std::size_t index);
  Term by_notation(const std::string& name, const std::string& notation, const TermList& args,
                   const std::function<Term(const TermList&)>& body);

  // elaborate_call.cpp
  Choices infix(const Expr& root, const Context& context);
  Operand combine(const Expr& expr, const Operand& left, const Operand& right, const Context& context);
  Choices application(const Expr& expr, const Context& context);
  Choices apply(const Name& callee, const std::vector<Choices>& args, const Context& context);
  Choices applied(const Name& callee, const Choices& heads, const std::vector<Choices>& args,
                  const Context& context);
  std::optional<Value> builtin(const Name& callee, std::vector<Choices> args, const Context& context,
                               bool converting);
  Term stack_sign(const Expr& expr, const Context& context);
  Term stacked(const Expr& expr, const Context& context, std::size_t depth);
  [[noreturn]] void mismatch(const Name& callee, const Choices& heads, const std::vector<Choices>& args,
                             const Context& context);

  // elaborate_overload.cpp
  Choices resolve(const Name& name, const Choices& heads, const std::vector<Choices>& args,
                  const Context& context, bool converting);
  std::optional<Match> match(const Shape& function, const std::vector<Choices>& args, const Context& context,
                             bool converting);
  std::optional<Value> fitting(const Choices& choices, const Shape& wanted, const Context& context);
  std::optional<Value> converted(const Choices& choices, const Shape& wanted, const Context& context);
  std::optional<Value> convert(const Value& given, const Shape& wanted, const Context& context);
  Value choose(const Choices& choices, const Shape* wanted, const Context& context, std::size_t offset);
  std::vector<Shape> common_shapes(const std::vector<Choices>& all, const Context& context);
  std::vector<Choices> spread(const Value& whole);

  Terms& terms_;
  const Limits& limits_;
  Progress* progress_ = nullptr;
  std::uint32_t depth_ = 0;
  std::deque<Local> locals_;
  std::unordered_map<const Entry*, Shape> shapes_;
  std::unordered_map<const Entry*, const Function*> functions_;
  std::unordered_map<const Entry*, Error> failures_;
  std::map<std::tuple<const Scope*, const Scope*, std::size_t, TermList>, std::vector<TermList>> instances_;
  std::map<std::pair<std::string, Type>, const Function*> notations_;
  std::set<std::string> generic_;
  std::optional<std::string> own_library_;  ///< Set if calls may be opaque.
  std::unordered_map<const Entry*, const Function*> opaque_;
  std::optional<Recursion> recursion_;  ///< Set if definitions may be recursive.
  bool has_read_recursion_ = false;
  bool as_format_2_ = false;
};

inline Value data(Term term) {
  return {{term->type}, term};
}

/// The value, unless it only has an error, which is thrown.
const Value& usable(const Value& value);

/// `{x: T | p}` or `LAMBDA (x: T): p`.
bool is_lambda(const Expr& expr);

/// `name(...)`, with so many arguments.
bool is_call_of(const Expr& expr, std::string_view name, std::size_t arguments);

/// Where a declaration stands, in an instance of its theory.
Context context_of(const Entry& entry, TermList actuals = {});

}  // namespace surd::pvs

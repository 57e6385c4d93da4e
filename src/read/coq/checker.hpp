#pragma once

#include <span>
#include <string>

#include "read/coq/draft.hpp"
#include "read/coq/resolver.hpp"

namespace surd::coq {

/// Type-checks the terms and patterns of one definition and drafts them. Throws located errors.
class Checker {
 public:
  /// One let, still without its body.
  struct Binding {
    const Expr* at;
    const Draft* value;
    Drafts variables;
  };
  using Bindings = std::vector<Binding>;

  /// What is known of a Fixpoint while its body is read.
  struct Fixpoint {
    std::string_view name;
    const Source* source;
    Drafts parameters;
    std::vector<std::string_view> scopes;
    Shape* result;
    const Draft* counter;
    std::vector<Draft*> calls = {};  ///< Of itself, still without their callee.
  };

  Checker(Session& session, Resolver& resolver, Inference& inference, Allowance& allowance);

  const Draft* infer(const Expr& written, Scopes scopes);
  const Draft* check(const Expr& expr, Shape* wanted, Scopes scopes);
  void require(const Expr& expr, Shape* found, Shape* wanted);
  /// Binds the names of a pattern. Returns the variable for the whole, and adds the lets that take it apart.
  const Draft* parameter(const Expr& pattern, Shape* shape, Bindings& bindings);
  const Draft* named(std::string_view name, const Expr& at, Shape* shape);
  const Draft* under(const Bindings& bindings, const Draft* body);
  /// From now on, the Fixpoint may call itself and match on its counter. It must outlive the drafts.
  void enter(Fixpoint& fixpoint) { fixpoint_ = &fixpoint; }
  /// Takes note of what a proof, or other text that is not read, uses of the open Sections.
  void pass_over(const Expr& expr);

  /// The variable for each Variable of the open Sections that was used; null for a Hypothesis.
  const std::map<const Assumed*, const Draft*>& assumed() const { return assumed_; }
  /// Adds to `form` what the drafts have used. All their types must be known.
  void describe(CoqForm& form, Lowering& lowering) const;

 private:
  using Operands = std::span<const Expr* const>;

  /// A function and its operands, whether written in prefix form or as a notation.
  struct Application {
    const Expr* head;
    Entity function;
    Operands operands;

    const Standard* standard(Standard::Form form) const;
  };

  /// The top of a pattern.
  struct Pattern {
    enum class Kind { Variable, Product, Bool, Decision, ThreeWay, Option, Enumerator };

    Kind kind;
    const Expr* at;
    std::size_t index = 0;                ///< Of the constructor. true, left, inleft and Some are 0.
    std::vector<const Expr*> parts = {};  ///< For the data under it; null for a field that is left out.
    std::vector<Shape*> shapes = {};
    std::vector<const Expr*> proofs = {};  ///< Names for what is passed over.
  };

  /// What is left of one clause.
  struct Row {
    std::vector<const Expr*> patterns;  ///< One for each subject; null for "_".
    const Expr* clause;
    std::vector<std::pair<const Expr*, const Draft*>> names = {};
  };

  struct Match {
    const Expr* at;
    Scopes scopes;
    Shape* shape;
    std::set<const Expr*> reached = {};
  };

  // checker.cpp
  Draft* make(Op op, const Expr& at, Shape* shape, Drafts args = {});
  const Draft* number(const Expr& expr, Scopes scopes);
  const Draft* constant(const Expr& at, int value);
  Application application(const Expr& expr, Scopes scopes);
  const Draft* apply(const Expr& expr, Scopes scopes);
  const Draft* call(const Application& use, const Callable& callable, Scopes scopes);
  const Draft* assume(const Assumed& assumed, const Expr& at);
  const Draft* apply_standard(const Application& use, const Standard& standard, Scopes scopes);

  // operators.cpp
  const Draft* operation(const Application& use, const Standard& standard, Scopes scopes);
  const Draft* chain(const Application& use, const Standard& standard, Scopes scopes);
  const Draft* equality(const Application& use, const Standard& standard, Scopes scopes);
  const Expr& literal(const Expr& written, std::string_view key, Scopes scopes);
  const Draft* integer(const Application& use, Scopes scopes);
  const Draft* power(const Application& use, Scopes scopes);
  const Draft* stack_sign(const Application& use, Scopes scopes);
  const Draft* stack_tree(const Expr& expr, std::size_t depth, Scopes scopes);

  // data.cpp
  const Draft* pair(const Expr& at, Operands parts, Scopes scopes);
  const Draft* half(const Application& use, std::uint32_t index, Scopes scopes);
  const Draft* option(const Application& use, Scopes scopes);
  const Draft* retyped(const Draft* value, const CoqType* type);
  const Draft* construct(const Expr& at, const Constructor& constructor, Operands fields, Scopes scopes);
  /// The type of a Record, and its terms or patterns in the order of the fields; null where one is left out.
  std::pair<const CoqType*, std::vector<const Expr*>> record_fields(const Expr& record);
  const Draft* field(const Expr& at, const Draft* record, const Projection& projection);
  const Draft* coerced(const Draft* value, Shape* wanted);

  // patterns.cpp
  Pattern read_pattern(const Expr& written, Shape* shape);
  Pattern standard_pattern(const Expr& pattern, const Standard& constructor, Shape* shape);
  Pattern pair_pattern(const Expr& at, Operands parts, Shape* shape);
  Pattern record_pattern(const Expr& at, const CoqType* type, Operands fields, Shape* shape);
  /// Whether it has only names, pairs and records.
  bool always_fits(const Expr& written);
  const Draft* destructure(Operands patterns, Operands values, const Expr& body, Scopes scopes);
  const Draft* variable(const Expr& pattern, Shape* shape, Bindings& bindings);
  void split(const Pattern& pattern, const Draft* value, Bindings& bindings);
  void claim(const Expr& name);

  // fixpoint.cpp
  const Draft* natural(const Expr& at, const mpz_class& value);
  const Draft* natural_literal(const Expr& expr);
  bool calls_itself(const Expr& expr) const;
  const Draft* own_call(const Expr& expr, Scopes scopes);
  /// 0 for the name O, 1 for S; nothing for any other term.
  std::optional<int> nat_constructor(const Expr& head) const;
  const Draft* match_counter(const Expr& expr, const Draft* subject, Scopes scopes);

  // matching.cpp
  const Draft* test(const Expr& expr, Scopes scopes);
  const Draft* conditional(const Expr& expr, Scopes scopes);
  const Draft* match(const Expr& expr, Scopes scopes);
  const Draft* decide(Match& match, Drafts subjects, std::vector<Row> rows);
  const Draft* take_apart(Match& match, const Drafts& subjects, const std::vector<Row>& rows,
                          const std::vector<Pattern>& column, const Pattern& model);
  const Draft* clause(Match& match, const Row& row);
  const Draft* branch(const Expr& at, const Draft* condition, const Draft* yes, const Draft* no);

  Session& session_;
  Resolver& resolver_;
  Inference& inference_;
  Allowance& allowance_;
  Shape* real_;
  Shape* bool_;
  Shape* prop_;
  Shape* decision_;
  Shape* nat_;
  Fixpoint* fixpoint_ = nullptr;
  std::deque<Draft> drafts_;
  std::set<std::string_view> in_pattern_;  ///< The names that the pattern at hand has bound.
  std::map<const Assumed*, const Draft*> assumed_;
  bool twin_ = false;  ///< Something was used that conversion alone does not relate to its term.
};

}  // namespace surd::coq

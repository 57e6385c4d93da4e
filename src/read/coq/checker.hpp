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
    std::string_view token;
    const Draft* value;
    Drafts variables;
  };
  using Bindings = std::vector<Binding>;

  Checker(Session& session, SourcePtr file, Resolver& resolver, Inference& inference);

  const Draft* infer(const Expr& expr, Scopes scopes);
  const Draft* check(const Expr& expr, Shape* wanted, Scopes scopes);
  void require(const Expr& expr, Shape* found, Shape* wanted);
  /// Binds the names of a pattern. Returns the variable for the whole, and adds the lets that take it apart.
  const Draft* parameter(const Expr& pattern, Shape* shape, Bindings& bindings);
  const Draft* under(const Bindings& bindings, const Draft* body);

 private:
  using Operands = std::span<const Expr* const>;

  /// A function and its operands, whether written in prefix form or as a notation.
  struct Application {
    const Expr* head;
    Entity function;
    Operands operands;

    const Standard* standard(Standard::Form form) const;
  };

  // checker.cpp
  Draft* make(Op op, std::string_view token, Shape* shape, Drafts args = {});
  const Draft* number(const Expr& expr, Scopes scopes);
  const Draft* constant(std::string_view token, int value);
  const Draft* pair(std::string_view token, Operands parts, Scopes scopes);
  Application application(const Expr& expr, Scopes scopes);
  const Draft* apply(const Expr& expr, Scopes scopes);
  const Draft* call(const Application& use, const Callable& callable, Scopes scopes);
  const Draft* apply_standard(const Application& use, const Standard& standard, Scopes scopes);
  const Draft* operation(const Application& use, const Standard& standard, Scopes scopes);
  const Draft* power(const Application& use, Scopes scopes);
  const Draft* projection(const Application& use, std::uint32_t index, Scopes scopes);
  const Draft* stack_sign(const Application& use, Scopes scopes);
  const Draft* stack_tree(const Expr& expr, std::size_t depth, Scopes scopes);

  // patterns.cpp
  /// The test of an if or a match, and whether it is a decider rather than a bool.
  std::pair<const Draft*, bool> test(const Expr& expr, Scopes scopes);
  const Draft* conditional(const Expr& expr, Scopes scopes);
  const Draft* match(const Expr& expr, Scopes scopes);
  const Draft* choice(const Expr& expr, Scopes scopes);
  std::optional<bool> side(const Expr& pattern, bool decider);
  const Draft* destructure(Operands patterns, Operands values, const Expr& body, Scopes scopes);
  const Expr& without_casts(const Expr& pattern, Shape* shape);
  Operands pair_parts(const Expr& pattern) const;
  const Draft* variable(const Expr& pattern, Shape* shape, Bindings& bindings);
  void split(const Expr& pattern, const Draft* value, Bindings& bindings);

  Session& session_;
  SourcePtr file_;
  Resolver& resolver_;
  Inference& inference_;
  Shape* real_;
  Shape* bool_;
  std::deque<Draft> drafts_;
  std::set<std::string_view> in_pattern_;  ///< The names that the pattern at hand has bound.
};

}  // namespace surd::coq

#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "read/pvs/scope.hpp"
#include "read/pvs/signature.hpp"

namespace surd::pvs {

/// Type-checks the parts of one declaration and makes terms of them. After an Error it is of no further use.
class Elaborator {
 public:
  Elaborator(Terms& terms, const Scope& scope, const Limits& limits)
      : terms_(terms), scope_(scope), limits_(limits), signatures_(terms, scope) {}

  /// Makes a variable of each name, which stays in scope. With no bindings, the result has no base.
  Subtype bind(const Bindings& bindings);
  SubtypePtr subtype(const TypeExpr& type);
  Term term(const Expr& expr, Type wanted);

 private:
  /// An operand and, if it is a comparison that a next one may continue, that comparison's right side.
  struct Operand {
    Term term;
    const Expr* expr;
    Term right = nullptr;
  };

  // elaborate_term.cpp
  Term term(const Expr& expr);
  Term dispatch(const Expr& expr);
  Term number(const Expr& expr);
  Term natural(const Name& digits);
  Term value(const Name& name);
  Term tuple(const Expr& expr, std::size_t first);
  Term project(Term tuple, std::string_view digits, std::size_t offset);
  Term conditional(const Expr& expr);
  Term let(const Expr& expr);
  TermList pattern(const Expr& bind, Term value);
  Term make(Op op, TermList args, std::size_t offset);
  Term placed(Term term, std::size_t offset);
  Term bounded(Term term, std::size_t offset) const;
  void require(Term term, Type wanted, std::size_t offset) const;
  Term local(const Name& name) const;
  Term declare(const Name& name, Type type, std::size_t siblings_from);
  void forget(std::size_t from);

  // elaborate_call.cpp
  Term infix(const Expr& root);
  Operand combine(const Expr& expr, const Operand& left, const Operand& right);
  Term application(const Expr& expr);
  Term apply(const Name& name, const TermList& args);
  Term builtin(const Name& name, const TermList& args);
  Term call(const Entry& entry, const Name& name, const TermList& args);
  TermList spread(const TermList& args, std::size_t count);
  Term stack_sign(const Expr& expr);
  Term stacked(const Expr& expr, std::size_t depth);
  [[noreturn]] void mismatch(const Name& name, Type argument) const;

  // elaborate_type.cpp
  SubtypePtr binding_type(const Binding& binding);
  SubtypePtr named(const TypeExpr& type);
  SubtypePtr restricted(const Bindings& bindings, const Expr* predicate, std::size_t offset);
  SubtypePtr satisfying(const Expr& predicate);
  SubtypePtr finish(Subtype type, std::size_t offset) const;

  Terms& terms_;
  const Scope& scope_;
  const Limits& limits_;
  Signatures signatures_;
  TermList bound_;  ///< The variables in scope, outermost first.
  std::unordered_map<std::string_view, std::vector<std::size_t>> positions_;  ///< In bound_, by name.
  std::uint32_t depth_ = 0;
};

/// Throws unless `entry`, used as `name`, has something that can be used.
void require_usable(const Scope& scope, const Entry& entry, const Name& name);

}  // namespace surd::pvs

#pragma once

#include "core/imp/expression.hpp"
#include "core/theory.hpp"
#include "read/imp/lexer.hpp"

namespace surd::imp {

/// Gives the variable for a name that is written with a number of subscripts.
using Resolver = std::function<Expr(const Token& name, bool primed, std::size_t subscripts)>;

/// Parses and sorts expressions. A / is exact in a value or a comparison that has anything real in it, and is
/// `div` in any other.
class ExpressionParser {
 public:
  /// Counts one level of nesting while it lives.
  class Nested {
   public:
    explicit Nested(ExpressionParser& parser);
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --parser_.depth_; }

   private:
    ExpressionParser& parser_;
  };

  ExpressionParser(Pool& pool, Lexer& lexer, const Limits& limits, Resolver resolve)
      : pool_(pool), lexer_(lexer), limits_(limits), resolve_(std::move(resolve)) {}

  Expr condition();
  /// A condition in which sum, forall, exists and everywhere may occur.
  Expr annotation();
  /// A value for a variable of a sort.
  Expr value(Sort sort);
  /// A value for all elements of an array, in which a[] is the element of `a` at the same subscripts.
  Expr elements(Sort sort, std::uint32_t dimensions);
  /// [e][e] or [e, e], if there are any.
  Exprs subscripts();
  /// How many times [] follows.
  std::size_t empty_subscripts();

 private:
  struct Parsed {
    Expr expr;
    Location where;
    bool real = false;
  };

  Parsed make(Op op, const std::vector<Parsed>& operands);
  Expr checked(Expr expr, const Location& where) const;
  Parsed as_condition(Parsed parsed) const;
  Parsed as_number(Parsed parsed) const;
  Parsed as_integer(Parsed parsed);
  Expr with_whole_quotients(Expr expr);

  Parsed any();
  Parsed connective(Op op);
  Parsed negation();
  Parsed comparison();
  Parsed sum();
  Parsed product();
  Parsed factor();
  Parsed atom();
  Parsed literal(const Token& token);
  Parsed conditional(const Location& where);
  Parsed call(const Token& name);
  Parsed binder(Op op, const Location& where);
  Parsed everywhere(const Location& where);
  Parsed variable(const Token& name);
  Parsed element(const Token& name, bool primed, std::size_t dimensions);

  Pool& pool_;
  Lexer& lexer_;
  Limits limits_;
  Resolver resolve_;
  Exprs bound_;
  /// Where a[] may stand: how many subscripts it has, or 0 if the first one is to say.
  std::optional<std::size_t> empty_subscripts_;
  std::uint32_t depth_ = 0;
  bool in_annotation_ = false;
};

}  // namespace surd::imp

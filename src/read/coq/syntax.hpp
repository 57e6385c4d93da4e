#pragma once

#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

namespace surd::coq {

/// A term, a type or a pattern, as it is written. Brackets leave no node.
struct Expr {
  enum class Kind : std::uint8_t {
    Name,      ///< In a pattern, a constructor or a variable.
    Binder,    ///< A name or "_" that is bound whatever else it may name.
    Number,    ///< `key` is "-" if Coq takes a minus sign as part of the number.
    Apply,     ///< The function, then the arguments.
    Notation,  ///< An operator and its operands. `key` is its shape, such as "_ + _".
    Pair,
    List,
    Delimit,  ///< term%key
    Cast,     ///< term : type
    Let,      ///< The pattern, the value, the body.
    If,
    Match,   ///< A List of the matched terms, then Clauses.
    Clause,  ///< The patterns, then the result.
  };

  Kind kind = Kind::Name;
  std::uint32_t height = 1;
  std::string_view token;  ///< The name, number, operator or keyword: a part of the file's text.
  std::string_view key;
  std::vector<const Expr*> parts;

  const Expr& operator[](std::size_t index) const { return *parts[index]; }
};

/// Parameters that share a type, which may be left out.
struct Binders {
  std::vector<const Expr*> patterns;
  const Expr* type = nullptr;
};

/// Definition name binders [: result] := [fun lambdas =>] body.
struct DefinitionSyntax {
  std::string_view name;
  std::vector<Binders> binders;
  const Expr* result = nullptr;
  std::vector<Binders> lambdas;
  const Expr* body = nullptr;
};

/// Owns the nodes of syntax trees.
using ExprPool = std::deque<Expr>;

}  // namespace surd::coq

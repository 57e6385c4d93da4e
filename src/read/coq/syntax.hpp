#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostic.hpp"

namespace surd::coq {

struct Draft;
struct Environment;

/// Where a piece of syntax is written. The body of a notation keeps its own wherever it is used.
struct Source {
  SourcePtr file;
  const Environment* visible;
  bool notation = false;

  /// Throws an error in the user's text; or an unsupported one, if something in sight that surd does not know
  /// could make the text right.
  [[noreturn]] void fail(std::string_view token, const std::string& message) const;
  /// Throws an unsupported error.
  [[noreturn]] void refuse(std::string_view token, const std::string& message) const;
};

/// A term, a type or a pattern, as it is written. Brackets leave no node.
struct Expr {
  enum class Kind : std::uint8_t {
    Name,      ///< In a pattern, a constructor or a variable. `key` is "@" if that comes before it.
    Binder,    ///< A name or "_" that is bound whatever else it may name.
    Number,    ///< `key` is "-" if Coq takes a minus sign as part of the number.
    Apply,     ///< The function, then the arguments.
    Notation,  ///< An operator and its operands. `key` is its shape, such as "_ + _".
    Pair,
    Parts,   ///< The Binders of "let (a, b, c) :=".
    Record,  ///< A Name and a term for each field.
    List,
    Delimit,  ///< term%key
    Cast,     ///< term : type
    Let,      ///< The pattern, the value, the body.
    If,
    Match,     ///< A List of the matched terms, then Clauses.
    Clause,    ///< The patterns, then the result.
    Decision,  ///< The type {A} + {B}.
    Script,    ///< ltac:(...)
    Given,     ///< Not written: a parameter that the definition leaves to its body.
  };

  Kind kind = Kind::Name;
  std::uint32_t height = 1;
  std::string_view token;  ///< The name, number, operator or keyword: a part of the file's text.
  std::string_view key;
  std::vector<const Expr*> parts;
  const Source* source = nullptr;
  const Draft* given = nullptr;

  const Expr& operator[](std::size_t index) const { return *parts[index]; }
  /// The function of an Apply; otherwise the term itself.
  const Expr& head() const { return kind == Kind::Apply ? *parts[0] : *this; }
};

Location place(const Expr& expr);
/// See Source::fail and Source::refuse.
[[noreturn]] void fail(const Expr& expr, const std::string& message);
[[noreturn]] void refuse(const Expr& expr, const std::string& message);
/// "`what` is outside the subset that surd reads"
std::string outside(std::string_view what);

/// Parameters that share a type, which may be left out.
struct Binders {
  std::vector<const Expr*> patterns;
  const Expr* type = nullptr;
};

/// Definition name binders [{struct counter}] [: result] := [fun lambdas =>] body.
struct DefinitionSyntax {
  std::string_view name;
  std::vector<Binders> binders;
  const Expr* result = nullptr;
  std::vector<Binders> lambdas;
  const Expr* body = nullptr;
  const Expr* counter = nullptr;
  bool recursive = false;  ///< It is a Fixpoint.
};

/// A Record, or an Inductive without parameters.
struct InductiveSyntax {
  struct Field {
    std::string_view name;  ///< Empty if it has no projection.
    const Expr* type;       ///< Null if it is written in syntax that surd does not parse.
    bool coercion = false;
  };
  struct Constructor {
    std::string name;
    std::vector<Field> fields{};
  };

  std::string_view name;
  std::vector<Constructor> constructors{};
};

/// Owns the nodes of syntax trees.
using ExprPool = std::deque<Expr>;

}  // namespace surd::coq

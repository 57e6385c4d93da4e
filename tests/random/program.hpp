#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/theory.hpp"

namespace surd::random {

/// In a Coq program every tuple is a pair.
struct Shape {
  Sort sort = Sort::Real;
  std::vector<Shape> parts{};

  bool operator==(const Shape& other) const { return sort == other.sort && parts == other.parts; }
};

Shape shape_of(Type type);

/// A name, or patterns for the parts of a tuple. They nest only in Coq.
struct Pattern {
  std::string name{};
  std::vector<Pattern> parts{};
  std::optional<Shape> declared{};  ///< The type written after a name, in PVS.
};

enum class Form {
  Literal,  ///< `text` is 12 or 0.25.
  True,
  False,
  Name,  ///< `text` is a variable or a constant, or a function if there are arguments.
  Neg,
  Add,
  Sub,
  Mul,
  Div,
  Sqrt,
  Power,  ///< To the exponent `index`.
  Min,
  Max,
  Abs,
  Square,
  Sign,  ///< PVS only. It is 1 at 0.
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
  Iff,
  If,
  Tuple,
  Project,  ///< Part `index`, from 0.
  Let,      ///< `pattern` names the first argument in the second.
};

struct Expr {
  Form form = Form::Literal;
  std::vector<Expr> args{};
  std::string text{};
  unsigned index = 0;
  Pattern pattern{};
  bool other_spelling = false;  ///< Where the language has two: `&` for `AND`, `match` for `if`.
};

struct Parameter {
  std::string name;
  Shape shape{};
  /// PVS only: posreal, nnreal, nzreal or Sign, or else a condition on this parameter and earlier ones.
  std::string subtype{};
  std::optional<Expr> condition{};
};

struct Definition {
  std::string name;
  std::vector<Parameter> parameters{};
  Expr body{};
};

/// A name means the innermost variable or earlier definition that has it, whatever its type.
struct Program {
  Language language = Language::Pvs;
  std::vector<Definition> definitions{};
};

inline Expr literal(std::string text) {
  return {Form::Literal, {}, std::move(text)};
}

inline Expr named(std::string name, std::vector<Expr> args = {}) {
  return {Form::Name, std::move(args), std::move(name)};
}

/// Whether the name is used or bound anywhere in `expr`.
bool mentions(const Expr& expr, const std::string& name);

/// Puts values for all uses of the names at once, with no regard to binders.
Expr substitute(Expr expr, const std::vector<std::string>& names, const std::vector<Expr>& values);

/// What the program means, one function for each definition, built without any reader. Throws
/// std::invalid_argument if a name is unknown or a type is wrong.
std::vector<const Function*> lower(Terms& terms, const Program& program);

bool well_typed(const Program& program);

/// Upper bounds over all values and tests of a function, with its calls unfolded.
struct Measure {
  std::size_t roots = 0;   ///< Different square roots that can meet, nested ones and all branches included.
  std::size_t degree = 0;  ///< Of a numerator or a denominator.
};

Measure measure(Terms& terms, const Function& function);

/// The text of a file in the program's language. `name` is that of the file and of its theory.
std::string source_text(const Program& program, const std::string& name);

/// `name` with .pvs or .v.
std::string file_name(const Program& program, const std::string& name);

}  // namespace surd::random

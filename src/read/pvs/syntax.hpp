#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

#include "core/diagnostic.hpp"

namespace surd::pvs {

struct Expr;
struct TypeExpr;
struct Qualifiers;
using ExprList = std::vector<const Expr*>;

/// name ::= [library @] [theory [actuals] [mappings] .] id [actuals]
struct Name {
  std::string_view id;  ///< An identifier, an operator or a number.
  std::size_t offset = 0;
  const Qualifiers* qualifiers = nullptr;  ///< Null for a plain id.
};

struct Mapping {
  Name from;
  const Expr* to = nullptr;
};

struct Qualifiers {
  std::string_view library;
  std::string_view theory;
  ExprList actuals;  ///< Only the types tell whether a name among them is a type or a value.
  std::vector<Mapping> mappings;
};

/// binding ::= id, ... [: type] [| predicate]
///
/// Without a type there is one id, or a predicate. The predicate is about the last id: in `x, y: T | P`, both
/// have the type {y: T | P}.
struct Binding {
  std::vector<Name> names;
  const TypeExpr* type = nullptr;
  const Expr* predicate = nullptr;
  std::string_view type_text{};  ///< Of a parameter, as written; likewise the predicate.
  std::string_view predicate_text{};
};
using Bindings = std::vector<Binding>;

struct Expr {
  enum class Kind : std::uint8_t {
    Name,
    Number,      ///< name: the digits before the point. parts: those after it, if any.
    String,      ///< name: with its quotes.
    Prefix,      ///< name parts[0]
    Infix,       ///< parts[0] name parts[1]
    Apply,       ///< parts[0](parts[1], ...)
    Bracket,     ///< [| parts |] and the like; name: what it applies.
    Tuple,       ///< (parts)
    List,        ///< (: parts :)
    Collection,  ///< [: parts :] or {: parts :}
    Record,      ///< (# parts #), each an Assignment.
    Update,      ///< parts[0] WITH [parts[1], ...], each an Assignment.
    Assignment,  ///< parts[0] ... := parts.back(); name: := or |->. The path is of Tuples and Selects.
    Select,      ///< parts[0]`name; without parts, the selector itself.
    Coercion,    ///< parts[0] :: type
    If,          ///< parts: Arms, then the else.
    Cond,        ///< parts: Arms, then the else, if any.
    Arm,         ///< parts: a test and a value; name: the word before it.
    Cases,       ///< parts: the subject, Selections, then the else, if any.
    Selection,   ///< name(bindings): parts[0]
    Table,       ///< parts: the Cond or Lookup that it stands for; none if its rows do not fit its headings.
    Lookup,      ///< parts: the subject, then Arms with a value for a test, then the else, if any.
    Let,         ///< parts: Binds, then the body. Also WHERE.
    Bind,        ///< bindings = parts[0], one id in each. With parameters, parts[0] is a lambda.
    Binder,      ///< name bindings [-> type]: parts[0], for LAMBDA, FORALL, EXISTS and `id!`.
    Set,         ///< {bindings [-> type] | parts[0]}
    Typed,       ///< bindings[0], among the arguments in a judgement.
    Type,        ///< type, where an actual or a judgement has one that is no expression.
  };

  Kind kind = Kind::Name;
  bool bracketed = false;  ///< Written in round brackets of its own.
  Name name;               ///< Its offset is the place of the expression, whatever the kind.
  ExprList parts;
  Bindings bindings;
  const TypeExpr* type = nullptr;
};

struct TypeExpr {
  enum class Kind : std::uint8_t {
    Name,         ///< name [(arguments)]
    Predicate,    ///< (arguments[0])
    Subtype,      ///< {parts | arguments[0]}
    Enumeration,  ///< {parts}
    Tuple,        ///< [parts]; a part has an id if later ones may depend on it.
    Cotuple,      ///< [parts[0] + ...] or [# parts[0] + ... #]
    Function,     ///< [parts -> other]
    Record,       ///< [# parts #]
    Extension,    ///< parts[0] WITH other
  };

  Kind kind = Kind::Name;
  Name name;  ///< Its offset is the place of the type, whatever the kind.
  ExprList arguments;
  Bindings parts;
  const TypeExpr* other = nullptr;
};

struct Constructor {
  Name name;
  Bindings fields;
  Name recognizer;
};

struct Declaration {
  enum class Kind : std::uint8_t {
    Import,      ///< IMPORTING target [AS names[0]], or names[0]: THEORY = target
    Type,        ///< names: TYPE [= type]
    TypeFrom,    ///< names: TYPE FROM type
    Variable,    ///< names: VAR type
    Constant,    ///< names(parameters)...: type [= value]
    Macro,       ///< Like Constant.
    Recursive,   ///< Like Constant. Also inductive, coinductive and corecursive.
    Datatype,    ///< names: the type, then its subtypes.
    Conversion,  ///< CONVERSION value
    Other,       ///< Formulas, judgements, rewrites, libraries and units: only the names are kept.
  };

  Kind kind = Kind::Other;
  std::vector<Name> names;
  std::vector<Declaration> formals;  ///< In square brackets after the names.
  std::vector<Bindings> parameters;  ///< One list for each pair of round brackets.
  const TypeExpr* type = nullptr;
  std::string_view type_text;  ///< Of a VAR, as written.
  const Expr* value = nullptr;
  const Expr* measure = nullptr;  ///< Of a RECURSIVE one that has no BY.
  Name target;
  std::vector<Constructor> constructors;
};

/// An EXPORTING clause. The default is to export everything.
struct Exports {
  bool all_but = true;  ///< `names` are those left out.
  std::vector<Name> names;
  bool all_theories = true;
  std::vector<Name> theories;
};

/// A theory, or a datatype at the top of a file.
struct Module {
  Name name;
  std::vector<Declaration> formals;
  Exports exports;
  std::vector<Declaration> declarations;
};

/// Owns the tree of one file, whose names point into the file's text.
struct Syntax {
  SourcePtr file;
  std::vector<Module> modules;
  std::deque<Expr> expressions;
  std::deque<TypeExpr> types;
  std::deque<Qualifiers> qualifiers;
};

}  // namespace surd::pvs

#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/diagnostic.hpp"
#include "core/term.hpp"

namespace surd {

/// The language decides what a root of a negative number and a quotient by zero mean: in Coq they are 0, in
/// PVS the program is undefined there.
enum class Language { Pvs, Coq };

enum class Origin {
  User,       ///< Written in the input file or in one that it imports.
  Library,    ///< The prover's own min, max, abs and the like, with the body that the prover gives it.
  Generated,  ///< Made by surd.
};

/// PVS text with a term at each kHole.
struct Phrase {
  static constexpr char kHole = '\x01';

  std::string text;
  TermList terms{};

  Phrase& operator<<(std::string_view more);
  Phrase& operator<<(Term term);
  Phrase& operator<<(const Phrase& more);
};

/// How a function is written in PVS: `theory[formals].name(list)(list)...`.
struct PvsForm {
  std::size_t formals = 0;         ///< How many leading parameters are its theory's.
  std::vector<std::size_t> lists;  ///< How many of the others are in each pair of brackets.
  std::vector<Phrase> types;       ///< For each parameter, its type as it is written in another theory.
  /// If not empty, the function has no name in PVS, and a call is this, with an argument at each hole.
  std::string notation;
  /// The functions, each as `theory.name`, whose calls the reader has replaced by their bodies.
  std::vector<std::string> inlined;
  bool macro = false;
  bool loose = false;  ///< The parameters' types say more than the preconditions do.
};

struct CoqForm;

/// Coq's S, pred, +, - and * on nat, and INR.
enum class Primitive : std::uint8_t { None, Successor, Predecessor, Sum, Difference, Product, Real };

/// A first-order function. A constant has no parameters.
struct Function {
  std::string name;
  std::string theory;  ///< The theory or module that declares it.
  Origin origin = Origin::User;
  Location location;
  TermList parameters;
  /// The parameters' subtypes: Boolean terms over the parameters, each defined where those before it hold.
  TermList preconditions;
  Term body = nullptr;
  std::vector<const Function*> callees;  ///< Others that it or its preconditions call. Terms fills it in.
  PvsForm pvs;
  bool local = false;                  ///< Coq: other files have to write it with its module.
  std::shared_ptr<const CoqForm> coq;  ///< Set if it was read from Coq text; see core/coq_form.hpp.
  /// If not empty, why surd cannot look into the function. Its body is then a free variable, and a call is an
  /// opaque value: it counts as exact, whatever its arguments are.
  std::string obstacle;

  /// Set if it may call itself: the position of the parameter that each such call lowers by 1. See
  /// core/recursion.hpp.
  std::optional<std::size_t> counter{};
  Primitive primitive = Primitive::None;  ///< The body of a primitive is a free variable too.

  bool opaque() const { return !obstacle.empty(); }
  bool recursive() const { return counter.has_value(); }
  /// Whether `body` says what it computes.
  bool has_body() const { return !opaque() && primitive == Primitive::None; }
};

/// A definition that could not be read, and why.
struct Unreadable {
  std::string name;
  Error error;
  Location location{};
};

/// What a reader makes of a file.
struct Theory {
  std::string name;
  Language language = Language::Pvs;
  /// The input file, then the user's files that it imports, each after its own imports. Prover libraries are
  /// not listed.
  std::vector<SourcePtr> files;
  /// PVS: the library that the input file is in, if any. Its files are then imported from there.
  std::string library;
  /// PVS: what to import, beside this theory, to name the theories with parameters that its definitions use.
  std::set<std::string> imports;
  bool uses_libraries = false;  ///< PVS: it imports a library theory that surd had to read.
  /// The theory's own definitions, in order. Imported ones are reached through calls.
  std::vector<const Function*> functions;
  std::vector<Unreadable> unreadable;
  /// Every name that `files` declare, lemmas and types included, and their theories: names that new ones
  /// avoid.
  std::set<std::string> declared;
  /// Coq: where the files that have a logical prefix lie in an output folder. `Lib.Disc` is `Lib/Disc.v`.
  std::map<SourcePtr, std::string> places;
  /// Coq: the folders of an output whose files are required by partial names, as -R allows.
  std::set<std::string> recursive_roots;
  bool admits_opaque = false;     ///< It was read with ReadOptions::opaque.
  bool admits_recursion = false;  ///< ReadOptions::recursion has made a difference to it.

  /// The files that an output needs beside it.
  std::vector<SourcePtr> own_files() const { return library.empty() ? files : std::vector<SourcePtr>(); }
  /// The name of a file's copy in an output folder. It may start with subfolders.
  std::string name_of(const SourcePtr& file) const;
  /// The definitions that a user means by a name. In Coq, `M.f` is the one of Module M, and a plain `f` means
  /// those in Modules only if there is none outside them. Throws as `find` does.
  std::vector<const Function*> select(const std::string& wanted) const;
  /// The first definition of that name. Throws its error if it is unreadable, or an input error if there is
  /// none.
  const Function* find(const std::string& wanted) const;
};

/// Bounds on an input and on the work spent on it. Past one, surd stops with Fault::Limit.
struct Limits {
  std::uint32_t nesting = 20'000;     ///< Brackets, lets and ifs inside each other.
  std::uint32_t height = 400'000;     ///< The longest path from a term down to a leaf.
  std::uint32_t digits = 100'000;     ///< Of a literal, with its exponent written out.
  std::uint32_t exponent = 1'000;     ///< Of a literal power.
  std::uint32_t roots = 16;           ///< Different square roots in one value or test.
  std::uint32_t coefficients = 1024;  ///< Of one value in normal form.
  std::uint32_t versions = 256;       ///< Specialised versions of one function.
};

}  // namespace surd

#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "core/diagnostic.hpp"
#include "core/type.hpp"

namespace surd {

/// A global name of Coq.
struct CoqName {
  SourcePtr file;      ///< Null in the standard library.
  std::string module;  ///< The file's name without its ending.
  std::string path;    ///< With the Modules that it is in: `M.f`.

  std::string base() const { return path.substr(path.rfind('.') + 1); }
};

/// A type as the source has it. Terms know only its plain form:
///
/// | Prop, a decision | bool                                                             |
/// | option A         | bool * A; None is false, with 0 or false in each part of the A   |
/// | a record         | the tuple of its data fields, in their order, or its only one    |
/// | an enumeration   | a real: the constructors count from 0                            |
///
/// The types of one reading are interned.
struct CoqType {
  enum class Kind {
    Real,
    Bool,
    Prop,
    Decision,  ///< {A} + {B}
    Natural,
    Pair,
    Option,
    Record,  ///< Any type with one constructor that takes arguments.
    Enumeration,
  };

  struct Field {
    CoqName name;         ///< Without a path if it has no projection.
    const CoqType* type;  ///< Null for a proof, or for other data that surd passes over.
    bool coercion = false;
  };

  Kind kind = Kind::Real;
  Type plain = nullptr;
  bool own = false;   ///< It differs from its plain form.
  bool whole = true;  ///< A value can be rebuilt from its plain form: no field is passed over.
  std::vector<const CoqType*> parts{};  ///< Of a pair or an option; of a record, those of its data fields.
  CoqName name{};
  std::vector<CoqName> constructors{};
  std::vector<Field> fields{};
  bool logical = false;  ///< It is Prop or a decision, or has one for a part.

  /// Values of the type can be parameters, and parts of other values.
  bool is_data() const { return !logical; }
};

/// How a function is written in Coq.
struct CoqForm {
  CoqName name;
  std::vector<const CoqType*> parameters{};  ///< Null for a proof, for which the function has no parameter.
  const CoqType* result = nullptr;
  std::vector<const CoqType*> types{};  ///< The data types in its text that differ from their plain forms.
  /// Its term is not its text by conversion alone. So an output defines a twin on the plain forms, and proves
  /// that the two agree.
  bool twin = false;
  bool notations = false;  ///< It is written with a notation of the user's.
  bool equality = false;   ///< It stands for `=` on its parameters' type, and has no name in Coq.
  std::shared_ptr<const std::deque<CoqType>> store{};  ///< Keeps the types alive.

  /// Whether a parameter or the result differs from its plain form.
  bool has_own_types() const {
    return result->own || std::any_of(parameters.begin(), parameters.end(),
                                      [](const CoqType* type) { return type != nullptr && type->own; });
  }
};

}  // namespace surd

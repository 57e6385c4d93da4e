#pragma once

#include <optional>
#include <string_view>

#include "read/coq/environment.hpp"

namespace surd::coq {

constexpr std::string_view kRealScope = "R_scope";
constexpr std::string_view kBoolScope = "bool_scope";
constexpr std::string_view kNatScope = "nat_scope";
constexpr std::string_view kTypeScope = "type_scope";
/// Numbers are looked up like a notation of this shape.
constexpr std::string_view kNumberShape = "0";

/// A name of Coq's standard library, or of surd's own, that the reader knows.
struct Standard {
  enum class Form {
    RealType,
    BoolType,
    PropType,
    Product,
    OptionType,
    Sort,
    NatType,
    NatZero,
    Operator,  ///< `op` on its operands.
    Number,
    Zero,
    One,
    Inverse,
    Power,
    Pair,
    First,
    Second,
    Decider,   ///< `op` on its operands, the second of which is 0 if it has only one.
    ThreeWay,  ///< total_order_T.
    Left,
    Right,
    InLeft,
    InRight,
    Some,
    None,
    Logic,     ///< `op` on its operands, as a proposition.
    Chain,     ///< "a <= b < c" and the like: the shape tells which.
    Equality,  ///< `op` on two operands of any one type.
    Integer,   ///< IZR.
    Builtin,   ///< See builtin.hpp.
    Library,   ///< Likewise.
    StackSign,
    Leaf,
    Branch,
  };

  std::string_view name;
  std::string_view module;  ///< Its path under the root of its library.
  Form form;
  std::string_view operands = {};  ///< One letter each: r for R, b for bool, p for Prop, n for nat, or ?.
  Op op = Op::Number;
  std::string_view shape = {};  ///< Of its notation, if it has one.

  bool is(Op wanted) const { return form == Form::Operator && op == wanted; }
  bool in_prelude() const { return module.starts_with("Init."); }
  /// Whether it is read only along with nat.
  bool is_of_nat() const {
    return form == Form::NatType || form == Form::NatZero || module == "Init.Nat" ||
           operands.starts_with('n');
  }
  bool is_surds() const { return module.starts_with("Surd"); }
};

/// The standard name that `name` stands for under `qualifier`, which may be empty; or null.
const Standard* find_standard(std::string_view qualifier, std::string_view name);

/// What the standard library means by a notation in a scope, or null.
const Standard* standard_notation(std::string_view shape, std::string_view scope);

/// Whether Coq's prelude, Bool or Reals defines the name, though surd may not read it.
bool is_library_name(std::string_view name);

/// Whether a scope is one of those that read numbers and arithmetic in a type other than R.
bool has_other_numbers(std::string_view scope);

/// The scope of a key after "%", or nothing.
std::string_view scope_of_key(std::string_view key);

/// What importing a well-known library brings into sight.
std::optional<Environment> library_environment(std::string_view module);

}  // namespace surd::coq

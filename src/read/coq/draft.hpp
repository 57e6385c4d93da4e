#pragma once

#include <deque>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "read/coq/inference.hpp"
#include "read/coq/session.hpp"

namespace surd::coq {

/// A checked term whose variables may still lack their types. Operands are laid out as in a TermNode.
struct Draft {
  enum class Note : std::uint8_t {
    None,
    Inverse,   ///< A Div that is written "/ x".
    Blank,     ///< A Number that stands for 0 or false in each part of its type.
    Same,      ///< An At: its operand, at another type with the same plain form.
    Equality,  ///< An Equal or a NotEqual that is a proposition, on any type.
    Inlined,   ///< A Call that is replaced by the body.
    ThreeWay,  ///< The LessEq of a total_order_T, which "inleft" refines to Less.
  };

  Op op = Op::Number;
  Note note = Note::None;
  std::uint32_t index = 0;   ///< As in a TermNode.
  const Expr* at = nullptr;  ///< Where it is written.
  Shape* shape = nullptr;
  std::vector<const Draft*> args = {};
  const Function* callee = nullptr;
  Term literal = nullptr;      ///< Number: its value, which is a quotient for a decimal.
  std::string_view name = {};  ///< Variable.
};

using Drafts = std::vector<const Draft*>;

/// Notations, Lets and the clauses of a match are written out wherever they are used. This bounds the work on
/// one definition by the length of its text.
class Allowance {
 public:
  explicit Allowance(std::size_t tokens) : left_(kBase + kForEachToken * tokens) {}

  /// Throws a limit error at `at` once all is spent.
  void spend(const Expr& at);

 private:
  static constexpr std::size_t kBase = 200'000;
  static constexpr std::size_t kForEachToken = 16;

  std::size_t left_;
};

/// Turns the drafts of one definition into terms, once all of it is checked.
class Lowering {
 public:
  Lowering(Session& session, Inference& inference, Allowance& allowance)
      : session_(session), terms_(session.terms), inference_(inference), allowance_(allowance) {}

  /// Throws a located error for a type that stays unknown, and past Limits::height.
  Term operator()(const Draft& draft);
  const CoqType* type_of(const Draft& draft);

 private:
  Term variable(const Draft& draft);
  Term finish(const Draft& draft, TermList args);
  Term build(const Draft& draft, TermList args);
  Term blank(Type type, const Expr& at);
  Term equality(const Draft& draft, TermList args);
  Term inlined(const Draft& draft, const TermList& args);
  Term copy(Term term, TermMap& done, const Expr& at);

  Session& session_;
  Terms& terms_;
  Inference& inference_;
  Allowance& allowance_;
  std::unordered_map<const Draft*, Term> variables_;
};

}  // namespace surd::coq

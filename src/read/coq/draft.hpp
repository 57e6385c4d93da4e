#pragma once

#include <deque>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/theory.hpp"
#include "read/coq/inference.hpp"

namespace surd::coq {

/// A checked term whose variables may still lack their types. Operands are laid out as in a TermNode.
struct Draft {
  Op op = Op::Number;
  bool inverse = false;     ///< A Div that is written "/ x".
  std::uint32_t index = 0;  ///< As in a TermNode.
  std::string_view token;   ///< Where it is written.
  Shape* shape = nullptr;
  std::vector<const Draft*> args = {};
  const Function* callee = nullptr;
  Term literal = nullptr;      ///< Number: its value, which is a quotient for a decimal.
  std::string_view name = {};  ///< Variable.
};

using Drafts = std::vector<const Draft*>;

/// Turns the drafts of one definition into terms, once all of it is checked.
class Lowering {
 public:
  Lowering(Terms& terms, Inference& inference, SourcePtr file, const Limits& limits);

  /// Throws a located error for a variable whose type stays unknown, and past Limits::height.
  Term operator()(const Draft& draft);

 private:
  Term variable(const Draft& draft);
  Term finish(const Draft& draft, TermList args);
  Term build(const Draft& draft, TermList args);

  Terms& terms_;
  Inference& inference_;
  SourcePtr file_;
  const Limits& limits_;
  std::unordered_map<const Draft*, Term> variables_;
};

}  // namespace surd::coq

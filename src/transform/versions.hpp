#pragma once

#include <deque>

#include "transform/join.hpp"

namespace surd {

/// What is called: a function of the source, or else a comparison.
struct Callee {
  const Function* function = nullptr;
  Op relation = Op::Equal;

  bool recursive() const { return function != nullptr && function->recursive(); }
  bool operator<(const Callee& other) const;
};

/// A target function for one template of a callee's arguments.
struct Version {
  Callee callee;
  Shape parameters;  ///< Of the real and Boolean parts of all arguments, in order.
  /// For each argument: whether it is exact, and so is passed as it is. The holes of the others are
  /// parameters.
  std::vector<bool> whole;
  Index theorem = 0;
  std::vector<Hole> result_holes;
  bool recursive = false;  ///< Its target calls itself. A function's own version only calls such a one.

  bool keeps_parameters() const;
  /// The target's arguments, from the exact arguments and a term for each hole.
  TermList arrange(const TermList& arguments, const TermList& substitution) const;
};

/// Templates that each serve several calls of a function.
using MergedShapes = std::unordered_map<const Function*, std::vector<Shape>>;

/// Makes each version once, when it is first asked for.
class Versions {
 public:
  Versions(Workspace& workspace, Certificate& certificate, MergedShapes merged)
      : workspace_(workspace), certificate_(certificate), merged_(std::move(merged)) {}

  /// The template for a call's arguments, whose last instance is theirs.
  Shape shape_for(Draft& caller, const Callee& callee, const Values& scalars);
  const Version& version(const Callee& callee, const Shape& shape, const Location* place, bool recursive);
  /// The version with the function's own parameters.
  const Version& own_version(const Function* function);

  /// A function that keeps Coq's meaning of a root or a quotient outside its range.
  enum class Guard { Radicand, Divisor, Numerator };
  const Function* guard(Guard which);

  /// Where versions of one function differ by no root, templates that serve them all.
  MergedShapes merged_shapes();

  Certificate& certificate() { return certificate_; }

 private:
  Workspace& workspace_;
  Certificate& certificate_;
  MergedShapes merged_;
  std::deque<Version> versions_;
  std::map<Callee, ListMap<const Version*>> known_;
  std::map<Guard, const Function*> guards_;
};

}  // namespace surd

#pragma once

#include <deque>
#include <string>
#include <unordered_map>

#include "core/term.hpp"

namespace surd::coq {

/// A type that may be known only in part: a Type, a pair of shapes, or not yet anything.
struct Shape {
  Type known = nullptr;
  Shape* first = nullptr;
  Shape* second = nullptr;
  Shape* same = nullptr;  ///< Set once it is unified with another, which then stands for both.
  bool visiting = false;
};

/// Finds the types of binders that have none written, by unification.
class Inference {
 public:
  explicit Inference(Terms& terms) : terms_(terms) {}

  Shape* unknown();
  Shape* of(Type type);
  Shape* pair(Shape* first, Shape* second);
  /// False if the two cannot be one type.
  bool unify(Shape* a, Shape* b);
  /// Null while a part is unknown, or if the shape contains itself.
  Type resolve(Shape* shape);
  /// As Coq writes it, cut short if it is deep.
  std::string describe(Shape* shape, int depth = 5);

 private:
  /// The shape that stands for `shape`, with its parts filled in if it is a known pair.
  Shape* root(Shape* shape);

  Terms& terms_;
  std::deque<Shape> shapes_;
  std::unordered_map<Type, Shape*> known_;
};

}  // namespace surd::coq

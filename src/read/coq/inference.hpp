#pragma once

#include <deque>
#include <string>
#include <unordered_map>

#include "read/coq/types.hpp"

namespace surd::coq {

/// A type that may be known only in part: a type, a pair of shapes, an option of one, or not yet anything.
struct Shape {
  const CoqType* known = nullptr;
  Shape* first = nullptr;
  Shape* second = nullptr;  ///< An option has none.
  Shape* same = nullptr;    ///< Set once it is unified with another, which then stands for both.
  bool visiting = false;
};

/// Finds the types of binders that have none written, by unification.
class Inference {
 public:
  explicit Inference(Types& types) : types_(types) {}

  Shape* unknown();
  Shape* of(const CoqType* type);
  Shape* pair(Shape* first, Shape* second);
  Shape* option(Shape* content) { return pair(content, nullptr); }
  /// False if the two cannot be one type.
  bool unify(Shape* a, Shape* b);
  /// Null while a part is unknown, or if the shape contains itself.
  const CoqType* resolve(Shape* shape);
  /// The type if it is known to be of this kind, which must be neither a pair nor an option; or null.
  const CoqType* known(Shape* shape, CoqType::Kind kind);
  bool is_option(Shape* shape);
  /// As Coq writes it, cut short if it is deep.
  std::string describe(Shape* shape, int depth = 5);

 private:
  /// The shape that stands for `shape`, with its parts filled in if it is a known pair or option.
  Shape* root(Shape* shape);

  Types& types_;
  std::deque<Shape> shapes_;
  std::unordered_map<const CoqType*, Shape*> known_;
};

}  // namespace surd::coq

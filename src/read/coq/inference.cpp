#include "read/coq/inference.hpp"

#include <utility>

namespace surd::coq {
namespace {

bool is_unknown(const Shape* shape) {
  return shape->known == nullptr && shape->first == nullptr;
}

}  // namespace

Shape* Inference::unknown() {
  return &shapes_.emplace_back();
}

Shape* Inference::of(Type type) {
  Shape*& shape = known_[type];
  if (shape == nullptr) shape = &shapes_.emplace_back(Shape{type});
  return shape;
}

Shape* Inference::pair(Shape* first, Shape* second) {
  return &shapes_.emplace_back(Shape{nullptr, first, second});
}

Shape* Inference::root(Shape* shape) {
  Shape* top = shape;
  while (top->same != nullptr) top = top->same;
  while (shape != top) shape = std::exchange(shape->same, top);
  if (top->known != nullptr && top->known->is_tuple() && top->first == nullptr) {
    top->first = of(top->known->parts[0]);
    top->second = of(top->known->parts[1]);
  }
  return top;
}

bool Inference::unify(Shape* a, Shape* b) {
  a = root(a);
  b = root(b);
  if (a == b) return true;
  if (is_unknown(b) || a->known != nullptr) std::swap(a, b);
  if (is_unknown(a)) {
    a->same = b;
    return true;
  }
  if (a->known != nullptr || b->first == nullptr) return false;
  // Linked first, so that shared parts are met once and a shape that contains itself ends the descent.
  a->same = b;
  if (unify(a->first, b->first) && unify(a->second, b->second)) return true;
  a->same = nullptr;
  return false;
}

Type Inference::resolve(Shape* shape) {
  shape = root(shape);
  if (shape->known != nullptr || shape->first == nullptr || shape->visiting) return shape->known;
  shape->visiting = true;
  Type first = resolve(shape->first);
  Type second = first != nullptr ? resolve(shape->second) : nullptr;
  shape->visiting = false;
  if (second == nullptr) return nullptr;
  shape->same = of(terms_.tuple_type({first, second}));
  return shape->same->known;
}

std::string Inference::describe(Shape* shape, int depth) {
  shape = root(shape);
  if (is_unknown(shape)) return "_";
  if (shape->first == nullptr) return shape->known->is_real() ? "R" : "bool";
  if (depth == 0) return "...";
  const std::string second = describe(shape->second, depth - 1);
  const bool bracket = root(shape->second)->first != nullptr;
  return describe(shape->first, depth - 1) + " * " + (bracket ? "(" + second + ")" : second);
}

}  // namespace surd::coq

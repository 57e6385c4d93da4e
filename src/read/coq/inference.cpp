#include "read/coq/inference.hpp"

#include <array>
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

Shape* Inference::of(const CoqType* type) {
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
  const CoqType* type = top->known;
  if (type != nullptr && type->kind != CoqType::Kind::Record && !type->parts.empty() &&
      top->first == nullptr) {
    top->first = of(type->parts[0]);
    if (type->parts.size() == 2) top->second = of(type->parts[1]);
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
  if (a->known != nullptr || b->first == nullptr || (a->second == nullptr) != (b->second == nullptr))
    return false;
  // Linked first, so that shared parts are met once and a shape that contains itself ends the descent.
  a->same = b;
  if (unify(a->first, b->first) && (a->second == nullptr || unify(a->second, b->second))) return true;
  a->same = nullptr;
  return false;
}

const CoqType* Inference::resolve(Shape* shape) {
  shape = root(shape);
  if (shape->known != nullptr || shape->first == nullptr || shape->visiting) return shape->known;
  shape->visiting = true;
  const CoqType* first = resolve(shape->first);
  const CoqType* last = first != nullptr && shape->second != nullptr ? resolve(shape->second) : first;
  shape->visiting = false;
  if (last == nullptr) return nullptr;
  shape->same = of(shape->second != nullptr ? types_.pair(first, last) : types_.option(first));
  return shape->same->known;
}

const CoqType* Inference::known(Shape* shape, CoqType::Kind kind) {
  const CoqType* type = root(shape)->known;
  return type != nullptr && type->kind == kind ? type : nullptr;
}

bool Inference::is_option(Shape* shape) {
  shape = root(shape);
  return shape->first != nullptr && shape->second == nullptr;
}

std::string Inference::describe(Shape* shape, int depth) {
  shape = root(shape);
  if (is_unknown(shape)) return "_";
  if (shape->first == nullptr) {
    constexpr std::array kNames{"R", "bool", "Prop", "a decision"};
    const auto kind = static_cast<std::size_t>(shape->known->kind);
    return kind < kNames.size() ? kNames.at(kind) : shape->known->name.path;
  }
  if (depth == 0) return "...";
  Shape* last = shape->second != nullptr ? shape->second : shape->first;
  const std::string text = describe(last, depth - 1);
  return (shape->second != nullptr ? describe(shape->first, depth - 1) + " * " : "option ") +
         (root(last)->first != nullptr ? "(" + text + ")" : text);
}

}  // namespace surd::coq

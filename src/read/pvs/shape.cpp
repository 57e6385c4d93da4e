#include "read/pvs/shape.hpp"

#include <algorithm>
#include <stdexcept>

namespace surd::pvs {
namespace {

constexpr std::size_t kLongestDescription = 120;

void append(Type type, std::string& text) {
  if (!type->is_tuple()) {
    text += type->is_enumeration() ? type->name : type->is_real() ? "real" : "bool";
    return;
  }
  text += type->is_record() ? "[# " : "[";
  for (std::size_t i = 0; i < type->parts.size(); ++i) {
    if (i > 0) text += ", ";
    if (text.size() > kLongestDescription) {
      text += "...";
      break;
    }
    if (type->is_record()) text += type->labels[i] + ": ";
    append(type->parts[i], text);
  }
  text += type->is_record() ? " #]" : "]";
}

bool is_unknown(const Shape& shape) {
  return shape.type == nullptr && !shape.foreign;
}

}  // namespace

bool Instance::complete() const {
  return std::find(actuals.begin(), actuals.end(), nullptr) == actuals.end();
}

Type Shape::require() const {
  if (error) throw Error(*error);
  if (type == nullptr) throw std::logic_error("a shape with neither a type nor an error");
  return type;
}

Shape product(Terms& terms, const std::vector<Shape>& parts) {
  if (parts.size() == 1) return parts[0];
  std::vector<Type> types;
  const Shape* unknown = nullptr;
  for (const Shape& part : parts) {
    if (part.foreign) return {nullptr, true, part.error};
    if (part.type == nullptr && unknown == nullptr) unknown = &part;
    types.push_back(part.type);
  }
  return unknown != nullptr ? *unknown : Shape{terms.tuple_type(types)};
}

bool fits(Terms& terms, const Shape& a, const Shape& b) {
  if (is_unknown(a) || is_unknown(b)) return true;
  if (!a.is_function() || !b.is_function()) return a.type == b.type && a.is_function() == b.is_function();
  return fits(terms, a.arrow.back(), b.arrow.back()) &&
         fits(terms, product(terms, a.parameters()), product(terms, b.parameters()));
}

std::string describe(Type type) {
  std::string text;
  append(type, text);
  return text;
}

std::string describe(const Shape& shape) {
  if (!shape.is_function()) return shape.type != nullptr ? describe(shape.type) : "?";
  std::string text = "[";
  for (const Shape& parameter : shape.parameters())
    text += (text.size() > 1 ? ", " : "") + describe(parameter);
  return text + " -> " + describe(shape.arrow.back()) + "]";
}

}  // namespace surd::pvs

#include "read/pvs/shape.hpp"

#include <algorithm>
#include <stdexcept>

namespace surd::pvs {
namespace {

constexpr std::size_t kLongestDescription = 120;

Fit fit(const Shape& shape, Type type) {
  if (shape.type != nullptr) return shape.type == type ? Fit::Yes : Fit::No;
  return shape.foreign ? Fit::No : Fit::Maybe;
}

void append(Type type, std::string& text) {
  if (!type->is_tuple()) {
    text += type->is_real() ? "real" : "bool";
    return;
  }
  const char* separator = "[";
  for (Type part : type->parts) {
    text += separator;
    separator = ", ";
    if (text.size() > kLongestDescription) {
      text += "...";
      break;
    }
    append(part, text);
  }
  text += ']';
}

}  // namespace

Type Shape::require() const {
  if (error) throw Error(*error);
  if (type == nullptr) throw std::logic_error("a shape with neither a type nor an error");
  return type;
}

Shape product(Terms& terms, const std::vector<Shape>& parts) {
  std::vector<Type> types;
  const Shape* unknown = nullptr;
  for (const Shape& part : parts) {
    if (part.foreign) return part;
    if (part.type == nullptr && unknown == nullptr) unknown = &part;
    types.push_back(part.type);
  }
  if (unknown != nullptr) return *unknown;
  return {types.size() == 1 ? types[0] : terms.tuple_type(types)};
}

Fit fit(const std::vector<Shape>& parameters, Type argument) {
  if (parameters.size() == 1) return fit(parameters[0], argument);
  if (parameters.empty() || parameters.size() != argument->parts.size()) return Fit::No;
  Fit all = Fit::Yes;
  for (std::size_t i = 0; i < parameters.size(); ++i)
    all = std::min(all, fit(parameters[i], argument->parts[i]));
  return all;
}

std::string describe(Type type) {
  std::string text;
  append(type, text);
  return text;
}

}  // namespace surd::pvs

#pragma once

#include <utility>
#include <variant>
#include <vector>

#include "eval/float.hpp"
#include "eval/real.hpp"

namespace surd {

/// value ::= true | false | number | (value, value, ...)
template <class Number>
class BasicValue {
 public:
  static BasicValue of_truth(bool truth) { return BasicValue(Content(std::in_place_index<0>, truth)); }
  static BasicValue of_number(Number number) {
    return BasicValue(Content(std::in_place_index<1>, std::move(number)));
  }
  static BasicValue of_parts(std::vector<BasicValue> parts) {
    return BasicValue(Content(std::in_place_index<2>, std::move(parts)));
  }

  bool is_truth() const { return content_.index() == 0; }
  bool is_number() const { return content_.index() == 1; }
  bool is_tuple() const { return content_.index() == 2; }
  bool truth() const { return std::get<0>(content_); }
  const Number& number() const { return std::get<1>(content_); }
  const std::vector<BasicValue>& parts() const { return std::get<2>(content_); }

  bool operator==(const BasicValue& other) const { return content_ == other.content_; }

 private:
  using Content = std::variant<bool, Number, std::vector<BasicValue>>;

  explicit BasicValue(Content content) : content_(std::move(content)) {}

  Content content_;
};

/// Its == is exact.
using Value = BasicValue<Real>;
using RoundedValue = BasicValue<Float>;

}  // namespace surd

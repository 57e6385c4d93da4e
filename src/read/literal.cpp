#include "read/literal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

namespace surd {
namespace {

bool take(std::string_view& text, std::string_view choices) {
  if (text.empty() || choices.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& text, const Location& where) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  if (digits.empty()) throw Error(Fault::Input, where, "this is not a decimal number");
  text.remove_prefix(digits.size());
  return digits;
}

/// The value of `digits`, or `most` + 1 if it is greater than `most`.
std::uint64_t capped(std::string_view digits, std::uint64_t most) {
  std::uint64_t value = 0;
  for (const char digit : digits) value = std::min(most + 1, value * 10 + (digit - '0'));
  return value;
}

Term power_of_ten(Terms& terms, std::size_t exponent) {
  mpz_class value;
  mpz_ui_pow_ui(value.get_mpz_t(), 10, exponent);
  return terms.integer(value);
}

}  // namespace

Term decimal_literal(Terms& terms, std::string_view text, const Location& where, const Limits& limits) {
  const bool negative = take(text, "-");
  const std::string_view whole = take_digits(text, where);
  const std::string_view fraction = take(text, ".") ? take_digits(text, where) : "";
  bool shrinks = false;
  std::uint64_t exponent = 0;
  if (take(text, "eE")) {
    shrinks = !take(text, "+") && take(text, "-");
    exponent = capped(take_digits(text, where), limits.digits);
  }
  if (!text.empty()) throw Error(Fault::Input, where, "this is not a decimal number");
  if (whole.size() + fraction.size() + exponent > limits.digits) {
    throw Error(Fault::Limit, where, fmt::format("this number has more than {} digits", limits.digits));
  }
  const mpz_class digits(std::string(whole).append(fraction), 10);
  Term value = terms.integer(negative ? mpz_class(-digits) : digits);
  if (!fraction.empty()) value = terms.make(Op::Div, {value, power_of_ten(terms, fraction.size())});
  if (exponent == 0) return value;
  return terms.make(shrinks ? Op::Div : Op::Mul, {value, power_of_ten(terms, exponent)});
}

std::uint32_t power_exponent(std::string_view digits, const Location& where, const Limits& limits) {
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    throw Error(Fault::Input, where, "an exponent must be a natural number in digits");
  }
  const std::uint64_t value = capped(digits, limits.exponent);
  if (value > limits.exponent) {
    throw Error(Fault::Limit, where, fmt::format("this exponent is greater than {}", limits.exponent));
  }
  return static_cast<std::uint32_t>(value);
}

}  // namespace surd

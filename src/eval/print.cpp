#include "eval/print.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "core/coq_form.hpp"
#include "eval/radical.hpp"

namespace surd {
namespace {

constexpr long kLeastPlainExponent = -7;

/// d.ddd * 10^exponent
struct Decimal {
  int sign = 0;
  std::string digits = "0";
  long exponent = 0;
  bool exact = true;
};

mpq_class power_of_ten(long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
  return exponent < 0 ? mpq_class(1, power) : mpq_class(power);
}

Decimal round_to(const mpq_class& value, unsigned digits) {
  if (value == 0) return {};
  const mpq_class size = abs(value);
  // GMP may count one digit too many on either side, so this starts from above.
  long exponent = static_cast<long>(mpz_sizeinbase(size.get_num_mpz_t(), 10)) -
                  static_cast<long>(mpz_sizeinbase(size.get_den_mpz_t(), 10)) + 1;
  mpq_class scaled = size * power_of_ten(static_cast<long>(digits) - 1 - exponent);
  for (const mpq_class least = power_of_ten(digits - 1); scaled < least; --exponent) scaled *= 10;

  mpz_class whole = scaled.get_num() / scaled.get_den();
  const int excess = cmp(mpq_class(scaled - whole), mpq_class(1, 2));
  if (excess > 0 || (excess == 0 && whole % 2 != 0)) ++whole;
  const std::string text = whole.get_str();
  return {sgn(value), text.substr(0, digits), text.size() > digits ? exponent + 1 : exponent,
          scaled.get_den() == 1};
}

std::string lay_out(Decimal decimal, bool trim) {
  std::string& text = decimal.digits;
  const auto count = static_cast<long>(text.size());
  const bool plain = decimal.exponent >= kLeastPlainExponent && decimal.exponent < count;
  if (plain && decimal.exponent < 0) text.insert(0, -decimal.exponent, '0');
  text.insert(plain && decimal.exponent > 0 ? decimal.exponent + 1 : 1, ".");
  if (trim) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return fmt::format("{}{}{}", decimal.sign < 0 ? "-" : "", text,
                     plain ? "" : fmt::format("e{}", decimal.exponent));
}

std::string number_text(const Real& value, bool with_decimal) {
  const Real number = simplified(value);
  const mpq_class* rational = number.rational();
  const std::optional<std::string> exact = rational != nullptr ? rational->get_str() : radical_text(number);
  if (!exact) return "about " + decimal_text(number);
  if (!with_decimal) return *exact;
  const std::string decimal = decimal_text(number);
  return decimal == *exact ? decimal : *exact + " = " + decimal;
}

std::string float_text(const Float& number) {
  const bool negative = mpfr_signbit(number.get()) != 0;
  if (mpfr_nan_p(number.get()) != 0) return "nan";
  if (!number.is_finite()) return negative ? "-inf" : "inf";
  Decimal decimal = round_to(number.to_rational(), mpfr_get_str_ndigits(10, number.precision()));
  if (negative) decimal.sign = -1;
  return lay_out(decimal, true);
}

template <class Number, class NumberText>
std::string tree_text(const BasicValue<Number>& value, const NumberText& text_of) {
  if (value.is_truth()) return value.truth() ? "true" : "false";
  if (value.is_number()) return text_of(value.number());
  std::string text;
  for (const BasicValue<Number>& part : value.parts()) {
    text += (text.empty() ? "(" : ", ") + tree_text(part, text_of);
  }
  return text + ")";
}

std::string own_text(const Value& value, const CoqType& type) {
  if (!type.own || !type.is_data()) return to_string(value);
  if (type.kind == CoqType::Kind::Enumeration) {
    for (std::size_t i = 0; i < type.constructors.size(); ++i) {
      if (value == Value::of_number(mpq_class(i))) return type.constructors[i].base();
    }
    return to_string(value);
  }
  if (type.kind == CoqType::Kind::Option) {
    if (!value.parts()[0].truth()) return "None";
    const std::string text = own_text(value.parts()[1], *type.parts[0]);
    return text.starts_with('(') || text.find_first_of(" -/") == std::string::npos ? "Some " + text
                                                                                   : "Some (" + text + ")";
  }
  if (type.parts.size() == 1) return own_text(value, *type.parts[0]);
  std::string text;
  for (std::size_t i = 0; i < type.parts.size(); ++i)
    text += (i == 0 ? "(" : ", ") + own_text(value.parts()[i], *type.parts[i]);
  return text + ")";
}

}  // namespace

std::string decimal_text(const Real& number, unsigned digits) {
  if (digits == 0) throw std::invalid_argument("a decimal needs a digit");
  const auto alike = [digits](const mpq_class& a, const mpq_class& b) {
    const Decimal x = round_to(a, digits);
    const Decimal y = round_to(b, digits);
    return x.sign == y.sign && x.exponent == y.exponent && x.digits == y.digits;
  };
  const Decimal decimal = round_to(number.stand_in(alike), digits);
  return lay_out(decimal, decimal.exact && number.rational() != nullptr);
}

std::string to_string(const Value& value) {
  return tree_text(value, [](const Real& number) { return number_text(number, true); });
}

std::string exact_text(const Value& value) {
  return tree_text(value, [](const Real& number) { return number_text(number, false); });
}

std::string to_string(const Outcome& outcome) {
  return outcome.value ? to_string(*outcome.value) : "undefined";
}

std::string to_string(const Outcome& outcome, const Function& function) {
  return outcome.value && function.coq ? own_text(*outcome.value, *function.coq->result) : to_string(outcome);
}

std::string to_string(const RoundedValue& value) {
  return tree_text(value, float_text);
}

}  // namespace surd

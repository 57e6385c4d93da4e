#include "read/smt/builder.hpp"

#include <fmt/core.h>

#include "read/limits.hpp"
#include "read/literal.hpp"

namespace surd::smt {
namespace {

// Beyond one term for each byte of the file. Definitions that call each other can double the count at each
// line.
constexpr std::size_t kExtraTerms = 4'000'000;

}  // namespace

Builder::Builder(Terms& store, Script& script, const Limits& limits)
    : terms(store),
      script_(script),
      limits_(limits),
      most_terms_(store.count() + script.theory.files.front()->text().size() + kExtraTerms) {}

Term Builder::constant(const mpq_class& value) {
  if (value.get_den() == 1) return terms.integer(value.get_num());
  if (value < 0) return terms.make(Op::Neg, {constant(-value)});
  Term& fraction = fractions_[value];
  if (fraction == nullptr)
    script_.fractions.emplace(fraction = terms.variable("fraction", terms.real()), value);
  return fraction;
}

mpq_class Builder::literal_value(Term term) const {
  if (const std::optional<mpz_class> whole = integer_value(term)) return *whole;
  const mpq_class left = literal_value(term->args[0]);
  const mpq_class right = literal_value(term->args[1]);
  return term->op == Op::Div ? mpq_class(left / right) : mpq_class(left * right);
}

Term Builder::literal(std::string_view text) {
  const auto decimal = [&](std::string_view digits) {
    return literal_value(decimal_literal(terms, digits, where, limits_));
  };
  if (text.starts_with('+')) text.remove_prefix(1);
  const std::size_t bar = text.find('/');
  if (bar == std::string_view::npos) return constant(decimal(text));
  const mpq_class divisor = decimal(text.substr(bar + 1));
  if (divisor <= 0) throw Error(Fault::Input, where, "the denominator of a fraction must be positive");
  return constant(decimal(text.substr(0, bar)) / divisor);
}

std::optional<mpq_class> Builder::value(Term term) const {
  const bool negated = term->op == Op::Neg;
  Term size = negated ? term->args[0] : term;
  const auto fraction = script_.fractions.find(size);
  if (size->op != Op::Number && fraction == script_.fractions.end()) return std::nullopt;
  const mpq_class found = size->op == Op::Number ? mpq_class(*size->number) : fraction->second;
  return negated ? mpq_class(-found) : found;
}

std::optional<mpq_class> Builder::worked_out(Op op, const TermList& args) const {
  if (op < Op::Neg || op > Op::Div) return std::nullopt;
  const std::optional<mpq_class> left = value(args.front());
  const std::optional<mpq_class> right = left ? value(args.back()) : std::nullopt;
  if (!left || !right || (op == Op::Div && *right == 0)) return std::nullopt;
  const auto is_long = [&](const mpq_class& number) {
    return mpz_sizeinbase(number.get_num_mpz_t(), 10) + mpz_sizeinbase(number.get_den_mpz_t(), 10) >
           limits_.digits;
  };
  if (op != Op::Neg && (is_long(*left) || is_long(*right))) return std::nullopt;
  switch (op) {
    case Op::Neg: return mpq_class(-*left);
    case Op::Add: return mpq_class(*left + *right);
    case Op::Sub: return mpq_class(*left - *right);
    case Op::Mul: return mpq_class(*left * *right);
    default: return mpq_class(*left / *right);
  }
}

Term Builder::make(Op op, TermList args) {
  if (const std::optional<mpq_class> number = worked_out(op, args)) return constant(*number);
  if (const mpq_class divisor = op == Op::Div ? value(args[1]).value_or(0) : 0; divisor != 0)
    return make(Op::Mul, {constant(1 / divisor), args[0]});
  return checked(terms.make(op, std::move(args)));
}

Term Builder::power(Term base, Term exponent) {
  const mpq_class number = value(exponent).value_or(-1);
  if (number == mpq_class(1, 2)) return make(Op::Sqrt, {base});
  if (number < 0 || number.get_den() != 1)
    throw Error::unsupported(where, "an exponent must be a natural number or 0.5");
  return checked(terms.power(base, power_exponent(number.get_str(), where, limits_)));
}

Term Builder::checked(Term term) const {
  if (term->height > limits_.height) throw past_height(where, limits_);
  if (terms.count() > most_terms_) {
    throw Error(
        Fault::Limit, where,
        fmt::format("with its definitions written out, the script grows by more than {} terms", kExtraTerms));
  }
  return term;
}

}  // namespace surd::smt

#include "audit/model.hpp"

#include <algorithm>
#include <optional>

#include "eval/print.hpp"

namespace surd {
namespace {

/// Coefficients, the constant first.
using Polynomial = std::vector<mpq_class>;

constexpr std::size_t kHighestDegree = 64;

/// `12`, `1.5`, or Z3's `1.41421?`, which is cut to `digits` after the point.
std::optional<mpq_class> numeral(std::string text, std::size_t digits) {
  const bool approximate = text.ends_with('?');
  if (approximate) text.pop_back();
  const std::size_t point = std::min(text.find('.'), text.size());
  text.erase(point, 1);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
  if (approximate && point > 0) text.resize(std::min(text.size(), point + digits));
  return mpq_class(mpz_class(text, 10)) / mpz_class("1" + std::string(text.size() - point, '0'));
}

/// Adds `factor` times a sum of monomials in x, as Z3 writes it.
bool add_monomials(const SExpression& term, const mpq_class& factor, Polynomial& sum) {
  const auto add = [&](const mpq_class& degree, const mpq_class& coefficient) {
    if (degree > kHighestDegree) return false;
    sum.resize(std::max(sum.size(), degree.get_num().get_ui() + 1));
    sum[degree.get_num().get_ui()] += coefficient;
    return true;
  };
  const std::vector<SExpression>& items = term.items;
  if (term.atom == "x") return add(1, factor);
  if (const auto constant = numeral(term.atom, 0)) return add(0, factor * *constant);
  if (items.size() == 2 && items[0].atom == "-") return add_monomials(items[1], -factor, sum);
  if (items.size() < 3) return false;
  if (items[0].atom == "^") return add(numeral(items[2].atom, 0).value_or(kHighestDegree + 1), factor);
  if (Polynomial by; items[0].atom == "*") {
    return add_monomials(items[1], factor, by) && by.size() == 1 && add_monomials(items[2], by[0], sum);
  }
  return items[0].atom == "+" && std::all_of(items.begin() + 1, items.end(), [&](const SExpression& item) {
           return add_monomials(item, factor, sum);
         });
}

/// In order, for a polynomial of degree 1 or 2 in x, x^2, x^4...; none for any other.
std::vector<Real> real_roots(const Polynomial& p) {
  std::vector<Real> roots;
  if (p.size() < 2 || p.back() == 0) return roots;
  if (p.size() == 2) return {mpq_class(-p[0] / p[1])};
  const auto around = [&](const Real& middle, const Real& square) {
    if (square.sign() >= 0) roots.insert(roots.end(), {middle - square.sqrt(), middle + square.sqrt()});
  };
  if (p.size() == 3) {
    const mpq_class middle = -p[1] / (2 * p[2]);
    around(middle, mpq_class(middle * middle - p[0] / p[2]));
    return roots;
  }
  Polynomial in_square;
  for (std::size_t i = 0; i < p.size(); ++i) {
    if (i % 2 == 1 && p[i] != 0) return roots;
    if (i % 2 == 0) in_square.push_back(p[i]);
  }
  for (const Real& square : real_roots(in_square)) around(0, square);
  std::sort(roots.begin(), roots.end());
  return roots;
}

std::optional<Real> number_of(const SExpression& term, std::size_t digits) {
  const std::vector<SExpression>& items = term.items;
  if (const auto value = numeral(term.atom, digits)) return *value;
  if (items.size() < 2) return std::nullopt;
  if (Polynomial p; items.size() == 3 && items[0].atom == "root-obj" && add_monomials(items[1], 1, p)) {
    const std::vector<Real> roots = real_roots(p);
    const std::size_t which = numeral(items[2].atom, 0).value_or(0).get_num().get_ui();
    if (which >= 1 && which <= roots.size()) return roots[which - 1];
  }
  const std::optional<Real> first = number_of(items[1], digits);
  const std::optional<Real> last = number_of(items.back(), digits);
  if (first && items.size() == 2 && items[0].atom == "-") return -*first;
  if (first && last && items[0].atom == "/" && last->sign() != 0) return *first / *last;
  return std::nullopt;
}

Value assemble(Type type, std::vector<Value>::const_iterator& next) {
  if (!type->is_tuple()) return *next++;
  std::vector<Value> parts;
  parts.reserve(type->parts.size());
  for (Type part : type->parts) parts.push_back(assemble(part, next));
  return Value::of_parts(std::move(parts));
}

/// Takes the values of a model for as long as they fit the type.
bool read_scalars(Type type, const std::vector<SExpression>& model, std::size_t digits,
                  std::vector<Value>& into) {
  if (type->is_tuple()) {
    return std::all_of(type->parts.begin(), type->parts.end(),
                       [&](Type part) { return read_scalars(part, model, digits, into); });
  }
  const SExpression& term = model.at(into.size());
  const std::optional<Real> number = type->is_bool() ? std::nullopt : number_of(term, digits);
  into.push_back(number ? Value::of_number(*number) : Value::of_truth(term.atom == "true"));
  return number || type->is_bool();
}

}  // namespace

Arguments arguments_from(const TermList& parameters, const std::vector<Value>& scalars) {
  Arguments arguments;
  auto next = scalars.begin();
  for (Term parameter : parameters) arguments.push_back(assemble(parameter->type, next));
  return arguments;
}

std::vector<Arguments> suggested_inputs(const TermList& parameters,
                                        const std::vector<std::vector<SExpression>>& models) {
  std::vector<Arguments> inputs;
  const auto suggest = [&](const std::vector<SExpression>& model, std::size_t digits) {
    std::vector<Value> scalars;
    for (Term parameter : parameters) {
      if (!read_scalars(parameter->type, model, digits, scalars)) return;
    }
    inputs.push_back(arguments_from(parameters, scalars));
  };
  if (models.empty()) return inputs;
  suggest(models.front(), 0);
  // Z3's decimals cut rationals short too, so they are tried first only if something is irrational.
  const bool irrational = std::any_of(
      models.front().begin(), models.front().end(),
      [](const SExpression& value) { return !value.items.empty() && value.items[0].atom == "root-obj"; });
  if (!irrational) return inputs;
  const std::size_t exact = inputs.size();
  for (const std::size_t digits : {1, 3, 10, 40}) suggest(models.back(), digits);
  std::rotate(inputs.begin(), inputs.begin() + static_cast<std::ptrdiff_t>(exact), inputs.end());
  return inputs;
}

AuditReport::Input shown_input(const TermList& parameters, const Arguments& arguments) {
  AuditReport::Input input;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    input.push_back({*parameters[i]->name, exact_text(arguments[i])});
  }
  return input;
}

}  // namespace surd

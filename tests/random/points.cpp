#include "random/points.hpp"

#include <algorithm>
#include <array>

#include "eval/evaluate.hpp"
#include "random/dice.hpp"

namespace surd::random {
namespace {

/// Squares, and numbers whose roots are multiples of each other.
constexpr std::array kPool{"0",  "0", "0", "0",   "0",   "1",   "1",    "1",   "1",   "-1",  "-1",
                           "-1", "2", "2", "2",   "4",   "4",   "-2",   "-2",  "-4",  "3",   "-3",
                           "5",  "8", "9", "1/2", "1/2", "1/4", "-1/2", "3/2", "9/4", "-7/3"};
constexpr int kAttempts = 300;

Value draw(Dice& dice, Type type, std::vector<mpq_class>& drawn) {
  if (type->is_bool()) return Value::of_truth(dice.percent(50));
  if (type->is_real()) {
    mpq_class number = !drawn.empty() && dice.percent(20) ? dice.among(drawn) : mpq_class(dice.among(kPool));
    // Just off a tie, where a wrong sign shows and rounding would hide it.
    if (dice.percent(2)) number += mpq_class(dice.one_of({1, -1}), mpz_class(1) << 70U);
    return Value::of_number(drawn.emplace_back(std::move(number)));
  }
  std::vector<Value> parts;
  parts.reserve(type->parts.size());
  for (Type part : type->parts) parts.push_back(draw(dice, part, drawn));
  return Value::of_parts(std::move(parts));
}

bool admits(const Function& function, const Point& point) {
  Assignment assignment;
  for (std::size_t i = 0; i < point.size(); ++i) assignment.emplace(function.parameters[i], point[i]);
  return std::all_of(function.preconditions.begin(), function.preconditions.end(), [&](Term condition) {
    return evaluate(condition, assignment, Language::Pvs).value == Value::of_truth(true);
  });
}

}  // namespace

std::vector<Point> generate_points(std::uint64_t seed, const Function& function, std::size_t count) {
  if (function.parameters.empty()) return {Point{}};
  Dice dice(seed);
  std::vector<Point> points(count);
  for (Point& point : points) {
    int attempts = dice.percent(3) ? 1 : kAttempts;
    do {
      point.clear();
      std::vector<mpq_class> drawn;
      for (Term parameter : function.parameters) point.push_back(draw(dice, parameter->type, drawn));
    } while (--attempts > 0 && !admits(function, point));
  }
  return points;
}

}  // namespace surd::random

#include "audit/expansion.hpp"

#include <random>

#include "eval/evaluate.hpp"
#include "read/read.hpp"
#include "support.hpp"

namespace surd::test {
namespace {

using Words = std::vector<std::string>;

/// In `pattern`, R stands for a random real expression and B for a Boolean one.
std::string grown(std::string_view pattern, int depth, std::mt19937& random) {
  const Words reals{"x",
                    "y",
                    "1",
                    "(R - R)",
                    "(R * R)",
                    "(R / R)",
                    "sqrt(R)",
                    "g(R, R)",
                    "h(R)`2",
                    "(let z = R in z * z)",
                    "if B then R else R endif",
                    "(if B then h(R) else (R, R) endif)`1"};
  const Words tests{"x < y",     "y = 0",    "x >= 1",        "R < R",  "R = R",
                    "(B and B)", "(B or B)", "(B implies B)", "(not B)"};
  std::string text;
  for (const char c : pattern) {
    const Words& choices = c == 'R' ? reals : tests;
    text += c == 'R' || c == 'B'
                ? grown(choices[random() % (depth > 0 ? choices.size() : 3)], depth - 1, random)
                : std::string(1, c);
  }
  return text;
}

TEST_CASE("an expansion has the value and the domain that evaluation gives") {
  std::mt19937 random(1);
  std::array<int, 2> seen{};
  for (int round = 0; round < 150; ++round) {
    const std::string source = theory(
        "g(a : nnreal, b : real) : real = a / b\nh(a : real) : [real, real] = (sqrt(a), a)\n"
        "f(x, y : real) : real = " +
        grown("R + R", 3, random));
    INFO(source);
    Terms terms;
    const Function& f = *read_theory(terms, std::make_shared<SourceFile>("t.pvs", source)).find("f");
    const Expansion::Meaning meaning = Expansion(terms)(f.body);
    for (long point = 0; point < 16; ++point) {
      const Value x = Value::of_number(point / 4 - 1);
      const Value y = Value::of_number(point % 4 - 1);
      const Assignment values{{f.parameters[0], x}, {f.parameters[1], y}};
      const std::optional<Value> expected = evaluate(f, {x, y}, Language::Pvs).value;
      REQUIRE(
          (evaluate(meaning.defined, values, Language::Coq).value == Value::of_truth(expected.has_value())));
      if (expected) REQUIRE((evaluate(meaning.value, values, Language::Coq).value == expected));
      ++seen.at(expected ? 1 : 0);
    }
  }
  CHECK(std::min(seen[0], seen[1]) > 200);
}

}  // namespace
}  // namespace surd::test

#include <catch2/catch.hpp>

#include "eval/parse.hpp"
#include "support/sample.hpp"

using namespace surd;
using test::Sample;

namespace {

Sample example(const std::string& name) {
  return Sample(test::project_file("tests/transform/thesis.pvs"), {name});
}

/// What a definition, which need not be transformed, gives on a line of arguments.
std::string run(const Sample& sample, const Function& function, const std::string& line) {
  return to_string(evaluate(function, parse_line(function, line), sample.certificate.source.language));
}

std::string run(const Sample& sample, const std::string& name, const std::string& line) {
  return run(sample, *sample.certificate.source.find(name), line);
}

/// The target of `right` gives `expected`, as its source does, and the printed form `wrong` does not.
void refute(const std::string& declarations, const std::string& line, const std::string& expected) {
  const Sample sample(test::pvs_source(declarations));
  CHECK(run(sample, "right", line) == expected);
  CHECK(run(sample, *sample.own("right").target, line) == expected);
  CHECK(run(sample, "wrong", line) != expected);
  sample.require_equivalent();
}

/// The first lemma of a rule.
Lemma lemma_of(const Sample& sample, Rule rule) {
  for (const Lemma& lemma : sample.certificate.lemmas) {
    if (lemma.rule == rule) return lemma;
  }
  throw std::invalid_argument("no such lemma");
}

}  // namespace

TEST_CASE("every example of the thesis keeps its meaning") {
  Sample(test::project_file("tests/transform/thesis.pvs")).require_equivalent();
}

TEST_CASE("the examples' tests have as few roots as they can") {
  const auto [name, roots] = GENERATE(table<std::string, std::uint64_t>({{"ex1_3", 1},
                                                                         {"ex1_5", 2},
                                                                         {"ex2_3", 1},
                                                                         {"ex2_13", 2},
                                                                         {"ex3_5", 1},
                                                                         {"ex3_7", 1},
                                                                         {"ex3_11", 1},
                                                                         {"ex3_12", 1},
                                                                         {"ex3_14", 1},
                                                                         {"ex3_15_apart", 1},
                                                                         {"ex3_15_together", 2},
                                                                         {"def3_25", 1},
                                                                         {"ex4_6", 2},
                                                                         {"ex4_13", 1},
                                                                         {"ex4_14", 1},
                                                                         {"ex4_15", 1},
                                                                         {"ex7_5", 1}}));
  INFO(name);
  CHECK(example(name).most(&Measures::roots) == roots);
}

TEST_CASE("a join has the roots of its largest branch") {
  const auto [name, roots] = GENERATE(table<std::string, std::uint64_t>({{"ex2_1", 1},
                                                                         {"ex2_5", 0},
                                                                         {"ex2_9", 3},
                                                                         {"ex2_10", 2},
                                                                         {"ex2_12", 2},
                                                                         {"ex3_10", 1},
                                                                         {"ex4_9", 1},
                                                                         {"ex4_16", 1}}));
  INFO(name);
  CHECK(example(name).cost(name).roots == roots);
}

TEST_CASE("Example 3.3 is decided without any root") {
  const Sample sample = example("ex3_3");
  CHECK(sample.versions("").empty());
  CHECK(run(sample, *sample.own("ex3_3").target, "") == "0");
}

TEST_CASE("Definition 3.25: a root stays under its guard") {
  const Sample sample = example("def3_25");
  CHECK(test::difference(sample.own("def3_25"), Language::Pvs,
                         parse_line(*sample.own("def3_25").source, "-4 -1"))
            .empty());
  const Template& join = sample.own("def3_25").templates.front();
  REQUIRE(join.role == Template::Role::Join);
  REQUIRE(join.side.size() == 1);
  CHECK(join.side.front()->args[0] == join.holes.back());
  CHECK(integer_value(join.instances.back().substitution.back()) == 0);
}

TEST_CASE("Example 7.9: comparisons of one shape share an operator") {
  CHECK(example("ex7_9").versions("").size() == 1);
}

TEST_CASE("Definition 1.8 as printed does not reverse the comparison") {
  refute(R"(right(a1, b1 : real, a2, b2 : nzreal) : bool = a1 / a2 > b1 / b2
            wrong(a1, b1, a2, b2 : real) : bool =
              a2 * b2 >= 0 AND a1 * b2 > b1 * a2 OR a2 * b2 <= 0 AND a1 * b2 > b1 * a2)",
         "-2 1/8 1 -1", "false");
  Terms terms;
  const TermList v{terms.placeholder(0, terms.real()), terms.placeholder(1, terms.real()),
                   terms.placeholder(2, terms.real())};
  const auto to_zero = [&](Op op, Term term) { return terms.make(op, {term, terms.integer(0)}); };
  const auto cleared = [&](Op op) {
    return Lemma{Rule::Sign,
                 v,
                 {terms.make(Op::Equal, {v[0], terms.make(Op::Mul, {v[1], v[2]})}), to_zero(Op::Less, v[2])},
                 terms.make(Op::Equal, {to_zero(op, v[0]), to_zero(Op::Greater, v[1])}),
                 {}};
  };
  CHECK(accepted(terms, cleared(Op::Less)));
  CHECK_FALSE(accepted(terms, cleared(Op::Greater)));
}

TEST_CASE("Definition 1.12 as printed takes 0 > 0 for true") {
  refute(R"(right(p : real, q : nnreal, r : real) : bool = p * sqrt(q) + r > 0
            wrong(p, q, r : real) : bool =
              p >= 0 AND r >= 0 OR p >= 0 AND p * p * q - r * r > 0 OR r >= 0 AND p * p * q - r * r < 0)",
         "1 0 0", "false");
}

TEST_CASE("Example 3.13 as printed is not the test of Example 3.12") {
  refute(
      R"(right(a : real, b : nnreal, c, d : real) : bool = LET x = a * sqrt(b) IN LET y = x + c * sqrt(b) IN x + y > d
            wrong(a : real, b : nnreal, c, d : real) : bool = LET y = a + c IN a + y * sqrt(b) > c)",
      "1 4 1 7", "false");
}

TEST_CASE("the guard of Example 4.18 as printed ignores signs") {
  refute(R"(right(x1, x2 : real, a : nnreal) : bool = x1 + x2 * sqrt(a) < 0
            wrong(x1, x2, a : real) : bool = x1 * x1 - x2 * x2 * a < 0)",
         "1/8 2 1", "false");
}

TEST_CASE("Examples 7.6 and 8.2 as printed drop subtypes and side conditions") {
  Sample sample = example("ex7_6");
  const std::string text = sample.emit(Language::Pvs).files.back().text;
  CHECK_THAT(text, Catch::Contains("over_e(u, w : posreal) :"));
  CHECK_THAT(text, Catch::Contains("r_d : posreal, r_q : nnreal |"));
  Lemma unguarded = lemma_of(sample, Rule::Quotient);
  unguarded.hypotheses.clear();
  CHECK_FALSE(accepted(sample.terms, unguarded));
}

TEST_CASE("the root of Example 8.1 is undefined on its own, and its conditions are recorded") {
  const Sample sample(
      test::pvs_source("time(a, b, c, side : real) : real = (side * sqrt(b * b - a * c) - b) / a"));
  CHECK(run(sample, "time", "0 1 1 1") == "undefined");
  CHECK(run(sample, "time", "1 0 1 1") == "undefined");
  const Theorem& theorem = sample.own("time");
  REQUIRE(theorem.hypotheses.size() == 1);
  CHECK(sample.certificate.definedness.of(theorem.source)->conditions.size() == 2);
}

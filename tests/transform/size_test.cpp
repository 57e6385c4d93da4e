#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "support/sample.hpp"

using namespace surd;
using test::coq_source;
using test::pvs_source;
using test::Sample;

namespace {

std::string sum_of_roots(int count) {
  std::string parameters = "c : real";
  std::string sum = "c";
  for (int i = 1; i <= count; ++i) {
    parameters += fmt::format(", a{0} : real, q{0} : nnreal", i);
    sum += fmt::format(" + a{0} * sqrt(q{0})", i);
  }
  return fmt::format("f({}) : bool = {} > 0", parameters, sum);
}

bool uses(const Sample& sample, Rule rule) {
  const std::vector<Lemma>& lemmas = sample.certificate.lemmas;
  return std::any_of(lemmas.begin(), lemmas.end(), [rule](const Lemma& lemma) { return lemma.rule == rule; });
}

std::uint64_t sign_tests(const std::string& declarations) {
  const Sample sample(pvs_source(declarations));
  sample.require_equivalent();
  return sample.cost("f").sign_tests;
}

Error refusal(const std::string& declarations, const Limits& limits = {}) {
  try {
    const Sample sample(pvs_source(declarations), {}, limits);
  } catch (const Error& error) {
    return error;
  }
  throw std::logic_error("not refused");
}

}  // namespace

TEST_CASE("k roots take at most 3^k signs, and text that grows with k") {
  std::uint64_t bound = 1;
  for (int k = 1; k <= 10; ++k) {
    Sample sample(pvs_source(sum_of_roots(k)));
    CHECK(sample.cost("f").sign_tests <= (bound *= 3));
    CHECK(sample.most(&Measures::roots) == static_cast<std::uint64_t>(k));
    CHECK(sample.most(&Measures::size) <= 100);
    if (k <= 5) sample.require_equivalent(20);
  }
}

TEST_CASE("roots nested six deep take at most 3^6 signs") {
  const Sample sample(
      pvs_source("f(a, b, c, d, e, g : nnreal, x : real) : bool =\n"
                 "  sqrt(a + sqrt(b + sqrt(c + sqrt(d + sqrt(e + sqrt(g)))))) > x"));
  CHECK(sample.cost("f").sign_tests <= 729);
  sample.require_equivalent(20);
}

TEST_CASE("eight branches of six roots join to six roots") {
  std::string body;
  for (int branch = 0; branch < 8; ++branch) {
    body +=
        branch == 7 ? " ELSE x" : fmt::format(" {} x < {} THEN x", branch == 0 ? "IF" : "ELSIF", branch - 3);
    for (int i = 0; i < 6; ++i) {
      body += fmt::format(" + {} * sqrt(q + {})", branch - i, 6 * branch + i);
    }
  }
  const Sample sample(pvs_source(fmt::format("f(x : real, q : nnreal) : real = {} ENDIF", body)));
  CHECK(sample.cost("f").roots == 6);
  sample.require_equivalent(20);
}

TEST_CASE("a chain of lets over one root keeps one root, and grows with its length") {
  const auto size = [](int length) {
    std::string body = "LET x0 = sqrt(q) IN ";
    for (int i = 1; i <= length; ++i) body += fmt::format("LET x{} = (x{} + a) * x0 IN ", i, i - 1);
    const Sample sample(pvs_source(fmt::format("f(a : real, q : nnreal) : bool = {} x{} > a", body, length)));
    CHECK(sample.most(&Measures::roots) == 1);
    sample.require_equivalent(5);
    return sample.cost("f").size;
  };
  CHECK(size(200) <= 11 * size(20));
}

TEST_CASE("repeated squaring of a constant does not write out its digits") {
  const auto squared = [](int times) {
    std::string body = "LET x0 = 3 + sqrt(2) IN ";
    for (int i = 1; i <= times; ++i) body += fmt::format("LET x{0} = x{1} * x{1} / 7 IN ", i, i - 1);
    return pvs_source(fmt::format("f(a : real) : bool = {} x{} > a", body, times));
  };
  Sample(squared(12)).require_equivalent(5);
  CHECK(Sample(squared(200)).cost("f").size < std::size_t{200} * 40);
}

TEST_CASE("cd2d's entry and exit times share their root and their divisor") {
  const bool pvs = GENERATE(true, false);
  const Sample sample(test::project_file(pvs ? "examples/cd2d.pvs" : "examples/cd2d.v"));
  CHECK(sample.cost(pvs ? "detect?" : "detect").degree == 6);
  CHECK(sample.cost("conflict_interval").roots == 1);
  CHECK(sample.own("conflict_interval").result_names.size() == 6);
  CHECK(sample.versions("dot").empty());
  sample.require_equivalent(300);
}

TEST_CASE("what is known removes signs") {
  CHECK(sign_tests("f(p, r : real, q : nnreal, d : nzreal) : bool = (p * sqrt(q) + r) / d > 0") == 4);
  SECTION("a subtype") {
    CHECK(sign_tests("f(p, r : real, q : nnreal, d : posreal) : bool = (p * sqrt(q) + r) / d > 0") == 3);
    CHECK(sign_tests("f(p : posreal, r : real, q : nnreal) : bool = p * sqrt(q) + r > 0") == 2);
    CHECK(sign_tests("f(p, r : posreal, q : nnreal) : bool = p * sqrt(q) + r > 0") == 0);
  }
  SECTION("a guard") {
    CHECK(sign_tests("f(p, r, d : real, q : nnreal) : bool = d > 0 AND (p * sqrt(q) + r) / d > 0") == 1 + 3);
    CHECK(sign_tests("f(x, y, z : real) : bool = IF x > y THEN z / (x - y) > 1 ELSE FALSE ENDIF") == 1 + 1);
  }
  SECTION("a square") {
    CHECK(sign_tests("f(x, y : real) : bool = x / (1 + sq(y)) > y") == 1);
  }
  SECTION("an equation, which needs no sign of a divisor") {
    CHECK(sign_tests("f(x, y : real, d : nzreal) : bool = x / d = y") == 1);
  }
}

TEST_CASE("what is known removes roots") {
  const std::string test = GENERATE("sqrt(q) * sqrt(q) > x", "sqrt(q) ^ 2 > x", "sq(sqrt(q)) > x",
                                    "sqrt(49) > x", "sqrt(9 / 4) > x", "sqrt(8) - 2 * sqrt(2) > x",
                                    "sqrt(x * x) > q", "(x * sqrt(q + 1)) / sqrt(q + 1) > q");
  INFO(test);
  const Sample sample(pvs_source("f(x : real, q : nnreal) : bool = " + test));
  CHECK(sample.most(&Measures::roots) == 0);
  sample.require_equivalent();
}

TEST_CASE("a common factor is cancelled") {
  const Sample sample(pvs_source("f(x, y : real, d, e : nzreal) : bool = x / (d * e) + y / d > 1"));
  CHECK(sample.cost("f").degree == 2);
  sample.require_equivalent();
}

TEST_CASE("one version serves all calls where that costs no root") {
  const std::string clamp = "clamp(x : real) : real = IF x > 1 THEN 1 ELSE x ENDIF\n";
  const Sample merged(
      pvs_source(clamp + "f(a, b : real, q : nnreal, d : nzreal) : bool =\n"
                         "  clamp(sqrt(q)) > a AND clamp(a + b * sqrt(q)) > b AND clamp(sqrt(q) / d) > b"));
  CHECK(merged.versions("clamp").size() == 1);
  merged.require_equivalent();
  const Sample apart(pvs_source(
      clamp + "f(a : real, p, q : nnreal) : bool = clamp(sqrt(q)) > a AND clamp(sqrt(p) + sqrt(q)) > a"));
  CHECK(apart.versions("clamp").size() == 2);
  apart.require_equivalent();
}

TEST_CASE("Coq's roots and quotients are guarded unless their signs are known") {
  const Sample open(coq_source("Definition f (x y : R) := if Rlt_dec (sqrt x / y) 1 then true else false."));
  CHECK(uses(open, Rule::GuardRoot));
  CHECK(uses(open, Rule::GuardQuotient));
  CHECK(open.own("f").hypotheses.empty());
  open.require_equivalent();
  const Sample safe(coq_source("Definition f (x y : R) := if Rle_dec y 0 then 0 else sqrt (x * x + y) / y."));
  CHECK(safe.certificate.guards.empty());
  safe.require_equivalent();
}

TEST_CASE("a constant radicand that is negative reaches the caller with its condition") {
  const Sample sample(
      pvs_source("bad : real = sqrt(-1)\nworse : real = bad\nf(x : real) : bool = x > 0 OR worse > x"));
  sample.require_equivalent();
}

TEST_CASE("what is past a limit is refused with its place and its cause") {
  const Error roots = refusal(sum_of_roots(17));
  CHECK(roots.fault() == Fault::Limit);
  CHECK_THAT(roots.render(), Catch::StartsWith("sample.pvs:4:") &&
                                 Catch::Contains("17 different square roots") &&
                                 Catch::Contains("--max-roots"));
  Limits raised;
  raised.roots = 17;
  CHECK(Sample(pvs_source(sum_of_roots(17)), {}, raised).most(&Measures::roots) == 17);

  std::string product = "1";
  for (int i = 1; i <= 11; ++i) product += fmt::format(" * (x + sqrt(q + {}))", i);
  CHECK_THAT(refusal("f(x : real, q : nnreal) : bool = " + product + " > 0").render(),
             Catch::Contains("--max-coefficients"));

  const std::string half = "g0(x : real) : real = x / 2\n";
  Limits few;
  few.versions = 1;
  CHECK_THAT(refusal(half + "f(q : nnreal) : bool = g0(sqrt(q)) > 1", few).render(),
             Catch::Contains("--max-versions"));
}

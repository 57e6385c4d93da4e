#include "certificate/rules.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <set>

#include "core/rewrite.hpp"
#include "read/read.hpp"

using namespace surd;

namespace {

/// `parts` are the hypotheses, the conclusion, then the witness, in PVS.
struct Case {
  bool accepted;
  Rule rule;
  const char* variables;
  const char* parts;
};

Lemma lemma_of(Terms& terms, const Case& one) {
  const std::string text =
      fmt::format("t: THEORY BEGIN IMPORTING surd_stack\n f({}): bool = LET parts = (0, {}) IN TRUE END t",
                  one.variables, one.parts);
  const Function* function = read_theory(terms, std::make_shared<SourceFile>("t.pvs", text)).find("f");
  Lemma lemma{one.rule, {}, {}, nullptr, {}};
  for (Term parameter : function->parameters)
    lemma.variables.push_back(terms.placeholder(lemma.variables.size(), parameter->type));
  Term all = Substitution(terms, function->parameters, lemma.variables)(bare(function->body)->args[0]);
  for (Term part : std::span(all->args).subspan(1))
    (part->type->is_bool() ? lemma.hypotheses : lemma.witness).push_back(part);
  lemma.conclusion = lemma.hypotheses.back();
  lemma.hypotheses.pop_back();
  return lemma;
}

constexpr const char* kX = "x: real";
constexpr const char* kXy = "x, y: real";
constexpr const char* kXyz = "x, y, z: real";
constexpr const char* kBranch = "c: bool, x, y, z: real";
constexpr const char* kTwo = "s, q, x, p: real";
constexpr const char* kThree = "s, q, x, p, r, d: real";
constexpr const char* kStacked = "a, b, q, x, s: real";

constexpr std::initializer_list<Case> kCases{
    {true, Rule::Substitute, kXyz, "x = y, sqrt(x) < z, sqrt(y) < z"},
    {true, Rule::Substitute, kXy, "x = y, x * x = y * x"},
    {false, Rule::Substitute, kXyz, "x = y, sqrt(x) < z, sqrt(z) < y"},
    {false, Rule::Substitute, kXy, "x /= y, x = y"},
    {false, Rule::Substitute, kXy, "x /= x"},
    {true, Rule::Cases, kBranch,
     "c = TRUE IMPLIES x = z, c = FALSE IMPLIES y = z, IF c THEN x ELSE y ENDIF = z"},
    {false, Rule::Cases, kBranch,
     "c = TRUE IMPLIES x = z, c = FALSE IMPLIES y = z, IF c THEN y ELSE x ENDIF = z"},
    {false, Rule::Cases, kBranch, "c = TRUE IMPLIES x = z, IF c THEN x ELSE y ENDIF = z"},
    {true, Rule::Cases, "a, b: bool", "(a AND b) = TRUE, b = TRUE"},
    {false, Rule::Cases, "a, b: bool", "(a OR b) = TRUE, b = TRUE"},
    {true, Rule::Identity, kXy, "(x + y) * (x - y) = x * x - y * y"},
    {false, Rule::Identity, kXy, "(x + y) * (x + y) = x * x + y * y"},
    {true, Rule::Identity, kXyz, "x * z = y * z, z /= 0, x = y, 1"},
    {false, Rule::Identity, kXyz, "x * z = y * z, z >= 0, x = y, 1"},
    {false, Rule::Identity, kXyz, "x * z = y * z, x = y, 1"},
    {false, Rule::Identity, kXy, "x < y, x = y, 1"},
    {false, Rule::Identity, kX, "x / x = 1"},
    {true, Rule::Power, kX, "x ^ 3 = x * x * x"},
    {false, Rule::Power, kX, "x ^ 3 = x * x"},
    {false, Rule::Power, kX, "x ^ 0 = 0"},
    {true, Rule::Order, kXy, "(x - y < 0) = (x < y)"},
    {true, Rule::Order, kXy, "(x < y) = FALSE, x - y >= 0"},
    {false, Rule::Order, kXy, "(x < y) = FALSE, x - y > 0"},
    {false, Rule::Order, kXy, "(y - x < 0) = (x < y)"},
    {false, Rule::Order, kXy, "(x - y < 1) = (x < y)"},
    {true, Rule::Sign, kXyz, "x = y * z, z < 0, (x > 0) = (y < 0)"},
    {false, Rule::Sign, kXyz, "x = y * z, z < 0, (x > 0) = (y > 0)"},
    {false, Rule::Sign, kXyz, "x = y * z, z <= 0, (x > 0) = (y < 0)"},
    {true, Rule::Sign, kX, "x > 0, surd_sign(x) = 1"},
    {false, Rule::Sign, kX, "x > 0, surd_sign(x) = 2"},
    {false, Rule::Sign, kX, "x > 0, x = 1"},
    {false, Rule::Sign, kXy, "x > 0, y > 0, x - y > 0"},
    {true, Rule::Stack, kStacked,
     "x = a + b * s, s >= 0, s * s = q, surd_sign(x) = surd_stack_sign((: surd_num(q) :), "
     "surd_ext(surd_num(a), surd_num(b)))"},
    {false, Rule::Stack, kStacked,
     "x = a + b * s, s * s = q, surd_sign(x) = surd_stack_sign((: surd_num(q) :), surd_ext(surd_num(a), "
     "surd_num(b)))"},
    {false, Rule::Stack, kStacked,
     "x = b + a * s, s >= 0, s * s = q, surd_sign(x) = surd_stack_sign((: surd_num(q) :), "
     "surd_ext(surd_num(a), surd_num(b)))"},
    {true, Rule::Quotient, kXy, "y /= 0, x = x / y * y"},
    {false, Rule::Quotient, kXy, "x /= 0, x = x / y * y"},
    {true, Rule::RootSquare, kX, "x >= 0, sqrt(x) * sqrt(x) = x"},
    {false, Rule::RootSquare, kX, "sqrt(x) * sqrt(x) = x"},
    {true, Rule::RootSign, kX, "sqrt(x) >= 0"},
    {false, Rule::RootSign, kX, "sqrt(x) > 0"},
    {true, Rule::EqualRoots, kXy, "x >= 0, y >= 0, x * x = y * y, x = y"},
    {false, Rule::EqualRoots, kXy, "x >= 0, x * x = y * y, x = y"},
    {true, Rule::Magnitude, kX, "surd_sign(x) * x = sqrt(x * x)"},
    {false, Rule::Magnitude, kX, "x = sqrt(x * x)"},
    {true, Rule::GuardRoot, kX, "sqrt(x) = sqrt(IF x >= 0 THEN x ELSE 0 ENDIF)"},
    {false, Rule::GuardRoot, kX, "sqrt(x) = sqrt(IF x >= 0 THEN x ELSE -x ENDIF)"},
    {true, Rule::GuardQuotient, kXy,
     "x / y = x * IF y = 0 THEN 0 ELSE 1 ENDIF / IF y = 0 THEN 1 ELSE y ENDIF"},
    {false, Rule::GuardQuotient, kXy, "x / y = x / IF y = 0 THEN 1 ELSE y ENDIF"},
    {true, Rule::SignQuotient, kXyz, "y /= 0, z = x * y, surd_sign(x) = surd_sign(z) * surd_sign(y)"},
    {false, Rule::SignQuotient, kXyz, "y /= 0, z = x * y, surd_sign(x) = surd_sign(z)"},
    {true, Rule::TwoSigns, kTwo, "s >= 0, s * s = q, x = p * s, surd_sign(x) = surd_sign(p) * surd_sign(q)"},
    {false, Rule::TwoSigns, kTwo, "s >= 0, s * s = q, x = p * s, surd_sign(x) = surd_sign(p)"},
    {true, Rule::ThreeSigns, kThree,
     "s >= 0, s * s = q, x = r + p * s, d = p * p * q - r * r, surd_sign(x) = surd_pick(surd_sign(p), "
     "surd_sign(r), surd_sign(d))"},
    {false, Rule::ThreeSigns, kThree,
     "s >= 0, s * s = q, x = r + p * s, d = p * p * q - r * r, surd_sign(x) = surd_pick(surd_sign(r), "
     "surd_sign(p), surd_sign(d))"},
};

}  // namespace

TEST_CASE("each rule accepts its instances and refuses near misses") {
  Terms terms;
  std::set<std::pair<Rule, bool>> tried;
  for (const Case& one : kCases) {
    INFO(rule_name(one.rule) << ": " << one.parts);
    CHECK(accepted(terms, lemma_of(terms, one)) == one.accepted);
    tried.emplace(one.rule, one.accepted);
  }
  for (const RuleEntry& entry : rule_table()) {
    if (!has_lemma(entry.rule) || entry.rule == Rule::Tuple) continue;
    CHECK(tried.count({entry.rule, true}) + tried.count({entry.rule, false}) == 2);
  }
}

TEST_CASE("the tuple rule needs each part, in its place") {
  Terms terms;
  Lemma lemma = lemma_of(terms, {true, Rule::Tuple, "x, y: real, t: [real, real]", "x = t`1, y = t`2, TRUE"});
  const TermList& v = lemma.variables;
  lemma.conclusion = terms.make(Op::Equal, {terms.make(Op::Tuple, {v[1], v[0]}), v[2]});
  CHECK_FALSE(accepted(terms, lemma));
  lemma.conclusion = terms.make(Op::Equal, {terms.make(Op::Tuple, {v[0], v[1]}), v[2]});
  CHECK(accepted(terms, lemma));
  lemma.hypotheses.pop_back();
  CHECK_FALSE(accepted(terms, lemma));
}

TEST_CASE("an identity that would fill the memory reaches a limit") {
  Terms terms;
  Term all = terms.integer(0);
  for (std::size_t i = 0; i < 40'000; ++i)
    all = terms.make(Op::Add, {all, terms.placeholder(i, terms.real())});
  CHECK_THROWS_AS(accepted(terms, {Rule::Identity, {}, {}, terms.make(Op::Equal, {all, all}), {}}), Error);
}

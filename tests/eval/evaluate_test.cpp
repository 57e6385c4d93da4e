#include "eval/evaluate.hpp"

#include <bit>
#include <catch2/catch.hpp>
#include <cmath>
#include <random>

#include "eval/parse.hpp"
#include "eval/print.hpp"
#include "eval_support.hpp"

using namespace surd;
using namespace surd::eval_test;

namespace {

/// Compares every operation with the hardware's, on numbers of any exponent.
template <class Native, class Bits>
void check_against_hardware(Fixture& f) {
  std::mt19937_64 random(3);
  const auto draw = [&random] {
    while (true) {
      // Clearing the top of the exponent brings subnormals.
      const auto bits = static_cast<Bits>(random());
      const auto value = std::bit_cast<Native>(random() % 4 == 0 ? bits >> 10U : bits);
      if (std::isfinite(value)) return value;
    }
  };
  const Term all =
      f.make(Op::Tuple, f.make(Op::Add, f.x, f.y), f.make(Op::Sub, f.x, f.y), f.make(Op::Mul, f.x, f.y),
             f.make(Op::Div, f.x, f.y), f.make(Op::Sqrt, f.x), f.terms.power(f.x, 3));
  for (int i = 0; i < 3000; ++i) {
    const Native a = draw();
    const Native b = i % 2 == 0 ? draw() : static_cast<Native>(1 + random() % 1000) / 37;
    const Assignment point{{f.x, Value::of_number(mpq_class(a))}, {f.y, Value::of_number(mpq_class(b))}};
    const RoundedValue result = evaluate_rounded(all, point, std::numeric_limits<Native>::digits);
    const std::vector<Native> expected{a + b, a - b, a * b, a / b, std::sqrt(a), a * a * a};
    for (std::size_t j = 0; j < expected.size(); ++j) {
      const double got = result.parts()[j].number().to_double();
      CAPTURE(a, b, j, got);
      REQUIRE((std::isnan(expected[j])
                   ? std::isnan(got)
                   : got == expected[j] && std::signbit(got) == std::signbit(expected[j])));
    }
  }
}

}  // namespace

TEST_CASE_METHOD(Fixture, "each comparison below, at and above a tie") {
  const auto row = [&](Op op) {
    Term two = terms.power(make(Op::Sqrt, n(2)), 2);
    return pvs(make(Op::Tuple, make(op, two, n(3)), make(op, two, n(2)), make(op, two, n(1))));
  };
  CHECK(row(Op::Less) == "(true, false, false)");
  CHECK(row(Op::LessEq) == "(true, true, false)");
  CHECK(row(Op::Greater) == "(false, false, true)");
  CHECK(row(Op::GreaterEq) == "(false, true, true)");
  CHECK(row(Op::Equal) == "(false, true, false)");
  CHECK(row(Op::NotEqual) == "(true, false, true)");
}

TEST_CASE_METHOD(Fixture, "tuples, Booleans, signs and picks") {
  Term yes = terms.truth(true);
  Term pair = make(Op::Tuple, make(Op::Sqrt, n(4)), yes);
  CHECK(pvs(make(Op::Equal, pair, make(Op::Tuple, n(2), yes))) == "true");
  CHECK(pvs(make(Op::NotEqual, pair, make(Op::Tuple, n(2), make(Op::Not, yes)))) == "true");
  CHECK(pvs(terms.project(at(0, pair), 0)) == "2");
  Term flag = terms.variable("flag", terms.boolean());
  CHECK(pvs(terms.let({x, flag}, pair, make(Op::Tuple, flag, make(Op::Neg, x)))) == "(true, -2)");
  CHECK(pvs(make(Op::Tuple, make(Op::IsInteger, n(-3)), make(Op::IsInteger, make(Op::Sqrt, n(3))))) ==
        "(true, false)");
  CHECK(pvs(terms.power(n(0), 0)) == "1");
  CHECK(pvs(make(Op::Tuple, make(Op::Sign, n(-7)), make(Op::Sign, n(0)), make(Op::Sign, n(7)))) ==
        "(-1, 0, 1)");
  const auto pick = [&](long p, long r, long d) { return make(Op::Pick, n(p), n(r), n(d)); };
  CHECK(pvs(make(Op::Tuple, pick(1, -1, 5), pick(1, -1, -5), pick(1, -1, 0), pick(-1, -1, 0))) ==
        "(1, -1, 0, -1)");
}

TEST_CASE_METHOD(Fixture, "Coq is total where PVS is undefined") {
  Term hidden_zero = make(Op::Sub, terms.power(make(Op::Sqrt, n(2)), 2), n(2));
  for (Term term : {bad(), make(Op::Sqrt, n(-1)), make(Op::Div, n(1), hidden_zero)}) {
    CHECK(coq(make(Op::Add, term, n(5))) == "5");
    CHECK(pvs(make(Op::Mul, term, n(0))) == "undefined");
  }
  CHECK(pvs(make(Op::Sqrt, hidden_zero)) == "0");
  const Outcome outcome = evaluate(at(0, make(Op::Add, at(3, n(1)), at(7, bad()))), {}, Language::Pvs);
  CHECK(outcome.where.text() == "file:1:8");
  CHECK(outcome.reason == "a divisor is zero");
}

TEST_CASE_METHOD(Fixture, "lets and arguments are strict, and connectives are lazy") {
  Term test = make(Op::Less, bad(), n(0));
  Term yes = terms.truth(true);
  Term no = terms.truth(false);
  CHECK(pvs(terms.let({x}, bad(), n(1))) == "undefined");
  CHECK(pvs(terms.call(define({x}, n(1)), {bad()})) == "undefined");
  CHECK(pvs(make(Op::If, yes, n(1), bad())) == "1");
  CHECK(pvs(make(Op::If, no, bad(), n(2))) == "2");
  CHECK(pvs(make(Op::Tuple, make(Op::And, no, test), make(Op::Or, yes, test), make(Op::Implies, no, test))) ==
        "(false, true, true)");
  for (Term term : {make(Op::And, yes, test), make(Op::Or, no, test), make(Op::Implies, yes, test),
                    make(Op::And, test, no)}) {
    CHECK(pvs(term) == "undefined");
  }
}

TEST_CASE_METHOD(Fixture, "preconditions count in PVS, at the entry and at calls") {
  const Function* f = define({x}, x, {make(Op::Greater, x, n(0))});
  CHECK(to_string(evaluate(*f, parse_line(*f, "1/2"), Language::Pvs)) == "1/2 = 0.5");
  CHECK(evaluate(*f, parse_line(*f, "0"), Language::Pvs).reason == "an argument of f is outside its type");
  CHECK(pvs(terms.call(f, {n(-1)})) == "undefined");
  CHECK(coq(terms.call(f, {n(-1)})) == "-1");
  CHECK_THROWS_AS(evaluate(*f, {}, Language::Pvs), std::invalid_argument);
  CHECK_THROWS_AS(evaluate(*f, {Value::of_truth(true)}, Language::Pvs), std::invalid_argument);
  CHECK_THROWS_AS(pvs(x), std::invalid_argument);
}

TEST_CASE_METHOD(Fixture, "a remembered value does not leak into another call or binding") {
  Term next = make(Op::Add, x, n(1));
  const Function* f = define({x}, next);
  CHECK(pvs(terms.call(f, {terms.call(f, {n(1)})})) == "3");
  CHECK(pvs(terms.let({x}, n(1), make(Op::Tuple, next, terms.let({x}, next, next), next))) == "(2, 3, 2)");
}

TEST_CASE_METHOD(Fixture, "sharing in dags and in calls is kept") {
  Term dag = make(Op::Sqrt, n(2));
  const Function* f = define({x}, make(Op::Sqrt, x));
  for (int i = 0; i < 200; ++i) {
    dag = make(Op::Add, dag, dag);
    f = define({x}, make(Op::Add, terms.call(f, {at(0, x)}), terms.call(f, {at(1, x)})));
  }
  CHECK(pvs(make(Op::Equal, dag, terms.call(f, {n(2)}))) == "true");
}

TEST_CASE_METHOD(Fixture, "the tallest term that a reader accepts") {
  Term tall = make(Op::Sqrt, n(2));
  while (tall->height < Limits().height) tall = make(Op::Add, tall, n(1));
  CHECK(pvs(make(Op::Equal, make(Op::Sub, tall, make(Op::Sqrt, n(2))), n(Limits().height - 2))) == "true");
}

TEST_CASE_METHOD(Fixture, "a stack is the sign of its value") {
  const auto pair = [&](Term a, Term b) { return make(Op::Tuple, a, b); };
  // sqrt(3 + 2 sqrt(2)) is 1 + sqrt(2).
  for (const long c : {-2, -1, 0}) {
    CHECK(pvs(make(Op::Stack, pair(pair(n(c), n(-1)), n(1)), pair(n(3), n(2)), n(2))) ==
          std::to_string(c + 1));
  }
  CHECK(pvs(make(Op::Stack, pair(n(1), n(5)), n(-4))) == "undefined");
  CHECK(coq(make(Op::Stack, pair(n(-1), n(5)), n(-4))) == "-1");
  CHECK(pvs(make(Op::Stack, n(3), n(-4))) == "1");

  // The product of 1 + sqrt(q) over eight primes, with all of its 256 coefficients, times
  // sqrt(last) - 2 sqrt(23).
  const std::vector<long> primes{2, 3, 5, 7, 11, 13, 17, 19};
  Term eight = n(1);
  Term twice = n(-2);
  for (std::size_t i = 0; i < primes.size(); ++i) {
    eight = pair(eight, eight);
    twice = pair(twice, twice);
  }
  const auto stack = [&](long last) {
    TermList args{pair(pair(n(0), twice), pair(eight, n(0))), n(last), n(23)};
    for (const long prime : primes) args.push_back(n(prime));
    return pvs(terms.make(Op::Stack, args));
  };
  CHECK(stack(91) == "-1");
  CHECK(stack(92) == "0");
  CHECK(stack(93) == "1");
}

TEST_CASE_METHOD(Fixture, "absurd computations stop at a limit, with a place") {
  Term power = at(4, terms.power(terms.power(terms.power(n(7), 1000), 1000), 1000));
  CHECK_THAT(failure_of([&] { pvs(power); }), Catch::StartsWith("limit: file:1:5"));
  const Function* f = define({x}, make(Op::Add, x, terms.power(terms.power(n(7), 100), 1000)));
  for (int i = 0; i < 100; ++i) f = define({x}, terms.call(f, {terms.call(f, {make(Op::Neg, x)})}));
  f = define({}, terms.call(f, {n(0)}));
  CHECK_THAT(failure_of([&] { evaluate(*f, {}, Language::Coq); }), Catch::StartsWith("limit:"));
}

TEST_CASE_METHOD(Fixture, "53 and 24 bits are the hardware's double and float") {
  check_against_hardware<double, std::uint64_t>(*this);
  check_against_hardware<float, std::uint32_t>(*this);
}

TEST_CASE_METHOD(Fixture, "rounded literals, inputs, infinities and NaN") {
  CHECK(rounded(make(Op::Div, n(1), n(10))) == "0.10000000000000001");
  CHECK(rounded(make(Op::Div, n(1), n(3)), 2) == "0.38");
  Term huge = terms.integer(mpz_class(1) << 1100U);
  CHECK(rounded(make(Op::Div, at(0, huge), terms.integer(mpz_class(1) << 1101U))) == "0.5");
  Term nan = make(Op::Sqrt, n(-1));
  CHECK(rounded(make(Op::Tuple, huge, make(Op::Neg, bad()), nan, make(Op::Neg, n(0)))) ==
        "(inf, -inf, nan, -0)");
  CHECK(rounded(make(Op::Tuple, make(Op::Equal, nan, nan), make(Op::NotEqual, nan, nan),
                     make(Op::LessEq, nan, n(0)), make(Op::GreaterEq, nan, n(0)))) ==
        "(false, true, false, false)");
  const auto input = [&](const Value& value) { return evaluate_rounded(x, {{x, value}}, 53).number(); };
  CHECK(input(Value::of_number(Real(2).sqrt())).to_double() == std::sqrt(2.0));
  CHECK(input(parse_value("2.5e-324", terms.real())).to_double() == 5e-324);
  CHECK(input(parse_value("2.4e-324", terms.real())).to_rational() == 0);
  CHECK_THROWS_AS(rounded(n(1), 1), Error);
}

TEST_CASE_METHOD(Fixture, "traces show the first test that rounding flips") {
  const Function* positive = define({y}, make(Op::Greater, y, n(0)));
  Term guard = at(2, terms.call(positive, {x}));
  Term tie = at(9, make(Op::Equal, terms.power(make(Op::Sqrt, x), 2), x));
  const Function* f = define({x}, at(0, make(Op::And, guard, tie)), {guard});
  for (const std::string input : {"4", "2"}) {
    Trace exact;
    Trace inexact;
    CHECK(to_string(evaluate(*f, parse_line(*f, input), Language::Pvs, &exact)) == "true");
    CHECK(evaluate_rounded(*f, parse_line(*f, input), 53, &inexact).truth() == (input == "4"));
    REQUIRE(exact.size() == 2);
    CHECK(exact[0].where.offset == 2);
    CHECK(exact[1].where.offset == 9);
    CHECK(first_difference(exact, inexact) == (input == "4" ? std::nullopt : std::optional<std::size_t>(1)));
  }
}

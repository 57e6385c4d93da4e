#include "eval/parse.hpp"

#include <catch2/catch.hpp>

#include "eval_support.hpp"

using namespace surd;
using namespace surd::eval_test;

TEST_CASE_METHOD(Fixture, "arguments are read exactly") {
  const auto real = [&](const char* text) { return exact_text(parse_value(text, terms.real())); };
  CHECK(real("010") == "10");
  CHECK(real("-2/6") == "-1/3");
  CHECK(real("0.1") == "1/10");
  CHECK(real("1e-3") == "1/1000");
  CHECK(real("+.5E+1") == "5");
  CHECK(real("( - 1.5 / 2 )") == "-3/4");

  Type pair = terms.tuple_type({terms.real(), terms.real()});
  Type nest = terms.tuple_type({terms.tuple_type({pair, terms.real()}), terms.boolean()});
  for (const char* text : {"(1,2,3,true)", "((1,2),3,TRUE)", "((1,2,3),true)", "(((1, 2), 3), true)"}) {
    CHECK(exact_text(parse_value(text, nest)) == "(((1, 2), 3), true)");
  }
  const Function* f = define({x, terms.variable("p", pair), y}, x);
  for (const char* line : {"1 (2,3) -4", "1,(2,3),-4", "\t1 , ( 2 , 3 )  -4\r"}) {
    CHECK(exact_text(Value::of_parts(parse_line(*f, line))) == "(1, (2, 3), -4)");
  }
  CHECK(parse_arguments(*f, {"1", "(2, 3)", "-4"}) == parse_line(*f, "1 (2,3) -4"));
  CHECK(parse_line(*define({}, n(1)), " ").empty());
}

TEST_CASE_METHOD(Fixture, "bad arguments get a located message") {
  const Function* f = define({x, terms.variable("p", terms.tuple_type({terms.real(), terms.boolean()}))}, x);
  const auto failure = [&](const std::string& line) {
    return failure_of([&] { parse_line(*f, line, {std::make_shared<SourceFile>("in", "\n" + line), 1}); });
  };
  CHECK(failure("1") == "in:2:2 f takes 2 arguments, not 1");
  CHECK(failure("1 (1,true) 2") == "in:2:12 f takes 2 arguments, not 3");
  CHECK(failure("1 2") == "in:2:3 argument 2 of f (p): expected a tuple (real, bool), found a number");
  CHECK(failure("1 (1,2)") == "in:2:6 argument 2 of f (p): expected true or false, found a number");
  CHECK(failure("1 (1,2,true)") ==
        "in:2:3 argument 2 of f (p): expected a tuple (real, bool), found one of 3 parts");
  CHECK(failure("1/0") == "in:2:3 the denominator is zero");
  CHECK(failure("1 (1,true") == "in:2:10 expected ',' or ')', found the end");
  CHECK(failure("0x10") == "in:2:2 expected a blank or a comma, found 'x10'");
  CHECK(failure("1e") == "in:2:3 expected the digits of an exponent, found the end");
  for (const char* line : {"nan", "-", ".", "1,,2", ",1", "1,", "()", "\xff"}) {
    CHECK_THAT(failure(line), Catch::Contains("expected a number, true, false or a tuple"));
  }
  CHECK_THAT(failure("1e99999999999999999999"), Catch::StartsWith("limit: in:2:1"));
  CHECK_THAT(failure(std::string(100'000, '(')), Catch::StartsWith("limit:"));
  CHECK(failure_of([&] {
          parse_arguments(*f, {"1 2", "(1,true)"});
        }) == " argument 1 of f (x): expected nothing more, found '2'");
}

TEST_CASE_METHOD(Fixture, "a value of an enumeration is given by its name or its number") {
  Type colour = terms.enumeration("t.colour", {"red", "green", "blue"});
  Type pair = terms.tuple_type({terms.real(), colour});
  CHECK(exact_text(parse_value("0", colour)) == "0");
  CHECK(exact_text(parse_value("(7, 2)", pair)) == "(7, 2)");
  CHECK(exact_text(parse_value("green", colour)) == "1");
  CHECK(exact_text(parse_value("(7, blue)", pair)) == "(7, 2)");
  const std::string message = " expected a name, or a whole number from 0 for red to 2 for blue";
  for (const std::string text : {"3", "-1", "1/2", "true", "pink"}) {
    CHECK(failure_of([&] { parse_value(text, colour); }) == message);
    CHECK(failure_of([&] { parse_value("(7, " + text + ")", pair); }) == message);
  }
}

#include <catch2/catch.hpp>

#include "core/rewrite.hpp"
#include "core/theory.hpp"

using namespace surd;

TEST_CASE("equal terms are one node, and variables of one name are not") {
  Terms terms;
  Term x = terms.variable("x", terms.real());
  CHECK(terms.make(Op::Add, {x, terms.integer(2)}) == terms.make(Op::Add, {x, terms.integer(2)}));
  CHECK(terms.variable("x", terms.real()) != x);
  CHECK(terms.placeholder(0, terms.real()) == terms.placeholder(0, terms.real()));
  CHECK(integer_value(terms.integer(-3)) == -3);
}

TEST_CASE("ill-typed terms cannot be built") {
  Terms terms;
  CHECK_THROWS_AS(terms.make(Op::Add, {terms.truth(true), terms.integer(1)}), std::invalid_argument);
  CHECK_THROWS_AS(terms.project(terms.integer(1), 0), std::invalid_argument);
  CHECK_THROWS_AS(terms.make(Op::Variable, {}), std::invalid_argument);
}

TEST_CASE("a root is seen through a call") {
  Terms terms;
  Function function;
  function.parameters = {terms.variable("x", terms.real())};
  function.body = terms.make(Op::Sqrt, function.parameters);
  Term call = terms.call(terms.define(function), {terms.integer(2)});
  CHECK(call->has_root);
  CHECK_FALSE(call->has_division);
  CHECK(unfold(terms, call) == terms.make(Op::Sqrt, {terms.integer(2)}));
}

TEST_CASE("expanding lets keeps sharing") {
  Terms terms;
  TermList names;
  for (int i = 0; i <= 200; ++i) names.push_back(terms.variable("x", terms.real()));
  Term body = names[200];
  for (int i = 200; i > 0; --i)
    body = terms.let({names[i]}, terms.make(Op::Mul, {names[i - 1], names[i - 1]}), body);
  TermSet seen;
  walk(Substitution(terms)(body), seen, [](Term) {});
  CHECK(seen.size() == 201);
}

TEST_CASE("an error shows its line and counts columns in characters") {
  const auto file = std::make_shared<SourceFile>("a.v", "one\r\n\xC3\xA9 + y\n");
  CHECK(Error(Fault::Input, {file, 10}, "no y").render() ==
        "a.v:2:5: error: no y\n  \xC3\xA9 + y\n      ^\n");
}

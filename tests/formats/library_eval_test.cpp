#include <catch2/catch.hpp>

#include "surd/surd.hpp"

TEST_CASE("the library evaluates a recursive definition, as surd eval does") {
  const surd::api::File source{"t.pvs", R"(t : THEORY BEGIN
  halved(n : nat, x : real) : RECURSIVE real = IF n = 0 THEN x ELSE halved(n - 1, x) / 2 ENDIF MEASURE n
END t)"};
  CHECK(surd::api::evaluate(source, "halved", {"3", "1"}) == "1/8 = 0.125");
}

#include <filesystem>

#include "core/imp/system.hpp"
#include "flow_support.hpp"
#include "read/imp/reader.hpp"

namespace surd::flow_test {
namespace {

/// No statement but the last, which puts the outputs together, has a root or a quotient, and the runs agree.
std::string eliminated(const std::string& source, const std::vector<Words>& inputs) {
  const Bench bench(source);
  std::string target = bench.checked_target("elim", "z3,cvc5");
  imp::Pool pool;
  const imp::Program program = imp::read_program(pool, load_source(bench.path("p_opt.imp")));
  imp::for_each_statement(program.body, [&](const imp::Statement& statement) {
    if (statement.kind == imp::Statement::Kind::Assign && &statement == &program.body.back()) return;
    for (const imp::Expr expr : imp::expressions_of(statement))
      CHECK((!expr->inexact || expr == statement.invariant));
  });
  for (const Words& input : inputs) {
    const Run before = bench.run("eval", "p.imp", input);
    CHECK_THAT(before.out, Contains(" = "));
    CHECK(bench.run("eval", "p_opt.imp", input).out == before.out);
  }
  return target;
}

}  // namespace

TEST_CASE("example 4.18 of the thesis gets a right guard") {
  const std::string target = eliminated(
      example("doubling"), {{"x=-1", "a=2"}, {"x=-7/5", "a=2"}, {"x=1/8", "a=1"}, {"x=3", "a=-1"}});
  CHECK_THAT(target, Contains("x_1, x_2 := x, 0;") && Contains("x_1, x_2 := 2 * x_1, 2 * x_2 + 1;"));
  const Bench bench("real x, a; assume a >= 0; while (x < 0) x := 2 * x + sqrt(a);");
  const std::string plain = bench.checked_target("elim");
  CHECK_THAT(plain, !Contains("max"));
  // The thesis's own guard ignores the signs.
  const std::size_t guard = plain.find("while");
  bench.write("p_opt.imp", plain.substr(0, guard) + "while (x_1 * x_1 - x_2 * x_2 * a < 0) " +
                               plain.substr(plain.find('{', guard)));
  CHECK(bench.check().status == kRefuted);
}

TEST_CASE("quotients leave the tests of example 4.19 and of Newton's iteration") {
  CHECK_THAT(
      eliminated(example("quotients"),
                 {{"1", "2", "3", "4", "0.1"}, {"9", "2", "-3", "4", "-1"}, {"9", "0", "2", "1", "1"}}),
      Contains("while ((x_n - x_d) * x_d > 0) { x_d := x_n + x_d; }"));
  CHECK_THAT(eliminated(example("newton"), {{"a=2", "eps=1e-9"}, {"a=1/9", "eps=0.01"}}),
             Contains("x := x_n / x_d;"));
  CHECK_THAT(
      eliminated(
          "real s; s := 0; for i = 1 to n invariant s >= 0 do { s := s + 1 / i; if (s > 2) c := c + 1; }",
          {{"n=9"}}),
      Contains("invariant s_n / s_d >= 0"));
}

TEST_CASE("a root whose radicand changes gets a hole for it") {
  eliminated(
      "real d, last; last := 0; for i = 1 to n do { d := sqrt(i * k); if (d > last + 0.5) c := c + 1; last "
      ":= d; }",
      {{"n=6", "k=2"}});
  eliminated("real r, x, a; r := sqrt(a); a := 0; while (x < 9) x := x + r + 1;", {{"a=3", "x=0"}});
  eliminated("real x, a; x := 1; for i = 1 to n do x := 1 / (x + sqrt(a)); if (x < 0.5) c := 1;",
             {{"n=3", "a=2"}, {"n=0", "a=-2"}});
  eliminated("real x, a; if (a > 1) x := sqrt(x); x := sqrt(x / a); while (x < 3) x := x + 1;",
             {{"a=2", "x=5"}, {"a=-1", "x=-2"}});
}

TEST_CASE("without a fixpoint template, elim names the variable and the reason, and writes nothing") {
  for (const auto& [source, message] : std::vector<std::pair<std::string, std::string>>{
           {"real x; while (x > 2) x := sqrt(x);",
            "p.imp:1:23: error: no fixpoint template is found for x, which reaches a test: each round puts "
            "its roots under one more root"},
           {"real s; for i = 1 to n do s := s + sqrt(i); if (s > 9) c := 1;",
            "for s, which reaches a test: each round adds a root"},
           {"real a[]; a[1] := 1 / n; if (a[k] > 0) c := 1;", "the array a"}}) {
    const Bench bench(source);
    check_refusal(bench.optimize("elim"), kUndecided, message);
    CHECK_FALSE(std::filesystem::exists(bench.path("p_opt.imp")));
  }
  CHECK_THAT(target_of("real x; for i = 1 to n do x := sqrt(x);", "elim"), Contains("x := sqrt(x);"));
}

}  // namespace surd::flow_test

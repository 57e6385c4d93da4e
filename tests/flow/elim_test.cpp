#include <filesystem>

#include "core/imp/system.hpp"
#include "flow_support.hpp"
#include "read/imp/reader.hpp"

namespace surd::flow_test {
namespace {

/// Only annotations and the last statement, which puts the outputs together, have a root or a quotient, and
/// the runs agree.
std::string eliminated(const std::string& source, const std::vector<Words>& inputs,
                       const std::string& passes = "elim") {
  INFO(source);
  const Bench bench(source);
  std::string target = bench.checked_target(passes, "z3,cvc5");
  imp::Pool pool;
  const imp::Program program = imp::read_program(pool, load_source(bench.path("p_opt.imp")));
  imp::for_each_statement(program.body, [&](const imp::Statement& statement) {
    if (statement.kind == imp::Statement::Kind::Assign && &statement == &program.body.back()) return;
    if (statement.kind == imp::Statement::Kind::Assert || statement.kind == imp::Statement::Kind::Assume)
      return;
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

TEST_CASE("elim composes with a pass that folds a quotient under max") {
  const Bench bench(
      "real a[], v, p, q; a[1] := p / q; if (a[0] - max(v, 1 / 0.5) - max(3, 1 / q) - max(p, 1 / a[3]) > q) "
      "c := 1;");
  for (const char* passes : {"elim", "ccp,elim"}) bench.checked_target(passes, "z3,cvc5");
}

TEST_CASE("a root in a branch of an if is not taken on the other branch") {
  eliminated("real x, u; x := if u >= 0 then sqrt(u) else 0; if (x > 1) c := 1;", {{"u=2"}, {"u=-2"}});
  eliminated("real a[], u; a[n] := if n > 0 then sqrt(u) else 1; if (a[1] > 1) c := 1;",
             {{"n=1", "u=2"}, {"n=0", "u=-2"}});
}

TEST_CASE("an array of quotients becomes arrays of numerators and divisors") {
  const Words system{"n=3", "d=[2,2,2]", "b=[1,1,1]", "d[9]=1/7"};
  const std::string target = eliminated(example("pivots"), {system, {"n=2", "d=[-1/2,3]", "b=[5]"}, {"n=0"}});
  CHECK_THAT(target, Contains("d_n[], d_d[] := d[], 1;") && Contains("d[] := d_n[] / d_d[];"));
  for (const char* passes : {"ccp,dce,licm,cfg,elim", "elim,ccp,dce,licm,cfg"}) {
    eliminated(example("pivots"), {system}, passes);
    CHECK_THAT(Bench(example("pivots")).optimize(passes).out, Contains("One witness covers all passes"));
  }
  eliminated(
      "real m[][]; for i = 1 to n do for j = 1 to n do m[i][j] := m[i][j] / (i + j); if (m[1][n] > m[n][0]) "
      "c := 1;",
      {{"n=2", "m=[[1,2],[3,4]]", "m[2][0]=1/2"}, {"n=2", "m[2][0]=1"}}, "interchange,elim,reverse");
  eliminated(
      "real a[], b[], x; output k; L: a[k], x := 1 / (b[k] + x), a[k - 1]; b[k + 1] := a[k]; k := k + 1; if "
      "(k < 5 and x < 1) goto L;",
      {{"k=1", "b=[3]", "x=1"}, {"k=1", "b=[1/3]", "a[0]=1/2"}});
  eliminated("real a[], b[], y; b[] := (a[] + 1) / y; if (b[n] > 1) c := 1;",
             {{"a=[1,5]", "y=-2", "n=2"}, {"y=1/2"}});
}

TEST_CASE("an array may hold roots") {
  CHECK_THAT(eliminated("real a[], u; for i = 1 to n do a[i] := a[i - 1] + sqrt(u); if (a[k] > 2) c := 1;",
                        {{"n=3", "k=2", "u=2"}, {"n=0", "u=-1"}}),
             Contains("a[] := a_1[] + a_2[] * sqrt(max(u, 0));"));
  eliminated("real a[]; for i = 1 to n do a[i] := sqrt(i) / 2; if (a[k] > 1) c := 1;",
             {{"n=5", "k=5"}, {"n=5", "k=4"}});
}

TEST_CASE("quotients leave subscripts, remainders and bounds, and annotations follow their arrays") {
  eliminated(
      "real a[], x; x := x / n; for i = (if x > 1 then 0 else 1) to (if a[i] < 2 / x then n else m) mod 4 do "
      "a[if x > i then i else min(i + 1, if a[0] > x then 1 else 3)] := x / (i + 1);",
      {{"x=9", "n=3", "m=2"}, {"x=-1", "n=2", "m=7", "a=[0: 1, -9]"}});
  CHECK_THAT(
      eliminated("real a[]; for i = 1 to n invariant forall(k = 1 to i - 1, a[k] > 0) do a[i] := 1 / i; "
                 "assume sum(k = 1 to n, a[k]) < 9 and everywhere(a[] < 5); if (a[m] > 0.4) c := 1;",
                 {{"n=3", "m=2"}}),
      Contains("forall(k = 1 to i - 1, a_n[k] / a_d[k] > 0)") && Contains("everywhere(a_n[] / a_d[] < 5)"));
}

TEST_CASE("an expression that is too large for one fraction is cut into parts") {
  std::string norm = "0";
  std::string sum = "0";
  for (int i = 1; i <= 9; ++i) norm += " + abs(a[" + std::to_string(i) + "] / y)";
  for (int i = 1; i <= 20; ++i) sum += " + 1 / (a[" + std::to_string(i) + "] + 1)";
  const std::vector<Words> inputs{{"a=[1,-2,3]", "y=2"}, {"a=[1,-2,3]", "y=-30"}};
  eliminated("real a[], y; L: while (y != 0 and " + norm + " > 1) y := 2 * y;",
             {inputs[0], inputs[1], {"y=0"}});
  eliminated("real a[], y; y := if n > 0 then 0 else " + sum + "; if (y > 16) c := 1;",
             {inputs[0], {"n=1", "a=[-1]"}});
  eliminated("real a[], y; if (((a[1] / y)^100)^100 > 1) c := 1;", {{"a=[3]", "y=-2"}, {"a=[1]", "y=2"}});
  eliminated(
      "real a[], y; for i = 1 to if (a[i] / y + a[1] + a[2] + y + i)^60 > 1 and i < 3 then i else 0 do c := "
      "c + 1;",
      inputs);
}

TEST_CASE("a wrong target or witness for an array of quotients is rejected") {
  const auto check_edited = [](const std::string& file, const std::string& from, const std::string& to,
                               const std::string& message) {
    INFO(to);
    const Bench bench("real a[]; a[i] := 1 / n; if (a[k] > 1) c := 1;");
    REQUIRE(bench.optimize("elim").status == kDone);
    bench.edit(file, from, to);
    for (const char* solver : {"z3", "cvc5"}) check_refusal(bench.check(solver), kRefuted, message);
  };
  check_edited("p_opt.imp", "a[], 1;", "a[], 2;", "does not hold");
  check_edited("p_opt.imp", "a_n[], a_d[] := a[], 1;", "a_n[k], a_d[] := a[k], 1;", "does not hold");
  check_edited("p_opt.imp", "a_n[i], a_d[i]", "a_n[i], a_d[k]", "does not hold");
  check_edited("p_opt.imp", ":= 1, n;", ":= n, 1;", "does not hold");
  check_edited("p_opt.imp", " * a_d[k] > 0", " > 0", "the relation has no pair");
  check_edited("p_opt.imp", "a[] := a_n[] / a_d[];", "a[i] := a_n[i] / a_d[i];", "a is not the same");
  check_edited("p_opt.imp", "a[] := a_n[] / a_d[];", "a[] := a_d[] / a_n[];", "the target needs");
  check_edited("p.cert.json", "everywhere(a[] = a_n'[] / a_d'[])", "a[k] = a_n'[k] / a_d'[k]",
               "does not hold");
  check_edited("p.cert.json", "everywhere(a_d'[] = 1)", "a_d'[i] = 1", "does not hold");
}

TEST_CASE("without a fixpoint template, elim names the variable and the reason, and writes nothing") {
  for (const auto& [source, message] : std::vector<std::pair<std::string, std::string>>{
           {"real x; while (x > 2) x := sqrt(x);",
            "p.imp:1:23: error: no fixpoint template is found for x, which reaches a test: each round puts "
            "its roots under one more root"},
           {"real s; for i = 1 to n do s := s + sqrt(i); if (s > 9) c := 1;",
            "for s, which reaches a test: each round adds a root"},
           {"real a[]; for i = 1 to n do a[i] := sqrt(a[i - 1]); if (a[k] > 2) c := 1;",
            "for a, which reaches a test"}}) {
    const Bench bench(source);
    check_refusal(bench.optimize("elim"), kUndecided, message);
    CHECK_FALSE(std::filesystem::exists(bench.path("p_opt.imp")));
  }
  CHECK_THAT(target_of("real x; for i = 1 to n do x := sqrt(x);", "elim"), Contains("x := sqrt(x);"));
}

}  // namespace surd::flow_test

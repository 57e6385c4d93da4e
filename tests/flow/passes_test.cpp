#include "flow_support.hpp"

namespace surd::flow_test {
namespace {

/// The pass leaves the program as it is, and says why.
void check_left_alone(const std::string& source, const std::string& pass, const std::string& note) {
  const Bench bench(source);
  const Run run = bench.optimize(pass);
  INFO(source);
  CHECK_THAT(run.out, Contains(pass + " 0."));
  CHECK_THAT(run.err, Contains(note));
}

}  // namespace

TEST_CASE("constants go only along edges that can be taken") {
  CHECK(target_of("k := 1; while (n > 0) { if (k != 1) k := 2; n := n - k; }", "ccp,cfg") ==
        "k := 1; while (n > 0) { n := n - 1; }");
  CHECK(target_of("if (x = 5) y := x + 1; for i = 3 to 2 do y := i;", "ccp") ==
        "output x, y; if (x = 5) { y := 6; } i := 3;");
  CHECK(target_of("x := -7 div 2; y := -7 mod 2; z := 7 div -2; w := 1 div n;", "ccp") ==
        "x := -4; y := 1; z := -3; w := 1 div n;");
  CHECK(target_of("if (n > 0) goto L; if (false) { x := 1; L: x := 2; }", "ccp") ==
        "if (n > 0) { goto L; } if (false) { L: x := 2; }");
}

TEST_CASE("a supplied invariant removes code that stays without it") {
  const std::string loop = "s := 0; for i = 1 to n invariant s >= 0 do s := s + abs(a[i]); ";
  const std::string test = "if (s < 0) s := -s;";
  CHECK_THAT(target_of(loop + test), !Contains("-s"));
  CHECK_THAT(target_of("s := 0; for i = 1 to n do s := s + abs(a[i]); " + test), Contains("-s"));
  CHECK_THAT(target_of("assume a <= 100 implies r = 91; if (a < 50) y := r + 1;"), Contains("y := 92;"));

  const Bench bench(example("mccarthy"));
  CHECK(bench.checked_target("", "z3,cvc5") == "output r; n := if a <= 100 then 91 else a - 10; r := n;");
  CHECK_THAT(bench.check().out, Contains("1 step") && !Contains("assumed"));
  CHECK(bench.run("eval", "p.imp", {"r", "a=3"}).out == "91\n");
  bench.edit("p.imp", "90 + 10 * c - n, c", "c");
  REQUIRE(bench.optimize().status == kDone);
  check_refusal(bench.check(), kRefuted, "the rank does not fall");
  bench.edit("p.imp", "{n = if a <= 100 then 91 else a - 10}", "");
  CHECK_THAT(bench.checked_target(), Contains("while"));
}

TEST_CASE("dead code goes, but not a loop that may not end") {
  CHECK(target_of("output y; x := 1; if (y > x) x := x + 1; y := 2;", "dce,cfg") ==
        "input y; output y; y := 2;");
  CHECK(target_of("output n; for i = 1 to n do for j = 1 to i do s := s + j;", "dce,cfg") ==
        "int n, s; input n, s; output n;");
  CHECK(target_of("output y; x, y := 1, 2;", "dce") == "output y; y := 2;");
  check_left_alone("output; while (n != 0) n := n - 2;", "dce", "without `decreases` it may not end");
}

TEST_CASE("a dead loop goes with a loop inside it that never runs") {
  for (const std::string inner : {"for j = 2 to 1 do p := 1;", "while (false) p := 1;",
                                  "L: s := 1; if (s = 2) goto L; if (s = 3) p := 1;"})
    CHECK_THAT(target_of("output p; for i = 1 to n do { " + inner + " }"), !Contains("for"));
}

TEST_CASE("invariants are carried past variables that go") {
  CHECK(target_of("output y; t := n + 1; y := 2 * n + 2; {t = n + 1 and y = 2 * t}", "dce,cfg") ==
        "output y; y := 2 * n + 2; {y = 2 * (n + 1)}");
}

TEST_CASE("compression keeps what jumps need") {
  CHECK(target_of("goto A; A: skip; if (x > 0) skip; else skip; x := 1;", "cfg") == "input x; A: x := 1;");
  CHECK(target_of("if (x > 0) goto A; x := 1; goto C; A: goto C; x := 2; C: y := x;", "cfg") ==
        "if (x > 0) { goto C; } x := 1; C: y := x;");
  CHECK(target_of("L: skip; goto L;", "cfg") == "L: goto L;");
  CHECK(target_of("while (x > 0) { x := x - 1; if (x = 3) goto N; y := x; N: }", "cfg") ==
        "while (x > 0) { x := x - 1; if (x = 3) { goto N; } y := x; N: skip; }");
}

TEST_CASE("hoisting guards a loop that may not run") {
  CHECK(target_of("while (i < n) { q := a div b; r := q + 1; i := i + r; }", "licm") ==
        "input i, n, a, b; if (i < n) { q := a div b; r := q + 1; } while (i < n) { i := i + r; }");
  CHECK(target_of("i := 0; while (i < 9) { q := a * b; i := i + 1; }") ==
        "i := 0; q := a * b; while (i < 9) { i := i + 1; }");
  CHECK(target_of("for i = 1 to 3 do for j = 1 to 3 do { q := a * b; s := s + q; }", "licm") ==
        "q := a * b; for i = 1 to 3 do { for j = 1 to 3 do { s := s + q; } }");
  for (const char* body :
       {"s := s + q; q := a;", "b[] := a;", "q := a; a := s;", "if (i = 2) q := a;", "q := a; q := q + 1;",
        "while (s != 0) s := s - 2; q := 1 div a;", "if (i = s) goto E; q := a;"})
    check_left_alone(std::string("for i = 1 to n do { ") + body + " } E:", "licm", "");
  const Bench bench("while (i < n) { q := a; i := i + 1; }");
  bench.checked_target("licm");
  bench.edit("p_opt.imp", "if (i < n)", "if (true)");
  CHECK(bench.check().status == kRefuted);
}

TEST_CASE("loops are reordered where their rounds commute") {
  const std::string both = "z3,cvc5";
  const std::string fused = "for i = 1 to n do { a[i] := b[i] + 1; c[i] := a[i - 1]; }";
  const std::string apart = "for i = 1 to n do { a[i] := b[i] + 1; } for i = 1 to n do { c[i] := a[i - 1]; }";
  CHECK(Bench(fused).checked_target("distribute", both) == apart);
  CHECK(Bench("for i = 1 to n do a[i] := b[i] + 1; for j = 1 to n do c[j] := a[j - 1];")
            .checked_target("fuse", both) == fused);
  CHECK(Bench("for i = 0 to n by 2 do { a[i] := a[i + 1]; if (b[i] > m) m := b[i]; }")
            .checked_target("reverse", both) ==
        "for i = 2 * (n div 2) to 0 by -2 do { a[i] := a[i + 1]; if (b[i] > m) { m := b[i]; } }");
  const Bench product(example("product"));
  CHECK_THAT(product.checked_target("interchange", both),
             Contains("for j = 1 to n do { for i = 1 to n do {"));
  CHECK_THAT(product.checked_target("tile", both, {"--tile-size", "8"}),
             Contains("for i_tile = 1 to n by 8 do { for j_tile = 1 to n by 8 do { for i = i_tile to "
                      "min(i_tile + 7, n) do {"));
  CHECK_THAT(target_of("c := 0; for i = 1 to n invariant c = i - 1 do c := c + 1;", "reverse"),
             Contains("invariant c = "));
}

TEST_CASE("a reordering that may change the result is not made") {
  const std::string skewed = "for i = 1 to n do for j = 1 to n do a[i][j] := a[i - 1][j + 1];";
  check_left_alone(skewed, "interchange",
                   "1:1: note: this loop is not interchanged: rounds that would change places may depend on "
                   "each other through a");
  CHECK_THAT(target_of(skewed, "tile"), !Contains("i_tile"));
  check_left_alone("for i = 1 to n do for j = 1 to i do s := s + j;", "interchange",
                   "whose bounds do not depend");
  check_left_alone("for i = 1 to n do a[i] := a[i - 1];", "reverse", "through a");
  check_left_alone("for i = 1 to n do s := 2 * s + a[i];", "reverse", "through s");
  check_left_alone("for i = 1 to n do { a[] := i; a[i] := 0; }", "reverse", "all elements of an array");
  check_left_alone("for i = 1 to n do a[i] := 0; x := i;", "reverse", "the last value of i is needed");
  check_left_alone("for i = 1 to n do a[i] := 0; for i = 1 to n do b[i] := a[i + 1];", "fuse", "through a");
  check_left_alone("for i = 1 to n do a[i] := 0; for i = 0 to n do b[i] := 0;", "fuse", "its range");
  check_left_alone("for i = 1 to n do { a[i] := b[i - 1]; b[i] := i; }", "distribute", "through b");
  CHECK_THAT(Bench("for i = 1 to n do { s := s + i; {s >= 0} }").optimize("reverse").err,
             Contains("the invariant s >= 0 is dropped"));
}

}  // namespace surd::flow_test

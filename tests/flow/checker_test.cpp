#include <cstdlib>
#include <filesystem>

#include "flow_support.hpp"

namespace surd::flow_test {
namespace {

const std::string kEnds = R"({"target": "#start", "source": "#start"}, {"target": "#end", "source": "#end"})";

Run check_ends(const std::string& source, const std::string& target) {
  return Bench(source).check_by_hand(target, kEnds);
}

/// Both programs are one nest of loops, with the body B.
Run check_reordered(const std::string& source, const std::string& target, const std::string& maps = "") {
  return Bench(source).check_by_hand(target, R"({"target": "#end", "source": "#end", "differ": ["i"]},
      {"target": "#start", "source": "#start", "reorder": {"bodies": [{"target": "B", "source": "B")" +
                                                 maps + "}]}}");
}

/// Puts a folder in place of PATH while it lives.
class OnlyPath {
 public:
  explicit OnlyPath(const std::string& folder) {
    if (const char* path = std::getenv("PATH")) earlier_ = path;
    setenv("PATH", folder.c_str(), 1);
  }
  OnlyPath(const OnlyPath&) = delete;
  OnlyPath& operator=(const OnlyPath&) = delete;
  ~OnlyPath() { setenv("PATH", earlier_.c_str(), 1); }

 private:
  std::string earlier_;
};

}  // namespace

TEST_CASE("a wrong target is rejected with the pair and a state") {
  const Bench bench("A: if (n = 7) { x := 1; } else { x := 2; } C: y := x + n;");
  const std::string pairs = kEnds + R"(, {"target": "C", "source": "C"})";
  CHECK(bench.check_by_hand("x := 2; if (n = 7) x := 1; C: y := n + x;", pairs).status == kDone);
  const Run run = bench.check_by_hand("D: x := 2; C: y := x + n;", pairs);
  check_refusal(run, kRefuted,
                "p.imp:1:4: error: it is false that each step from (target D, source A) is matched");
  CHECK_THAT(run.err,
             Contains("x is not the same in both at (target C, source C)") && Contains("state: n = 7"));
}

TEST_CASE("the first and the last states are checked") {
  const Bench bench("x := 1;");
  check_refusal(bench.check_by_hand("x := 1;", ""), kRefuted, "the relation has no pair");
  check_refusal(bench.check_by_hand("x := 2;", R"({"target": "#1", "source": "#1", "holds": "false"})"),
                kRefuted, "false does not hold");
  check_refusal(
      bench.check_by_hand(
          "skip;",
          R"({"target": "#1", "source": "#1", "holds": "x = 1"}, {"target": "#end", "source": "#end"})"),
      kRefuted, "equal first states are related");
  const std::string loose =
      R"({"target": "#1", "source": "#1"}, {"target": "#end", "source": "#end", "same": []})";
  check_refusal(bench.check_by_hand("x := 2;", loose), kRefuted, "the outputs agree");
  CHECK(Bench("output y; x := 1; y := y;")
            .check_by_hand("x := 2;", R"({"target": "#1", "source": "#1"},
      {"target": "#end", "source": "#end", "differ": "x"})")
            .status == kDone);
  check_refusal(check_ends("x := 1; y := 2;", "x := 1;"), kRefuted, "y is not the same");
  check_refusal(check_ends("x := y;", "x := y; y := 0;"), kRefuted, "y is not the same");
  check_refusal(check_ends("x := 0;", "x := t;"), kRefuted, "x is not the same");
  check_refusal(check_ends("x := 1; y := 2;", "output x; x := 1; y := 2;"), kRefuted, "lists other outputs");
  check_refusal(check_ends("a[i] := 1;", "a[i + 1] := 1;"), kRefuted, "a is not the same");
  CHECK(check_ends("x := 2 * y;", "t := y; x := t + t;").status == kDone);
}

TEST_CASE("a rank has to fall, and not from below zero") {
  const auto with_rank = [](const std::string& test, const std::string& rank) {
    return Bench("output; L: while (" + test + ") n := n - 1;")
        .check_by_hand("", R"({"target": "#end", "source": "L", "same": [], "rank": )" + rank +
                               R"(}, {"target": "#end", "source": "#end", "same": []})");
  };
  CHECK(with_rank("n > 0", R"([1, "n"])").status == kDone);
  for (const char* rank : {"1", R"([1, "-n"])", R"([1, "n - 5"])", R"([0, "n"])"})
    check_refusal(with_rank("n > 0", rank), kRefuted, "the rank does not fall");
  check_refusal(with_rank("n != 0", R"([1, "n"])"), kRefuted, "the rank does not fall");
  check_refusal(with_rank("n > 0", R"([1, "1 div n"])"), kRefuted, "not defined everywhere");

  const Bench bench("x := 1; skip; skip;");
  bench.checked_target("cfg");
  bench.edit("p.cert.json", R"("rank":["2"])", R"("rank":["1"])");
  check_refusal(bench.check(), kRefuted, "the rank does not fall");
}

TEST_CASE("a target may not loop where the source ends, nor end where it loops") {
  for (const char* rank : {"0", "5", R"("x")"}) {
    const std::string more = std::string(R"(, "rank": )") + rank + "}";
    check_refusal(Bench("x := x;").check_by_hand("skip; L: goto L;",
                                                 kEnds + R"(, {"target": "L", "source": "#end")" + more),
                  kRefuted, "the rank does not fall");
    check_refusal(Bench("x := x; L: goto L;")
                      .check_by_hand("skip;", kEnds + R"(, {"target": "#end", "source": "L")" + more),
                  kRefuted, "the rank does not fall");
  }
  check_refusal(check_ends("x := x;", "skip; while (x > 0) skip;"), kRefuted, "the relation has no pair");
}

TEST_CASE("the target has to be defined where the source is") {
  for (const std::string partial :
       {"1 div y", "x mod y", "if sqrt(y) > 1 then 0 else 1", "if 1.0 / y > 1 then 0 else 1"}) {
    check_refusal(check_ends("x := y;", "t := " + partial + "; x := y;"), kRefuted, "the target needs");
    CHECK(check_ends("assume y > 0; x := y;", "t := " + partial + "; x := y;").status == kDone);
  }
  check_refusal(check_ends("x := y;", "assume y > 0; x := y;"), kRefuted, "the target needs y > 0");
  check_refusal(check_ends("x := y;", "{y > 0} x := y;"), kRefuted, "the target needs y > 0");
  CHECK(check_ends("if (y != 0) x := 1 div y;", "if (y != 0 and 1 div y != x) x := 1 div y;").status ==
        kDone);
  check_refusal(check_ends("if (y != 0) x := 1 div y;", "if (1 div y != x and y != 0) x := 1 div y;"),
                kRefuted, "the target needs");
  // A fact of the relation holds only where it is defined.
  check_refusal(Bench("real x; skip; L: x := x;")
                    .check_by_hand("real x; skip; L: skip;",
                                   kEnds + R"(, {"target": "L", "source": "L", "holds": "x / x = 1"})"),
                kRefuted, "does not hold");
}

TEST_CASE("near misses in roots and quotients are rejected") {
  const auto tests = [](const std::string& first, const std::string& second) {
    const auto program = [](const std::string& test) {
      return "real p, q, r; if (" + test + ") y := 1; else y := 0;";
    };
    return check_ends(program(first), program(second)).status;
  };
  CHECK(tests("p / q > r", "(p - r * q) * q > 0") == kDone);
  CHECK(tests("p / q > r", "p > r * q") == kRefuted);
  CHECK(tests("sqrt(q) > r", "r < 0 or q > r * r") == kDone);
  CHECK(tests("sqrt(q) > r", "q > r * r") == kRefuted);
  CHECK(tests("p * sqrt(q) > 0", "p > 0") == kRefuted);
  CHECK(tests("sqrt(p * p) = p", "true") == kRefuted);
  CHECK(tests("sqrt(max(q, 0)) * sqrt(max(q, 0)) = q", "true") == kRefuted);
  CHECK(tests("q >= 0 and sqrt(q) * sqrt(q) = q", "true") == kRefuted);
  CHECK(tests("q < 0 or (sqrt(q) + 1) * (sqrt(q) - 1) > 0", "q > 1") == kRefuted);
}

TEST_CASE("what is said of all elements of an array is used at each, and has to hold at each") {
  const auto status = [](const std::string& source, const std::string& target) {
    return check_ends("real r[]; " + source, "real r[]; " + target).status;
  };
  CHECK(status("a[] := b[] + 1; x := a[i];", "x := b[i] + 1; a[] := 1 + b[];") == kDone);
  CHECK(status("a[] := 0; a[i] := 1;", "a[i] := 1; a[] := 0;") == kRefuted);
  CHECK(status("m[][] := 0;", "m[i][j] := 0;") == kRefuted);
  CHECK(status("r[] := 1; r[i] := 0.5; r[] := 2 * r[];", "r[] := 2; r[i] := 1;") == kDone);
  CHECK(status("assume everywhere(a[] > 0); x := abs(a[i]);", "x := a[i];") == kDone);
  CHECK(status("assume everywhere(a[] > 0); x := abs(a[i]);", "x := a[i] + 1;") == kRefuted);
  CHECK(status("assume not everywhere(a[] > 0); x := abs(a[i]);", "x := -a[i];") == kRefuted);
  CHECK(status("assume a[i] != 0; x := 1;", "t[] := 1 div a[]; x := 1;") == kRefuted);
  CHECK(status("assume everywhere(a[] != 0); x := 1;", "t[] := 1 div a[]; x := 1;") == kDone);
  // The quotient is not evaluated where the divisor may be 0, so nothing follows there.
  CHECK(status("assume n > 0 or everywhere(r[] / r[] = 1); x := if r[i] = 0 then 1 else 0;", "x := 0;") ==
        kRefuted);
  CHECK(status("assume everywhere(a[p[]] > a[]); x := if a[p[p[i]]] > a[i] then 1 else 0;", "x := 1;") ==
        kDone);
  // Each instance reads a new element, so a model of some of them need not be a counterexample.
  CHECK(status("assume everywhere(a[p[]] > a[]); x := 0;", "x := 1;") == kUndecided);
}

TEST_CASE("the output folders of earlier releases are accepted") {
  for (const char* name : {"newton", "doubling", "mccarthy", "product", "averages"}) {
    const Run run({"check", std::string(SURD_SOURCE_DIR) + "/tests/flow/stored/" + name + ".cert.json",
                   "--with", "z3,cvc5"});
    INFO(name << run.err);
    CHECK(run.status == kDone);
  }
}

TEST_CASE("a reordering needs a bijection and bodies that commute") {
  const auto nest = [](const char* outer, const char* inner, const std::string& body) {
    return std::string("for ") + outer + " = 1 to n do for " + inner + " = 1 to n do B: " + body;
  };
  const auto interchange = [&](const std::string& body) {
    return Bench(nest("i", "j", body))
        .check_by_hand(nest("j", "i", body), R"({"target": "#end", "source": "#end", "differ": ["i", "j"]},
        {"target": "#1", "source": "#1", "reorder": {"bodies": [{"target": "B", "source": "B"}]}})");
  };
  CHECK(interchange("a[i][j] := a[i - 1][j - 1] + 1;").status == kDone);
  const Run illegal = interchange("a[i][j] := a[i - 1][j + 1] + 1;");
  check_refusal(illegal, kRefuted, "a gets another value if round #2 runs before round #1");
  CHECK_THAT(illegal.err, Contains("i#1 = "));

  const std::string up = "for i = 1 to n do B: ";
  const std::string down = "for i = n to 1 by -1 do B: ";
  CHECK(check_reordered(up + "a[i] := i;", up + "a[n + 1 - i] := n + 1 - i;",
                        R"(, "source_indices": {"i": "n + 1 - i"}, "target_indices": {"i": "n + 1 - i"})")
            .status == kDone);
  for (const char* range : {"n to 2 by -1", "n to 0 by -1", "n to 1 by -2"})
    check_refusal(check_reordered(up + "s := s + i;", std::string("for i = ") + range + " do B: s := s + i;"),
                  kRefuted, "has no counterpart");
  check_refusal(
      check_reordered(up + "s := s + 1;", "for i = 1 to 2 * n do B: s := s + 1;",
                      R"(, "source_indices": {"i": "(i + 1) div 2"}, "target_indices": {"i": "2 * i"})"),
      kRefuted, "a round of the target has no counterpart");
  check_refusal(check_reordered(up + "s := s + i;", down + "s := s - i;"), kRefuted, "in the target's body");
  check_refusal(check_reordered(up + "s := i;", down + "s := i;"), kRefuted, "commute");
  check_refusal(check_reordered(up + "n := n - 1;", down + "n := n - 1;"), kRefuted,
                "changes while the loops run");
  check_refusal(check_reordered(up + "s := s + i;", "for i = n to 1 by -1 do { t := 1; B: s := s + i; }"),
                kRefuted, "in none of the bodies");
  check_refusal(check_reordered(up + "while (s < i) s := s + 1;", down + "while (s < i) s := s + 1;"),
                kRefuted, "this loop or goto");
  check_refusal(check_reordered("output i; " + up + "skip;", "output i; " + down + "skip;"), kRefuted,
                "i is not the same");
  check_refusal(check_reordered("for i = 1 to n do { B: s := s + 1; assume s = i; }",
                                "for i = n to 1 by -1 do { B: s := s + 1; assume s = i; }"),
                kRefuted, "it is undefined if round #2");
}

TEST_CASE("an invariant of a program in a chain has to be proved before it is used") {
  const Bench bench("for i = 1 to 100000 do s := s + 1;");
  bench.write("q.imp", "s := 0;");
  bench.write("p.cert.json",
              R"({"format": 1, "kind": "witness", "source": "p.imp", "target": "q.imp", "steps": [
      {"rule": "stuttering-simulation", "program": "for i = 1 to 100000 do { {i < 99999} s := s + 1; }", "pairs": [
        {"target": "#1", "source": "#1", "reorder": {"bodies": [{"target": "#3", "source": "#2"}]}},
        {"target": "#end", "source": "#end", "differ": "i"}]},
      {"rule": "stuttering-simulation", "pairs": [{"target": "#1", "source": "#1", "moves": "source", "rank": 2},
        {"target": "#1", "source": "#2", "moves": "source", "rank": [1, "100000 - i"], "same": [], "holds": "i <= 100000"}]}]})");
  check_refusal(bench.check(), kUndecided, "the invariant i < 99999 holds");
}

TEST_CASE("assumptions that nothing meets are reported") {
  for (const char* start :
       {"assume x > 0; assume x < 1;", "assume false;", "real r; assume r * r < 0;", "y := 0; y := 1 div y;"})
    check_refusal(check_ends(std::string(start) + " x := 1;", "x := 2;"), kRefuted,
                  "undefined on all inputs");
  check_refusal(check_ends("if (x > 0) { assume x < 0; } x := 1;", "x := 1;"), kDone,
                "1:14: warning: no run meets this assumption");
}

TEST_CASE("a supplied invariant is proved, refuted or listed as assumed") {
  const auto with = [](const std::string& program) {
    const Bench bench(program);
    REQUIRE(bench.optimize().status == kDone);
    return bench.check();
  };
  CHECK_THAT(with("assume n >= 0; i := 0; s := 0; while (i < n) invariant s = 2 * i and i <= n do { i := i + "
                  "1; s := s + 2; } {s = 2 * n}")
                 .out,
             Contains("invariant proved: s = 2 * n") && !Contains("not proved"));
  CHECK_THAT(with("for i = 1 to n invariant forall(k = 1 to i - 1, a[k] = k) do a[i] := i; {forall(k = 1 to "
                  "n, a[k] > 0)}")
                 .out,
             Contains("invariant proved: forall(k = 1 to n, a[k] > 0)") && !Contains("not proved"));
  const Run unproved = with("s := 0; for i = 1 to n do s := s + 2; {s mod 2 = 0}");
  CHECK(unproved.status == kDone);
  CHECK_THAT(unproved.out, Contains("1:39: invariant assumed, not proved: s mod 2 = 0"));
  check_refusal(with("s := 0; for i = 1 to n do s := s + i; {s < 10}"), kRefuted, "input: n = ");
  check_refusal(with("{x != 123456} y := x;"), kRefuted, "input: x = 123456");
}

TEST_CASE("a solver that is missing, gives up or fails decides nothing") {
  const Bench bench("x := 1; x := 2;");
  REQUIRE(bench.optimize().status == kDone);
  const OnlyPath path(bench.path(""));
  check_refusal(bench.check(), kUndecided, "z3 is not installed");
  for (const auto& [script, reason] :
       std::vector<std::pair<std::string, std::string>>{{"echo unknown", "z3 gave up"},
                                                        {"echo '(error \"x\")'; echo unsat", "(error"},
                                                        {"exit 1", "exited with code 1"}}) {
    bench.write("z3", "#!/bin/sh\n" + script + "\n");
    std::filesystem::permissions(bench.path("z3"), std::filesystem::perms::owner_all);
    check_refusal(bench.check(), kUndecided, reason);
  }
}

TEST_CASE("the manual's witness is accepted") {
  const std::string manual = load_source(std::string(SURD_SOURCE_DIR) + "/docs/witnesses.md")->text();
  const std::size_t start = manual.find("{\"format\"");
  const Bench bench("L1: y := 3; L2: x := 10; L3: x := 20; L4: y := 2*x + y;");
  bench.write("q.imp", "L1: y := 3; L3: x := 20; L4: y := 2*x + y;");
  bench.write("p.cert.json", manual.substr(start, manual.find("```", start) - start));
  CHECK(bench.check().status == kDone);
}

TEST_CASE("a damaged witness is refused in words") {
  const Bench bench("x := 1;");
  for (const auto& [pair, status, message] : std::vector<std::tuple<std::string, Status, std::string>>{
           {R"({"target": "#1"})", kBadInput, "steps[0].pairs[0] has no \"source\""},
           {R"({"target": "#1", "source": "#1", "hold": []})", kBadInput, "hold is unknown"},
           {R"({"target": "#1", "source": "#1", "moves": "up"})", kBadInput, "has to be one of"},
           {R"({"target": "#1", "source": "#1",})", kBadInput, "p.cert.json:1:"},
           {std::string(100, '['), kBadInput, "nested too deeply"},
           {R"({"target": "#2", "source": "#1"})", kRefuted, "the location #2"},
           {R"({"target": "#1", "source": "#1", "differ": "q"})", kRefuted, "the variable q"},
           {R"({"target": "#1", "source": "#1", "holds": "x' +"})", kRefuted, "expected an expression"},
           {R"({"target": "#1", "source": "#1", "extends": true})", kRefuted, "no pair before it"},
           {R"({"target": "#1", "source": "#1", "reorder": {"source_statements": 2, "bodies": []}})",
            kRefuted, "are not there"}})
    check_refusal(bench.check_by_hand("x := 1;", pair), status, message);
  REQUIRE(bench.check_by_hand("x := 1;", kEnds).status == kDone);
  check_refusal(bench.check("coq"), kBadInput, "z3 and cvc5 check");
  bench.write("other.imp", "x := 2;");
  CHECK(bench.run("check", "p.cert.json", {"--source", bench.path("other.imp")}).status == kRefuted);
  bench.edit("p.cert.json", "q.imp", "../q.imp");
  check_refusal(bench.check(), kRefuted, "leads out of its folder");
}

}  // namespace surd::flow_test

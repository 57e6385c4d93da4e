#include <nlohmann/json.hpp>

#include "flow_support.hpp"

namespace surd::flow_test {
namespace {

Run evaluated(const std::string& source, const Words& arguments = {}) {
  return Bench(source).run("eval", "p.imp", arguments);
}

const std::string kEuclid = "while (b != 0) a, b := b, a mod b;";

}  // namespace

TEST_CASE("eval takes inputs by name or in order, and prints one variable or all") {
  CHECK(evaluated(kEuclid, {"a=12", "b=18"}).out == "a = 6, b = 0\n");
  CHECK(evaluated(kEuclid, {"a", "12", "-18"}).out == "6\n");
  CHECK(evaluated(kEuclid, {"main", "a = 4, b := 6"}).out == "a = 2, b = 0\n");
  CHECK(evaluated("input y, x; z := x - y;", {"z", "1", "5"}).out == "4\n");
  CHECK(evaluated("for i = 1 to 3 do b[i][0] := a[i];", {"a=[5,0,7]"}).out ==
        "a = [1: 5, 3: 7], b = [(1, 0): 5, (3, 0): 7]\n");
  CHECK(evaluated("x := a[0] + a[1] + c[2, 1] + c[5][5];", {"x", "a=[0: 1, 2]", "c=[[1],[4]]", "c[5][5]=8"})
            .out == "15\n");
  CHECK(evaluated("real x; x := sqrt(8) / 2;", {"x"}).out == "sqrt(2) = 1.4142135623730950488\n");
  check_refusal(evaluated(kEuclid, {"a=3"}), kDone, "taking 0 for b");
  const Bench bench(kEuclid);
  bench.write("runs", "# two runs\na=4 b=6\r\n9, 6\n");
  CHECK(bench.run("eval", "p.imp", {"a", "--inputs", bench.path("runs")}).out == "2\n3\n");
  bench.write("runs", "a=4 b=6\na=4 c=6\n");
  check_refusal(bench.run("eval", "p.imp", {"--inputs", bench.path("runs")}), kBadInput,
                "runs:2:5: error: the program has no variable c");
  for (const auto& [word, message] :
       std::vector<std::pair<std::string, std::string>>{{"a=1/2", "expected an integer"},
                                                        {"a=[1]", "takes 0 subscripts"},
                                                        {"1 2 3", "too many values"},
                                                        {"a=1 a=2", "given twice"},
                                                        {"q", "no variable q"}})
    check_refusal(evaluated(kEuclid, {word}), kBadInput, message);
}

TEST_CASE("a[] stands for each element of an array") {
  CHECK(evaluated("a[], b[] := b[] + 1, a[]; x := a[7];", {"a=[5]", "b=[0, 2]"}).out ==
        "a = [2: 3, else: 1], b = [1: 5], x = 1\n");
  CHECK(evaluated("m[][] := n; m[1][2] := 0; a[] := b[p[]];", {"n=4", "b=[7]", "p[3]=1"}).out ==
        "a = [3: 7], b = [1: 7], m = [(1, 2): 0, else: 4], n = 4, p = [3: 1]\n");
  for (const char* source :
       {"b[] := 1 div a[];", "{everywhere(a[] > 0)}", "{everywhere(a[] = 1)}", "{everywhere(a[] = 0)}"})
    CHECK(evaluated(source, {"a=[1]"}).out == "undefined\n");
  CHECK(evaluated("{everywhere(a[] >= 0) and everywhere(a[] = a[] * a[])}", {"a=[1]"}).out == "a = [1: 1]\n");
  const std::string printed =
      "assume everywhere(real(a[]) = 1 / 2) or everywhere(m[][] < a[1]); a[] := if a[] > 0 then 1 else 2;";
  CHECK(target_of(printed, "cfg") == printed);
}

TEST_CASE("a run may be undefined, or reach the step limit") {
  for (const char* source : {"x := 1 div y;", "real x; x := sqrt(y - 1);", "assume y > 0;", "{y > 0}"}) {
    const Run run = evaluated(source, {"y=0"});
    CHECK(run.out == "undefined\n");
    check_refusal(run, kDone, "p.imp:1:");
  }
  CHECK(evaluated("if (y != 0 and 1 div y > 0) x := 1;", {"x", "y=0"}).out == "0\n");
  CHECK(evaluated("x := 1; x := 2;", {"--max-steps", "2"}).status == kDone);
  check_refusal(evaluated("x := 1; x := 2;", {"--max-steps", "1"}), kUndecided,
                "1:9: error: the run has not ended after 1 steps");
  check_refusal(evaluated("x := 2; while (true) x := x * x;"), kUndecided, "p.imp:1:22: error:");
}

TEST_CASE("/ is exact wherever something is real, and whole elsewhere") {
  CHECK(evaluated(
            "real r; r := 7 / 2; n := 7 / 2; if (7 / 2 > 3) p := 1; if (7.0 / 2 > 3) q := 1; m := -7 % 2;")
            .out == "m = 1, n = 3, p = 0, q = 1, r = 7/2 = 3.5\n");
  CHECK(target_of("real r; r := 2; if (n / r > 1) x := -(n - 1)^2 * (3 - n - -n);", "ccp") ==
        "real r; r := 2; if (real(n / 2) > 1) { x := -(n - 1)^2 * (3 - n - -n); }");
}

TEST_CASE("bad programs get located errors") {
  for (const auto& [source, message] : std::vector<std::pair<std::string, std::string>>{
           {"x = 1;", "1:3: error: expected ':='"},
           {"x := 1\ny := 2;", "2:1: error: expected ';'"},
           {"x := sqrt(2);", "1:6: error: expected an integer, but this is real"},
           {"if (x) skip;", "1:4: error: expected a condition"},
           {"x := 1 < 2;", "1:6: error: expected a number"},
           {"goto L;", "1:6: error: there is no label L"},
           {"L: L: skip;", "1:4: error: there is a label L already"},
           {"goto L; for i = 1 to 2 do { L: skip; }", "1:6: error: a goto cannot lead into"},
           {"for i = 1 to 2 do i := 0;", "1:19: error: i is the index"},
           {"for i = 1 to 2 by n do skip;", "1:19: error: the step"},
           {"x := 1; real x;", "1:14: error: x is declared or used before"},
           {"a[1] := 0; x := a;", "1:17: error: a is an integer here, but an array"},
           {"x, x := 1, 2;", "1:4: error: x is assigned twice"},
           {"x := sum(k = 1 to 2, k);", "1:6: error: sum, forall and exists are for"},
           {"x := a[];", "1:6: error: [] is for the value in"},
           {"a[] := m[][];", "1:8: error: the arrays that are written with [] here need"},
           {"{everywhere(forall(k = 1 to 2, a[] > k))}", "1:32: error: [] cannot stand inside"},
           {"if (everywhere(a[] > 0)) skip;", "1:5: error: everywhere is for"},
           {"x := sin(1);", "1:6: error: there is no function sin"},
           {"output y; x := 1;", "1:8: error: the program has no variable y"},
           {"x := x';", "1:6: error: a prime"},
           {"while (x > 0) {", "1:16: error: expected '}'"},
           {"x := 1; /* and", "1:9: error: this comment does not end"},
           {std::string("x := 1;\0", 8), "1:8: error: this character"}})
    check_refusal(Bench(source).optimize(), kBadInput, message);
  check_refusal(Bench("skip;").optimize("ccp,unroll"), kBadInput,
                "there is no pass 'unroll'; the passes are ccp, dce");
}

TEST_CASE("the reader keeps to its limits") {
  check_refusal(Bench("x := " + std::string(30'000, '(')).optimize(), kUndecided,
                "nested more than 20000 deep");
  check_refusal(Bench("if (x > 0) if (x > 1) if (x > 2) skip;").optimize("", {"--max-nesting", "2"}),
                kUndecided, "nested more than 2 deep");
  check_refusal(Bench("x := 12345;").optimize("", {"--max-digits", "4"}), kUndecided,
                "1:6: error: this number has more than 4 digits");
  check_refusal(Bench("real x; x := 1e999999999;").optimize(), kUndecided, "1:14: error: this number");
  check_refusal(Bench("x := y^1001;").optimize(), kUndecided,
                "1:8: error: this exponent is greater than 1000");
  CHECK(target_of("").empty());
  CHECK(target_of("x := ((2^1000)^1000)^1000;", "cfg") == "x := ((2^1000)^1000)^1000;");
}

TEST_CASE("optimize writes the same bytes each time, and only over its own files") {
  const Bench first(example("scale"));
  const Bench second(example("scale"));
  CHECK_THAT(first.optimize("", {"--check"}).out, Contains("z3 accepts the witness: 1 step"));
  REQUIRE(second.optimize().status == kDone);
  CHECK(first.text("p.cert.json") == second.text("p.cert.json"));
  CHECK(first.text("p_opt.imp") == second.text("p_opt.imp"));
  CHECK(first.optimize("cfg").status == kDone);
  CHECK(target_of("\xEF\xBB\xBFx := 1; // one\r\nx := 2;\r\n") == "x := 2;");
  first.write("p_opt.imp", "x := 1;");
  check_refusal(first.optimize(), kBadInput, "is in the way");
}

TEST_CASE("large relations are written as changes, so that a witness grows linearly") {
  const auto bytes = [](int count) {
    std::string source;
    for (int i = 0; i < 2 * count; ++i)
      source +=
          i < count ? "c" + std::to_string(i) + " := 7;" : "s := s + c" + std::to_string(i - count) + ";";
    const Bench bench("output s;" + source);
    CHECK_THAT(bench.checked_target(), !Contains("c1"));
    return bench.text("p.cert.json").size();
  };
  CHECK(bytes(120) < 5 * bytes(30));
}

TEST_CASE("each of many assertions is proved from those shortly before it") {
  std::string source = "s := 0;";
  for (int i = 0; i < 100; ++i)
    source += "s := s + abs(a[" + std::to_string(i) + "]); {s >= 0} if (s < 0) s := 0;";
  const Bench bench(source);
  CHECK_THAT(bench.checked_target(), !Contains("if"));
  const Run run = bench.run("audit", "p.cert.json", {"--save-queries", bench.path("queries")});
  CHECK_THAT(run.out, !Contains("assumed"));
  CHECK(bench.text("queries/z3-all.smt2").size() < 500'000);
}

TEST_CASE("audit lists the obligations of a program or a witness") {
  const Bench bench("real r; assume n > 0; r := 1 / n; {r > 0} r := r / m; if (r > 1) x := 1; x := 2;");
  const auto statuses = [](const Run& run) {
    std::map<std::string, std::string> all;
    const nlohmann::json report = nlohmann::json::parse(run.out);
    for (const nlohmann::json& one : report.at("obligations")) all[one.at("id")] = one.at("status");
    return all;
  };
  const Run run = bench.run("audit", "p.imp", {"--json", "--html", bench.path("p.html")});
  CHECK(run.status == kDone);
  const std::map<std::string, std::string> found = statuses(run);
  CHECK(found.at("assumption.#1") == "assumed");
  CHECK(found.at("definedness.#2") == "proved");
  CHECK(found.at("invariant.#3") == "proved");
  CHECK(found.at("definedness.#4") == "assumed");
  CHECK(found.at("step0.initial") == "proved");
  CHECK_THAT(run.out, Contains("a run finds that a divisor is 0") && Contains("\"polynomial\": false"));
  CHECK_THAT(bench.text("p.html"), Contains("step0.initial") && Contains("p_opt.imp"));

  REQUIRE(bench.optimize().status == kDone);
  CHECK(statuses(bench.run("audit", "p.cert.json", {"--json"})) == found);
  bench.edit("p_opt.imp", "x := 2", "x := 3");
  const Run wrong = bench.run("audit", "p.cert.json", {"--json"});
  CHECK(wrong.status == kRefuted);
  CHECK_THAT(wrong.out, Contains("\"counterexample\""));
}

}  // namespace surd::flow_test

#include "formats/support.hpp"
#include "support/provers.hpp"

namespace surd::test::letf_programs {
namespace {

using Catch::Contains;

const std::string kProgram = R"((* It's a program (* with a nested comment *). *)
let (one, r) = (1, sqrt 2) in
letf norm (x, y) : Num * Num -> Num = sqrt (x * x + y ^ 2 + k);
letf scaled p = (fst p / r, snd p);
let (u, big) = scaled (norm (w, one), w > 0) in
if big && u > 1 then u else 1 / w fi
)";

std::string value_of(const std::string& text, const std::vector<std::string>& call) {
  const TemporaryFolder folder;
  std::vector<std::string> arguments{"eval", folder.write("t.letf", text)};
  arguments.insert(arguments.end(), call.begin(), call.end());
  const Run run(arguments);
  return run.out.substr(0, run.out.find('\n')) + run.err;
}

TEST_CASE("letf has OCaml's precedences and scopes") {
  const auto [text, value] = GENERATE(table<std::string, std::string>({
      {"10 - 3 - 2", "5"},
      {"24 / 4 / 2 * 3", "9"},
      {"let p = (5, 1) in fst p - 2", "3"},
      {"-2 ^ 2 + sqrt 9 * 2", "2"},
      {"true || 1 < 0 && false", "true"},
      {"not 1 > 2 && 1 <> 2 && 1 /= 2 && True", "true"},
      {"1.5e1 + 0.25 * 4", "16"},
      {"fst snd (1, 2, 3)", "2"},
      {"let (a, (b, c)) = (1, 2, 3) in 100 * a + 10 * b + c", "123"},
      {"let a = 1 in letf f x = x + a; let a = 10 in f a + a", "21"},
      {"letf f x = x; letf f x = f x * 2; f 3", "6"},
      {"letf f x = letf g y = x - y; letf h x = g (2 * x); h 1; f 10", "8"},
      {"(letf f x = x + 1 in f 1)", "2"},
      {"letf f (a, b) = a - b; let p = if true then (3, 1) else (0, 0) fi in f p + f (f p, 5)", "-1"},
      {"if 0 = 0 then 1 else 1 / 0 fi", "1"},
      {"sqrt (0 - 1) > 0", "undefined"},
      {"t : THEORY IMPORTING reals@sqrt, other BEGIN let a = 2 in a * a END t", "4"},
  }));
  CHECK(value_of(text, {"main"}) == value);
}

TEST_CASE("free variables are the parameters of main, in the order of their names") {
  CHECK(value_of("if z then b - a else 0 fi", {"main", "1", "10", "true"}) == "9");
  CHECK(value_of(kProgram, {"norm", "8", "1", "4"}) == "5");
  CHECK(value_of("letf f x = x + 1;\nToken_pvs", {"f", "1"}) == "2");
}

TEST_CASE("the output is a program with the same value, and with no root in a function") {
  const std::string output = transformed("t.letf", kProgram);
  for (const auto& [k, w] : {std::pair{"1", "4"}, {"0", "1"}, {"3", "-2"}, {"-1", "1/2"}})
    CHECK(value_of(output, {"main", k, w}) == value_of(kProgram, {"main", k, w}));
  CHECK(value_of(output, {"main", "1", "4"}) == "3");
  CHECK_THAT(transformed("t.letf", "sqrt x / y > 1"),
             Catch::EndsWith("main_e (x, y)\n") && !Contains("sqrt x"));
  CHECK(value_of(transformed("t.letf", "x + 1"), {"main", "2"}) == "3");
  const std::string many = transformed("t.letf", "sqrt a + sqrt b + sqrt c = sqrt d");
  CHECK(value_of(many, {"main", "2", "8", "18", "72"}) == "true");
  CHECK(value_of(many, {"main", "2", "8", "18", "71"}) == "false");
}

TEST_CASE("a bad program gets a located message") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"", ":1:1: error: expected an expression"},
      {"if x > 0 then 1 else 2\n", ":1:23: error: expected 'fi'"},
      {"2x", ":1:2: error: expected an operator"},
      {"0 < x < 1", ":1:7: error: comparisons do not chain"},
      {"1 + (x > 0)", "error: expected Num, but this is Bo"},
      {"letf f x : Bo -> Num = x; f 1", ":1:24: error: expected Num, but this is Bo"},
      {"letf f x = f x; 1", ":1:12: error: 'f' calls itself"},
      {"g (1)", ":1:1: error: 'g' is not a function"},
      {"letf f x = x; f + 1", ":1:15: error: the function 'f' needs an argument"},
      {"let (a, a) = (1, 2) in a", ":1:9: error: 'a' is in this pattern twice"},
      {"if true then x else (x, 1) fi", "error: this would have to be a part of itself"},
      {"(1, 2) = (1, 2)", ":1:8: error: pairs cannot be compared"},
      {"1 (* open", ":1:3: error: this comment is never closed"},
  }));
  const Run run = filtered("t.letf", text);
  CHECK(run.status == kBadInput);
  CHECK_THAT(run.err, Contains(message));
}

TEST_CASE("a letf source goes to Coq, and is checked and audited") {
  const TemporaryFolder folder;
  const std::string file = folder.write("t.letf", kProgram);
  const std::filesystem::path out = folder.path() / "out";
  const Run run({"transform", file, "--to", "letf,coq,smt2", "-o", out, "--check"});
  CHECK(run.status == kDone);
  CHECK_THAT(run.out, Contains("The inputs of main are k, w.") && Contains("coqc: main_e_correct: proved"));
  CHECK(Run({"check", out / "t.cert.json", "--source", file}).status == kDone);
  const Run audit({"audit", folder.write("a.letf", "let d = x * x + 1 in\n1 / d > sqrt x")});
  CHECK(audit.status == kRefuted);
  CHECK_THAT(audit.out,
             Contains("a.letf:2:9: refuted: main.radicand.1") && !Contains("refuted: main.divisor"));
}

TEST_CASE("a letf source goes to PVS through a theory whose TCCs hold") {
  const TemporaryFolder folder;
  const std::filesystem::path out = folder.path() / "out";
  REQUIRE(Run({"transform", folder.write("t.letf", kProgram), "--to", "pvs", "-o", out}).status == kDone);
  CHECK(Run({"eval", out / "t.pvs", "main", "1", "4"}).out == "3\n");
  CHECK(Run({"eval", out / "t.pvs", "main", "1", "0"}).out == "undefined\n");
  CHECK(Run({"check", out / "t.cert.json"}).status == kDone);
  if (!have_pvs()) return;
  const Run proved({"check", out / "t.cert.json", "--with", "pvs"});
  CHECK(proved.status == kDone);
  CHECK_THAT(proved.out, Contains("main_e_correct: proved") && !Contains("NOT proved"));
}

}  // namespace
}  // namespace surd::test::letf_programs

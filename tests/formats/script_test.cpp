#include "formats/support.hpp"

namespace surd::test::scripts {
namespace {

using Catch::Contains;

const std::string kReals =
    "(set-logic QF_NRA)\n(declare-fun x () Real)\n(declare-fun y () Real)\n(declare-const n Real)\n";

/// Commands, and the answers that SMT-LIB's rules give.
const std::vector<std::pair<std::string, std::string>> kCases{
    {"(assert (= n 0)) (assert (= (/ x n) 7)) (assert (= (/ y n) 8)) (check-sat)", "sat"},
    {"(assert (= n 0)) (assert (= x y)) (assert (distinct (/ x n) (/ y n))) (check-sat)", "unsat"},
    {"(assert (= x y 0)) (assert (distinct (/ 1 x) (/ 1 y))) (check-sat)", "unsat"},
    {"(assert (= (/ 1 0) 5)) (assert (= (/ 2 0) 6)) (check-sat) (assert (= x 1)) (assert (< (/ x 0) 5)) "
     "(check-sat)",
     "sat unsat"},
    {"(define-fun m ((a Real)) Real (- a)) (assert (distinct (/ (m 0) 0) (/ 0 0))) (check-sat)", "unsat"},
    {"(assert (= x 4)) (assert (distinct (/ (sqrt x) 0) (/ 2 0))) (check-sat)", "unsat"},
    {"(assert (= (/ 1 (- (sqrt x) 2)) 9)) (assert (= x 4)) (check-sat)", "sat"},
    {"(assert (= (/ x 2 y) 3)) (assert (= y 1)) (assert (distinct x 6)) (check-sat)", "unsat"},
    {"(assert (>= x 0)) (assert (< (^ x 0.5) 0)) (check-sat)", "unsat"},
    {"(assert (< (sqrt x) 0)) (check-sat)", "sat"},
    {"(assert (< x 0)) (assert (= x y)) (assert (< (sqrt x) (^ y (/ 1 2)))) (check-sat)", "unsat"},
    {"(assert (= (sqrt x) (/ x 0) 1)) (assert (< x 0)) (check-sat)", "sat"},
    {"(assert (= x (- 1))) (assert (distinct (sqrt x) (/ x 0))) (check-sat)", "sat"},
    // What is known inside a push is not known after it.
    {"(push 1) (assert (> n 0)) (assert (< (/ n n) 1)) (check-sat) (pop 1) (assert (< (/ n n) 1)) "
     "(check-sat)",
     "unsat sat"},
    {"(assert (= (/ x n) 1)) (push 1) (assert (= (/ y n) 2)) (pop 1) (assert (= (/ y n) 3)) (check-sat)"
     "(assert (= x y)) (check-sat)",
     "sat unsat"},
    {"(assert (< (/ n n) 1)) (check-sat) (assert (> n 0)) (check-sat)", "sat unsat"},
    {"(assert (or (> n 0) (= x 0))) (assert (= (/ n n) 2)) (check-sat)", "sat"},
    {"(assert (not (and (= n 0) (= x 0)))) (assert (= (/ n n) 2)) (check-sat)", "sat"},
    {"(assert (> n (- 1))) (assert (= (/ n n) 2)) (check-sat)", "sat"},
    {"(define-fun p () Bool (= (/ x n) 1)) (define-fun q () Bool (= (/ y n) 2)) (assert (= x y)) (assert p)"
     "(check-sat) (assert q) (check-sat)",
     "sat unsat"},
    {"(assert (= x 2)) (assert (let ((x 8) (y x)) (= (/ x y) 4))) (check-sat)", "sat"},
    {"(assert (= x (- 4))) (assert (=> (< x 0) (xor (= (sqrt (abs x)) 2) false) (> (/ 1 x) 0))) (check-sat)",
     "unsat"},
    {"(assert (= x 0.25)) (assert (= (ite (> (/ 1 x) 3) (sqrt x) (/ x 3)) (^ (/ 1 (sqrt 2)) 2))) (check-sat)",
     "sat"},
};

TEST_CASE("a rewritten script has the answers of SMT-LIB's rules") {
  std::string all;
  std::string expected;
  for (const auto& [commands, verdicts] : kCases) {
    const std::string output = transformed("t.smt2", kReals + commands);
    INFO(output);
    CHECK_THAT(output, !Contains("sqrt") && !Contains("^") && !Catch::Matches("[^]*\\(/ [^0-9][^]*"));
    CHECK(answers("z3", output) == verdicts);
    all += "(push 1)" + commands + "(pop 1)\n";
    expected += (expected.empty() ? "" : " ") + verdicts;
  }
  const std::string whole = transformed("t.smt2", kReals + all);
  CHECK(answers("z3", whole) == expected);
  CHECK(answers("z3", transformed("t.ys", transformed("t.smt2", kReals + all, "yices"), "smt2")) == expected);
}

TEST_CASE("cvc5 and Yices take what surd writes") {
  const std::string script = kReals + kCases[0].first + "(assert (= x y)) (check-sat)";
  CHECK(answers("cvc5", transformed("t.smt2", script)) == "sat unsat");
  if (!have_yices()) return;
  for (const auto& [commands, verdicts] : kCases) {
    const std::string output = transformed("t.smt2", kReals + commands, "yices");
    INFO(output);
    CHECK(answers("yices", output) == verdicts);
  }
}

TEST_CASE("commands, names and comments pass through") {
  const std::string before = R"(; first
(set-option :produce-unsat-cores true)
(set-info :source |a (/ b c) ; no comment|)
(declare-fun |a b| () Real)
(declare-const k Int)
(declare-fun f (Real) Real)
(define-fun t_1 () Real (* |a b|   |a b|))
(assert   (> (f (/ 1 3)) (div k 2)))   ; as it is
(assert (! (> |a b| 0) :named positive))
)";
  const std::string after = "\n(check-sat)\n(get-unsat-core)\n(echo \"a \"\"(\"\"\")\n(exit)\n; last\n";
  const std::string output = transformed(
      "t.smt2",
      before + "(assert (! (and (= k 1) (! (< (/ (+ t_1 k) |a b|) 0) :named inner)) :named outer))" + after);
  CHECK_THAT(output, Catch::StartsWith("; Written by surd.\n" + before) && Catch::EndsWith(after) &&
                         Contains("(define-fun inner () Bool") && Contains("(+ t_1 (to_real k))"));
  CHECK_THAT(answers("z3", output), Catch::StartsWith("unsat") && Contains("positive") && Contains("outer"));
}

TEST_CASE("assumptions are rewritten, and questions about the model keep their definitions") {
  const std::string output = transformed("t.smt2", kReals + R"((define-fun r () Real (/ x y))
(define-fun unused () Real (sqrt x))
(define-fun p () Bool (> r 1))
(assert (= x 6)) (assert (= y 2))
(check-sat-assuming ((not p)))
(check-sat-assuming (p (< (/ y x) 1)))
(get-value (r p)))");
  CHECK_THAT(output, Contains("(check-sat-assuming ((not p)))") && !Contains("sqrt"));
  CHECK(answers("z3", output) == "unsat sat ((r 3.0)  (p true))");
}

TEST_CASE("a known sign needs no new constant") {
  const std::string output = transformed(
      "t.smt2",
      kReals +
          "(assert (> (/ (sqrt (+ (* x x) (* y y))) n) (sqrt (- x 1))))\n(assert (and (< 1 n) (>= x 1)))");
  CHECK_THAT(output, !Contains("!") && !Contains("ite"));
}

TEST_CASE("Yices's own language is read as Yices reads it") {
  const std::string script = R"((define-type length real)
(define x::length)
(define half::(-> real real) (lambda (a::real) (/ (sqrt a) 2)))
(push)
(define y :: real)
(pop)
(assert (= x 4))
(assert (let ((x 1e2) (z x)) (= (half z) (/ y -1/2))))
(check)
(assert (/= y -2.5))
(check)
)";
  CHECK(answers("z3", transformed("t.ys", script, "smt2")) == "sat unsat");
  const std::string output = transformed("t.ys", script);
  CHECK_THAT(output, Contains("(define y :: real)") && !Contains("sqrt"));
  if (have_yices()) CHECK(answers("yices", output) == "sat unsat");
}

TEST_CASE("a bad script gets a located message and no output") {
  const auto [name, text, message] = GENERATE(table<std::string, std::string, std::string>({
      {"t.smt2", "(assert (> (/ x y) 0)", ":5:1: error: this bracket is never closed"},
      {"t.smt2", "(check-sat))", ":5:12: error: this bracket closes nothing"},
      {"t.smt2", "(assert (> z 0))", ":5:12: error: 'z' is not declared"},
      {"t.smt2", "(assert (> (/ x true) 0))", ":5:17: error: expected a number"},
      {"t.smt2", "(assert (/ x y))", ":5:9: error: expected a Boolean"},
      {"t.smt2", "(assert (> (sqrt x y) 0))", ":5:12: error: 'sqrt' takes 1"},
      {"t.smt2", "(assert (> (^ x y) 0))", ":5:12: error: an exponent must be"},
      {"t.smt2", "(assert (> (sin x) 0))", ":5:13: error: 'sin' is not declared as a function"},
      {"t.smt2", "(declare-fun f (Real) Real)(assert (> (f (/ x y)) 0))",
       ":5:40: error: 'f' is outside real"},
      {"t.smt2", "(minimize (/ x y))", ":5:11: error: surd cannot remove"},
      {"t.smt2", "(push 1)(declare-const z Real)(pop 1)(assert (> z 0))", "'z' is not declared"},
      {"t.smt2", "(pop 1)", ":5:1: error: this pops more"},
      {"t.ys", "(define x real)", ":1:1: error: expected (define name::type"},
      {"t.ys", "(include \"other.ys\")", ":1:1: error: surd does not follow"},
      {"t.ys", "(assert (> 1/0 0))", ":1:12: error: the denominator"},
  }));
  const Run run = filtered(name, name == "t.ys" ? text : kReals + text);
  CHECK(run.status == kBadInput);
  CHECK_THAT(run.err, Contains(message));
  CHECK(run.out.empty());
}

TEST_CASE("surd check ties a script's output to its source") {
  const TemporaryFolder folder;
  const std::string source = kReals + "(assert (> (/ x y) 1))\n(assert (> n 0))\n";
  const std::filesystem::path out = folder.path() / "out";
  REQUIRE(Run({"transform", folder.write("t.smt2", source), "--to", "smt2,yices", "-o", out}).status ==
          kDone);
  CHECK_THAT(Run({"check", out / "t.cert.json"}).out, Contains("to t_elim.smt2 and t_elim.ys."));
  const auto [name, from, to] =
      GENERATE(table<std::string, std::string, std::string>({{"t_elim.smt2", "(< ", "(<= "},
                                                             {"t_elim.ys", "(> n", "(< n"},
                                                             {"t.smt2", "(/ x y)", "(/ y x)"},
                                                             {"t.smt2", "(> (/", "(>= (/"},
                                                             {"t.smt2", "(> n", "(< n"},
                                                             {"t.smt2", "(> n", "(> (sqrt n)"}}));
  std::string text = load_bytes(out / name);
  folder.write("out/" + name, text.replace(text.find(from), from.size(), to));
  CHECK(Run({"check", out / "t.cert.json"}).status == kRefuted);
}

TEST_CASE("what cannot be translated is refused") {
  CHECK_THAT(filtered("t.smt2", kReals + "(get-info :name)", "yices").err,
             Contains(":5:1: error: surd cannot translate"));
  CHECK_THAT(filtered("t.smt2", kReals, "letf").err, Contains("goes to smt2 or yices"));
}

}  // namespace
}  // namespace surd::test::scripts

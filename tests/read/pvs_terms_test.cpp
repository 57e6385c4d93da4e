#include "core/rewrite.hpp"
#include "pvs_support.hpp"

using namespace surd;
using namespace surd::pvs_test;
using Catch::Contains;
using Catch::StartsWith;

namespace {

/// A function whose body starts on line 3.
SourcePtr with_body(const std::string& type, const std::string& text) {
  return theory_of("IMPORTING surd_stack f(x, y, z: real, p, q, r: bool, v: [real, real]): " + type + " =\n" +
                   text);
}

std::string preconditions(const std::string& declarations) {
  Terms terms;
  std::string all;
  for (Term each : read_pvs(terms, theory_of(declarations)).find("f")->preconditions) {
    all += (all.empty() ? "" : ", ") + show(each);
  }
  return all;
}

}  // namespace

TEST_CASE("PVS: real expressions have the structure that PVS gives them") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"x - y - z * 2 / y", "(- (- x y) (/ (* z 2) y))"},
      {"-x ^ 2 * -y", "(* (- (^2 x)) (- y))"},
      {"x ^ 2 ^ (3) + x ^ 0", "(+ (^3 (^2 x)) (^0 x))"},
      {"0 + 1 * x - -1", "(- (+ 0 (* 1 x)) (- 1))"},
      {"0.50 + 1.05 + 2.00 + 010 + 0x1f", "(+ (+ (+ (+ (/ 50 100) (/ 105 100)) 2) 10) 31)"},
      {"v`1 + proj_2(v) + PROJ_1(x, y)", "(+ (+ v`1 v`2) x)"},
      {"-(x, y) * +(v)", "(* (- x y) (+ v`1 v`2))"},
      {"IF p THEN 1 ELSIF q THEN 2 ELSE IF(r, 3, 4) ENDIF", "(if p 1 (if q 2 (if r 3 4)))"},
      {"COND p -> 1, q -> 2, ELSE -> 3 ENDCOND", "(if p 1 (if q 2 3))"},
      {"COND p -> 1, NOT p -> 2 ENDCOND", "(if p 1 2)"},
      {"TABLE | p | 1 || | q | 2 || | ELSE | 3 || ENDTABLE", "(if p 1 (if q 2 3))"},
      {"TABLE , x |[ 0 | y ]| | 1 | 2 || ENDTABLE", "(if (= x 0) 1 2)"},
      {"TABLE x |[ p | q | ELSE ]| | 0 | 1 | | 2 || | ELSE | 3 | 4 | 5 || ENDTABLE",
       "(if (= x 0) (if p 1 2) (if p 3 (if q 4 5)))"},
      {"LET a = x, b: posreal = a IN a + b", "(let x (let a (+ a b) b) a)"},
      {"LET (a, b: real) = v IN a", "(let v a a b)"},
      {"a + b WHERE a = x, b = a", "(let x (let a (+ a b) b) a)"},
      {"sqrt(x) + sqrt.sqrt(y) + reals@sq.sq(z)", "(+ (+ (Sqrt x) (Sqrt y)) (sq.sq z))"},
      {"LET g(a: real) = a + 1 IN g(x)", "(+ x 1)"},
      {"min(v)", "(real_defs.min v`1 v`2)"},
      {"surd_pick(surd_sign(x), surd_root(y), surd_quot(y, z))", "(Pick (Sign x) (Sqrt y) (/ y z))"},
      {"surd_stack_sign((: surd_ext(surd_num(1), surd_num(2)), surd_num(y) :), surd_ext(surd_num(x), "
       "surd_ext(surd_num(3), surd_num(z))))",
       "(Stack (tuple x (tuple 3 z)) (tuple 1 2) y)"},
  }));
  CHECK(body(with_body("real", text)) == expected);
}

TEST_CASE("PVS: Boolean expressions have the structure that PVS gives them") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"p AND q & r OR NOT p", "(or (and p (and q r)) (not p))"},
      {"p => q IMPLIES r <=> TRUE IFF false", "(= (=> p (=> q r)) (= true false))"},
      {"¬ p ∧ q ∨ r ⇒ x ≠ y ⇔ p", "(= (=> (or (and (not p) q) r) (/= x y)) p)"},
      {"NOT x = y", "(not (= x y))"},
      {"x < y = y >= z", "(= (< x y) (>= y z))"},
      {"x < y <= z > 0", "(and (and (< x y) (<= y z)) (> z 0))"},
      {"p = q = r", "(and (= p q) (= q r))"},
      {"(p = q) = r", "(= (= p q) r)"},
      {"p = q /= r", "(/= (= p q) r)"},
      {"x < x WHERE x = 1", "(< x (let 1 x x))"},
      {"surd_integer(x)", "(IsInteger x)"},
  }));
  CHECK(body(with_body("bool", text)) == expected);
}

TEST_CASE("PVS: a fault in a body is located and explained") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"x + p", "3:3: '+' does not apply to real and bool"},
      {"p", "3:1: expected a value of type real, but this has type bool"},
      {"IF x THEN 1 ELSE 2 ENDIF", "3:4: expected a value of type bool"},
      {"IF p THEN 1 ELSE v ENDIF", "3:18: expected a value of type real, but this has type [real, real]"},
      {"COND p -> 1, x -> 2 ENDCOND", "3:14: expected a value of type bool"},
      {"TABLE | p | 1 | 2 || | q | 3 || ENDTABLE", "3:1: each row of a TABLE needs a heading and a cell"},
      {"TABLE | ELSE | 1 || | q | 3 || ENDTABLE", "3:1: each row of a TABLE needs"},
      {"TABLE x | p | 1 || | ELSE | 3 || ENDTABLE", "3:11: expected a value of type real"},
      {"v`3", "3:3: a value of type [real, real] has no part 3"},
      {"v`18446744073709551617", "3:3: a value of type [real, real] has no part"},
      {"PROJ_0(v)", "3:1: a value of type [real, real] has no part 0"},
      {"LET (a, b, c) = v IN a", "3:5: this pattern has 3 names"},
      {"LET (a, a) = v IN a", "3:9: 'a' is bound twice"},
      {"LET a: bool = x IN x", "3:5: expected a value of type bool"},
      {"(LET a = x IN a) + a", "3:20: unknown name 'a'"},
      {"min(x)", "3:1: 'min' takes [real, real], but is given real"},
      {"x(1)", "3:1: 'x' is not a function"},
      {"real", "3:1: 'real' is a type, not a value"},
      {"f(x)", "3:1: 'f' is used before it is declared"},
      {"floor(x)", "3:1: 'floor' is outside the subset"},
      {"abs", "3:1: expected a value of type real, but this has type [real -> real]"},
      {"abs(x)(y)", "3:1: 'this' is not a function"},
      {"x ^ y", "3:3: an exponent that is not a literal natural number is outside"},
      {"x ^ -1", "3:3: an exponent that is not"},
      {"p XOR q", "3:3: 'XOR' on [bool, bool] is outside"},
      {"p = (q = r = p)", "3:3: comparing a chain of comparisons is outside"},
      {"FORALL (a: real): p", "3:1: quantifiers are outside"},
      {"v`a", "3:3: a value of type [real, real] has no part a"},
      {"abs[real](x)", "3:1: no theory with 1 parameter(s) declares 'abs'"},
      {"surd_stack_sign((: :), surd_ext(surd_num(1), surd_num(2)))", "3:24: no radicand is left"},
      {"surd_stack_sign((: x :), surd_num(1))", "3:20: expected surd_num(r) or surd_ext(a, b)"},
      {"surd_stack_sign(x)", "3:1: surd_stack_sign takes a list"},
      {"x ^ 1001", "limit 3:3: this exponent"},
  }));
  CHECK_THAT(refusal(with_body("real", text)), StartsWith(message));
}

TEST_CASE("PVS: parameter subtypes become preconditions, supertype first") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"f(a, b: posreal, c: real)", "(>= a 0), (> a 0), (>= b 0), (> b 0)"},
      {"f(a: negreal, b: nzreal)", "(<= a 0), (< a 0), (/= b 0)"},
      {"f(n: posnat)", "(IsInteger n), (>= n 0), (> n 0)"},
      {"f(n: int, k: subrange(-n, 3))", "(IsInteger n), (IsInteger k), (<= (- n) k), (<= k 3)"},
      {"f(n: above[1], k: subrange[0, n])", "(IsInteger n), (> n 1), (IsInteger k), (<= 0 k), (<= k n)"},
      {"IMPORTING reals@sign f(e: Sign)", "(/= e 0), (or (= e 1) (= e (- 1)))"},
      {"f(a: rat, b: {x: nnreal | x < 1 AND FORALL (y: real): y = x})", "(>= b 0), (< b 1)"},
      {"a: VAR nnreal f(a)", "(>= a 0)"},
      {"a: VAR nnreal f(a, b: real)", ""},
      {"a: VAR nnreal f(a, (b: real))", "(>= a 0)"},
      {"a: VAR nnreal f(b: real, (a | a < b))", "(>= a 0), (< a b)"},
      {"f(a, b: real | b > 1)", "(> a 1), (> b 1)"},
      {"U: TYPE = {x: nnreal | x < 1 AND x /= 1/2} f(a: U)", "(>= a 0), (< a 1), (/= a (/ 1 2))"},
      {"p?(a: nnreal): bool = a < 1 f(b: (p?))", "(>= b 0), (t.p? b)"},
      {"p?(a, b: real): bool = a < b f(v: (p?))", "(t.p? v`1 v`2)"},
      {"f(a: (LAMBDA (x: real): x > 2))", "(> a 2)"},
      {"f(v: [nzreal, [bool, npreal]])", "(/= v`1 0), (<= v`2`2 0)"},
      {"D: TYPE = [a: real, {b: real | a < b}] f(v: [D, D])", "(< v`1`1 v`1`2), (< v`2`1 v`2`2)"},
      {"f(v: {a, b: real, d: nzreal | a < b})", "(/= v`3 0), (< v`1 v`2)"},
      {"c: real = 1 U: TYPE = {x: real | x > c} f(c: real, a: U)", "(> a t.c)"},
  }));
  CHECK(preconditions(text + ": real = 0") == expected);
}

TEST_CASE("PVS: a parameter type that cannot be read makes the definition unreadable") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"f(a)", "2:3: 'a' has no type"},
      {"f(a, b: real | a < b)", "2:16: PVS gives 'a' and 'b' this one subtype"},
      {"f(a: below)", "2:6: the type 'below' takes 1 argument"},
      {"f(a: (abs))", "2:7: 'abs' is not a predicate"},
      {"f(a: {x: real | x})", "2:17: expected a value of type bool"},
      {"f(a: [real -> real])", "2:6: higher-order functions are outside"},
      {"R: TYPE = [# a: real #] f(r: R)", "2:11: a record with fewer than two fields is outside"},
  }));
  CHECK_THAT(refusal(theory_of(text + ": real = 0")), StartsWith(message));
}

TEST_CASE("PVS: a result subtype gives only its base type") {
  CHECK(body(with_body("{b: bool | EXISTS (n: nat): b = unknown(n)}", "p")) == "p");
  CHECK(body(with_body("{a, b: real, d: nzreal | a / d = b}", "(x, y, 1)")) == "(tuple x y 1)");
  CHECK(body(theory_of("U: TYPE = {r: rat | even?(r)} f: U = 2")) == "2");
  CHECK_THAT(refusal(with_body("{a, b: real | TRUE}", "x")),
             Contains("expected a value of type [real, real]"));
}

TEST_CASE("PVS: library functions have the prover's bodies") {
  Terms terms;
  const Theory theory = read_pvs(terms, with_body("real", "abs(max(min(x, y), sq(sign(z))))"));
  std::map<std::string, std::string> bodies;
  for (const Function* function : reachable(theory.functions)) {
    if (function->origin == Origin::Library)
      bodies[function->theory + "." + function->name] = show(function->body);
  }
  CHECK(bodies == std::map<std::string, std::string>{{"real_defs.abs", "(if (< m 0) (- m) m)"},
                                                     {"real_defs.max", "(if (< m n) n m)"},
                                                     {"real_defs.min", "(if (> m n) n m)"},
                                                     {"sign.sign", "(if (>= x 0) 1 (- 1))"},
                                                     {"sq.sq", "(* a a)"}});
}

TEST_CASE("PVS: operations that can fail or decide carry their place in the user's file") {
  Terms terms;
  const Function* f =
      read_pvs(terms, theory_of("IMPORTING reals@sqrt f(x: nnreal, (y: real | 1 / x > y)): real =\n"
                                "IF x ^ 2 = y THEN sqrt(x) ELSE abs(0.5) ENDIF"))
          .find("f");
  std::string places;
  TermSet seen;
  const auto note = [&places](Term term) {
    if (term->op != Op::At) return;
    CHECK(term->location->file->path() == "no-such-folder/t.pvs");
    places += term->location->file->text().substr(term->location->offset, 3) + "|";
  };
  for (Term condition : f->preconditions) walk(condition, seen, note);
  walk(f->body, seen, note);
  CHECK(places == "nnr|/ x|> y|^ 2|= y|sqr|0.5|abs|IF |");
}

TEST_CASE("PVS: each let has variables of its own, also in a type that is used twice") {
  Terms terms;
  const Function* f = read_pvs(terms, theory_of("U: TYPE = {x: real | LET s = x * x IN s < 2}\n"
                                                "f(a, b: U): real = LET a = a + 1 IN a"))
                          .find("f");
  REQUIRE(f->preconditions.size() == 2);
  CHECK(f->preconditions[0]->args[2] != f->preconditions[1]->args[2]);
  Substitution expand(terms);
  CHECK(show(expand(f->preconditions[1])) == "(< (* b b) 2)");
  CHECK(expand(f->body) == terms.make(Op::Add, {f->parameters[0], terms.integer(1)}));
}

TEST_CASE("PVS: long inputs are ordinary") {
  Terms terms;
  const auto height = [&terms](const std::string& type, const std::string& text) {
    return read_pvs(terms, with_body(type, text)).find("f")->body->height;
  };
  CHECK(height("real", repeat("x + ", 99'999) + "x") == 100'000);
  CHECK(height("bool", repeat("p AND ", 99'999) + "p") == 100'000);
  CHECK(height("real", repeat("LET x = x + 1 IN ", 10'000) + "x") == 10'002);
  CHECK(height("real", "IF p THEN x " + repeat("ELSIF p THEN x ", 29'999) + "ELSE x ENDIF") == 60'001);
  std::string chain = "f0(x: real): real = x";
  for (int i = 1; i < 10'000; ++i) {
    chain += " f" + std::to_string(i) + "(x: real): real = f" + std::to_string(i - 1) + "(x)";
  }
  CHECK(read_pvs(terms, theory_of(chain)).functions.size() == 10'000);
}

TEST_CASE("PVS: limits hold at their bounds") {
  ReadOptions options;
  options.limits.nesting = 5;
  options.limits.height = 50;
  options.limits.digits = 4;
  CHECK(body(theory_of("f: real = (((((12.34)))))"), options) == "(/ 1234 100)");
  CHECK_THAT(failure([&] { body(theory_of("f: real = ((((((1))))))"), options); }),
             StartsWith("limit 2:17:"));
  for (const std::string number : {"12345", "1.0000", "0xFFFF"}) {
    CHECK_THAT(refusal(theory_of("f: real = " + number), options), StartsWith("limit 2:11:"));
  }
  CHECK(refusal(theory_of("f: real = 1" + repeat(" + 1", 49)), options) == "no error");
  for (const std::string& tall :
       {"1" + repeat(" + 1", 50), "LET a = 1" + repeat(", a = 1", 50) + " IN a", "1" + repeat("`1", 50)}) {
    CHECK_THAT(refusal(theory_of("f: real = " + tall), options), StartsWith("limit 2:"));
  }
}

TEST_CASE("PVS: a type that doubles with each alias reaches a limit") {
  std::string text = "T0: TYPE = posreal";
  for (int i = 1; i <= 64; ++i) {
    const std::string before = "T" + std::to_string(i - 1);
    text += " T" + std::to_string(i) + ": TYPE = [" + before + ", " + before + "]";
  }
  CHECK_THAT(refusal(theory_of(text + " f(x: T64): real = 1")), StartsWith("limit 2:"));
  CHECK_THAT(refusal(theory_of(text + " f: T64 = 1")), Contains("..."));
}

#include <catch2/catch.hpp>

#include "coq_support.hpp"
#include "core/rewrite.hpp"
#include "read/literal.hpp"

using namespace surd;
using namespace surd::coq_test;
using Catch::Matchers::Contains;
using Catch::Matchers::StartsWith;

namespace {

/// `text` starts line 3.
std::string body(const std::string& text, const ReadOptions& options = {}) {
  return file(fmt::format("Definition f {} :=\n{}.", kParameters, text), options);
}

std::string repeat(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

}  // namespace

TEST_CASE("Coq: terms keep the shape they are written in", "[coq]") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"x + y * x - y / x", "((x + (y * x)) - (y / x))"},
      {"- x ^ 2 * - y", "((- (x ^ 2)) * (- y))"},
      {"Rplus (Rmult x y) (Ropp (Rdiv R0 (Rminus R1 (pow x 3%nat))))", "((x * y) + (- (0 / (1 - (x ^ 3)))))"},
      {"x * / y + / x + x * (/ y)%R + Rmult x (Rinv y)", "((((x / y) + (1 / x)) + (x / y)) + (x / y))"},
      {"x * (1 / y) + / x * y", "((x * (1 / y)) + ((1 / x) * y))"},
      {"(0.50, -0.5, -(0.5), 1.5e2, 1e-3, 1_000)",
       "((((((50 / 100), ((- 5) / 10)), (- (5 / 10))), ((15 / 10) * 100)), (1 / 1000)), 1000)"},
      {"(Rmin x) y", "(Rmin x y)"},
      {"sqrt x² + Rabs y", "((sqrt (Rsqr x)) + (Rabs y))"},
      {"b || c && negb b", "(b || (c && (negb b)))"},
      {"implb (Bool.eqb b c) (andb b (orb c false))", "(implb (eqb b c) (b && (c || false)))"},
      {"if Rlt_dec x y then true else false", "(if (lt x y) then true else false)"},
      {"if Rcase_abs x then x else y + 1", "(if (lt x 0) then x else (y + 1))"},
      {"match Rge_dec x y with right _ => x | left H => y end", "(if (ge x y) then y else x)"},
      {"match b with | false => x | _ => y end", "(if b then y else x)"},
      {"match b, c with true, _ | _, false => x | _, _ => y end",
       "(if b then (if c then x else x) else (if c then y else x))"},
      {"match total_order_T x y with inleft (right _) => 1 | _ => IZR 2 end",
       "(if (le x y) then (if (lt x y) then 2 else 1) else 2)"},
      {"match Some x with None => None | Some z => Some b end",
       "(let (is_some, z) := (true, x) in (if is_some then (true, b) else (false, false)))"},
      {"~ x <= y < 1 -> b = true", "(implb (negb ((le x y) && (lt y 1))) b)"},
      {"Rmin y", "(Rmin y x)"},
      {"let '(u, v, w) := t in u", "(let (pat, w) := t in (let (u, v) := pat in u))"},
      {"match p, x with pair _ v, w => v + w end", "(let (unused, v) := p in (let w := x in (v + w)))"},
      {"let left : R := x in let sqrt := left in sqrt", "(let left := x in (let sqrt := left in sqrt))"},
      {"Datatypes.fst (Coq.Init.Datatypes.pair (R_sqrt.sqrt (x : Rdefinitions.R)) Datatypes.true)",
       "(sqrt x)"},
  }));
  CHECK(body(text) == expected);
}

TEST_CASE("Coq: a term outside the subset, or ill-typed, is refused at its place", "[coq]") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"x + b", "3:5: type error: expected R, found bool"},
      {"if x then x else y", "3:4: type error: expected bool, found R"},
      {"if b then p else t", "3:18: type error: expected R * R, found R * R * bool"},
      {"fst x", "3:5: type error: expected _ * _, found R"},
      {"x + z", "3:5: unknown name 'z'"},
      {"cos x", "3:1: 'cos' is outside the subset"},
      {"1 + Rmin x", "3:5: 'Rmin' takes 2 arguments, but has 1"},
      {"x y", "3:1: type error: this is applied"},
      {"R", "3:1: 'R' is a type"},
      {"if x < y then x else y", "3:6: type error: a proposition cannot be tested"},
      {"forall z, z = x", "3:1: a quantified proposition"},
      {"negb (Rlt_dec x y)", "3:7: type error: a decider is not a bool"},
      {"Rlt_dec x y", "2:12: 'f' is a decider"},
      {"(x < y, x)", "3:1: a proposition or a decision as a part"},
      {"match total_order_T x y with left _ => x | right _ => y end", "3:30: expected 'inleft _'"},
      {"match Some x with Some z => z | true => y end", "3:33: type error: expected option R, found bool"},
      {"match Some x with Some z => z end", "3:1: this match does not cover every case"},
      {"let o := None in x", "3:10: cannot infer the type"},
      {"IZR (1 + 1)", "3:1: 'IZR' of anything but a literal"},
      {"match Rlt_dec x y with left H => H | right _ => x end", "3:34: 'H' is a proof"},
      {"match Rlt_dec x y with true => x | false => y end", "3:24: expected 'left _' or 'right _'"},
      {"match b with true => x | true => y | _ => y end", "3:26: this clause is never reached"},
      {"match b with _ => x | true => y end", "3:23: this clause is never reached"},
      {"match b with true => x end", "3:1: this match does not cover every case"},
      {"match p, p with (u, v) => u end", "3:17: expected 2 patterns"},
      {"let '(u, u) := p in u", "3:10: 'u' is bound twice"},
      {"let (u, v, w) := t in u", "3:5: this form of let takes two names"},
      {"let g z := z in x", "3:5: a function inside a term"},
      {"(let u := x in u) + u", "3:21: unknown name 'u'"},
      {"x ^ y", "3:5: an exponent that is not a literal"},
      {"x ^ -1", "3:6: an exponent must be a natural number"},
      {"0x10", "3:1: a hexadecimal number"},
      {"2%nat", "3:1: Coq reads this number in nat_scope"},
      {"x <? y", "3:3: Coq reads '<?' in nat_scope"},
      {"surd_sign x", "3:1: unknown name 'surd_sign'; it needs 'Require Import SurdRules'"},
      {"x + * y", "3:5: syntax error: expected a term, found '*'"},
      {"if b then x", "3:12: syntax error: expected 'else', found '.'"},
      {"x ⊕ y", "3:3: '⊕' is not a notation"},
  }));
  CHECK_THAT(body(text), StartsWith(std::string("input.v:") + expected));
}

TEST_CASE("Coq: binders, aliases and inferred types", "[coq]") {
  const auto signature = [](const std::string& text) {
    Terms terms;
    const Function* f = read(terms, kHeader + text).find("f");
    std::string all;
    for (Term parameter : f->parameters)
      all += *parameter->name + ": " + Printer().type(parameter->type) + ", ";
    return all + Printer().type(f->body->type);
  };
  CHECK(signature("Definition f x b := if andb b b then x else 0.") == "x: R, b: bool, R");
  CHECK(signature("Definition f p := (snd p + 1, negb (fst p)).") == "p: (bool * R), (R * bool)");
  CHECK(signature("Definition f '(a, b) '((c, _) : R * bool) := a + b + c.") ==
        "pat: (R * R), pat: (R * bool), R");
  CHECK(signature("Definition f : R -> bool -> R := fun x _ => x.") == "x: R, unused: bool, R");
  CHECK(signature("Definition f (R r : R) := fun a b : bool => R + r.") == "R: R, r: R, a: bool, b: bool, R");
  CHECK(signature("Definition v := (R * R)%type. Definition w : Set := prod v (bool * R).\n"
                  "Definition f (a : w) : v := fst a.") == "a: ((R * R) * (bool * R)), (R * R)");
  CHECK_THAT(file("Definition f x := x."), Contains("2:14: cannot infer the type of 'x'"));
  CHECK_THAT(file("Definition f p := if true then p else (p, p)."), Contains("cannot infer the type of 'p'"));
  CHECK_THAT(file("Definition f (x : R) : bool := x."), Contains("2:32: type error: expected bool, found R"));
  CHECK_THAT(file("Definition f (R : R) (x : R) := x."), Contains("2:27: here 'R' is a variable"));
  CHECK_THAT(file("Definition f := R * R."), Contains("write %type"));
  CHECK_THAT(file("Definition f {x : R} := x."), Contains("2:14: an implicit binder"));
}

TEST_CASE("Coq: every binder is a new variable, and partial operations keep their places", "[coq]") {
  Terms terms;
  const Theory theory = read(terms, std::string(kHeader) +
                                        "Definition f (x : R) := let x := x in let x := x in\n"
                                        "if Rlt_dec (x / x) (sqrt x) then x ^ 2 else Rmin x (x * / 0.5).");
  CHECK(theory.name == "input");
  CHECK(theory.language == Language::Coq);
  const Function* f = theory.find("f");
  CHECK(f->theory == "input");
  CHECK(f->location.text() == "input.v:2:12");
  std::map<Op, std::set<std::size_t>> columns;
  int variables = 0;
  TermSet seen;
  walk(f->body, seen, [&](Term term) {
    variables += term->op == Op::Variable ? 1 : 0;
    if (term->op == Op::At)
      columns[term->args[0]->op].insert(theory.files[0]->column_at(term->location->offset));
    if (term->op == Op::Call) CHECK(term->callee->origin == Origin::Library);
  });
  CHECK(variables == 3);
  CHECK(columns == decltype(columns){{Op::If, {1}},
                                     {Op::Less, {4}},
                                     {Op::Div, {15, 57, 59}},
                                     {Op::Sqrt, {21}},
                                     {Op::Power, {36}},
                                     {Op::Call, {45}}});
}

TEST_CASE("Coq: scopes and the user's notations decide what a symbol means", "[coq]") {
  const std::string sum = " Definition f (x : R) := x + 1.";
  CHECK_THAT(bare_file("Require Import Reals." + sum), Contains("Coq reads '+' in nat_scope"));
  CHECK_THAT(bare_file("Open Scope R_scope." + sum), Contains("'R'; it needs 'Require Import Reals'"));
  CHECK(bare_file("Require Import Reals. Definition f (x : R) : R := x + 1.") == "(x + 1)");
  CHECK(file("Open Scope bool_scope. Export input." + sum) == "(x + 1)");
  CHECK_THAT(file("Close Scope R_scope." + sum), Contains("nat_scope"));
  CHECK_THAT(file("Open Scope Z_scope." + sum), Contains("Z_scope"));
  CHECK_THAT(file("Require Import QArith." + sum), Contains("Q_scope"));
  CHECK(file("Section s. Open Scope Z_scope. End s. Module m. Open Scope Z_scope. End m." + sum) ==
        "(x + 1)");
  CHECK_THAT(file("Module m. Open Scope Z_scope. End m. Import m." + sum), Contains("Z_scope"));
  CHECK(file("Notation \"a + b\" := (Rminus a b)." + sum) == "(x - 1)");
  CHECK(file("Infix \"+\" := Rminus : R_scope." + sum) == "(x - 1)");
  CHECK(file("Infix \"+\" := orb : v_scope." + sum) == "(x + 1)");
  CHECK(file("Infix \"+\" := Rmult : v_scope. Open Scope v_scope." + sum) == "(x * 1)");
  CHECK(file("Section s. Infix \"+\" := Rmult. End s. Infix \"+\" := Rmult (only printing)." + sum) ==
        "(x + 1)");
  CHECK_THAT(file("Notation \"a + b\" := (fun z => z) : R_scope." + sum),
             Contains("the notation declared at input.v:2:10"));
}

TEST_CASE("Coq: a notation is parsed at its level, and its body means what it did where it was declared",
          "[coq]") {
  const auto [declarations, text, expected] = GENERATE(table<const char*, const char*, const char*>({
      {"Infix \"--\" := Rdiv (at level 55, right associativity).", "x -- y -- x + 1", "(x / (y / (x + 1)))"},
      {"Infix \"--\" := Rdiv (at level 35, no associativity).", "x * y -- x + 1", "((x * (y / x)) + 1)"},
      {"Notation \"a !\" := (- a) (at level 2).", "sqrt x !", "(sqrt (- x))"},
      {"Notation \"'avg' a 'of' b\" := ((a + b) / 2) (at level 45).", "avg x of y + 1",
       "(((x + y) / 2) + 1)"},
      {"Notation \"⟨ a , b ⟩\" := (a, b).", "let '⟨u, _⟩ := ⟨x, y⟩ in u", "(let (u, unused) := (x, y) in u)"},
      {"Notation plus1 a := (let y := 1 in a + y).", "plus1 y", "(let y := 1 in (y + y))"},
      {"Notation root := sqrt. Definition sqrt (z : R) := z.", "let sqrt := x in root sqrt",
       "(let sqrt := x in (sqrt sqrt))"},
      {"Notation half := (Rmult (/ 2)).", "half x", "((1 / 2) * x)"},
      {"Notation two := (1 + 1). Close Scope R_scope.", "two", "(1 + 1)"},
  }));
  CHECK(file(fmt::format("{} Definition f (x y : R) := {}.", declarations, text)) == expected);
}

TEST_CASE("Coq: notations that double a term with each line reach a limit", "[coq]") {
  std::string doubling = "Notation n0 := 1.";
  for (int i = 0; i < 40; ++i) doubling += fmt::format(" Notation n{} := (n{} + n{}).", i + 1, i, i);
  CHECK_THAT(file(doubling + " Definition f := n40."), Contains("limit"));
}

TEST_CASE("Coq: records are checked by name, and a decider by its statement", "[coq]") {
  const auto with = [](const std::string& text) {
    return file("Record p := { a : R; b : R }. Record q := { c : R; n : nat }.\nDefinition f " + text + ".");
  };
  CHECK(with("(a : R) := {| b := a; a := 1 |}") == "(1, a)");
  CHECK(with("x := c x + 1") == "(x + 1)");
  CHECK_THAT(with("(x : p) := fst x"), Contains("expected _ * _, found p"));
  CHECK_THAT(with(":= {| a := 1 |}"), Contains("the field 'b' is missing"));
  CHECK_THAT(with(":= {| a := 1; a := 2 |}"), Contains("given twice"));
  CHECK_THAT(with(":= {| a := 1; c := 2 |}"), Contains("'c' is not a field of this record"));
  CHECK_THAT(with("x := n x"), Contains("the type of the field 'n' is outside"));
  CHECK_THAT(with("(x y : q) := x = y"), Contains("an equation on q is outside"));
  const std::string use = ". Admitted. Definition f (x : R) := if d x then 1 else 0.";
  CHECK(file("Lemma d z : {z > 0} + {z <= 0}" + use) == "(if (gt x 0) then 1 else 0)");
  CHECK_THAT(file("Lemma d z : {z >= 0} + {z <= 0}" + use), Contains("'d' comes from the Lemma"));
}

TEST_CASE("Coq: surd's own output is read", "[coq]") {
  const auto output = [](const std::string& text) {
    return file(
        "Infix \"<?\" := Rmin : R_scope. Require Import SurdRules SurdStack.\nDefinition f (x y : R) := " +
        text + ".");
  };
  CHECK(output("(x + 1 <? y, x <=? y, x >? y, x >=? y, x =? y, x <>? -1)") ==
        "((((((lt (x + 1) y), (le x y)), (gt x y)), (ge x y)), (eq x y)), (ne x (- 1)))");
  CHECK(output("surd_integer (surd_pick (SurdRules.surd_sign x) y 0)") == "(integer (pick (sign x) y 0))");
  CHECK(output("surd_stack_sign [surd_ext (surd_num 1) (surd_num 2); surd_num y]\n"
               "(surd_ext (surd_num x) (surd_ext (surd_num 3) (surd_num 4)))") ==
        "(stack (x, (3, 4)) (1, 2) y)");
  CHECK_THAT(output("surd_stack_sign [] (surd_ext (surd_num x) (surd_num y))"),
             Contains("deeper than its list"));
  CHECK_THAT(output("surd_stack_sign [x] (surd_num y)"), Contains("expected a tree"));
}

TEST_CASE("Coq: large inputs are read, and limits stop larger ones", "[coq]") {
  Terms terms;
  std::string text =
      fmt::format("{}Definition sum (x : R) := x{}.\nDefinition lets (x : R) := {}x.\nDefinition d0 := 1.\n",
                  kHeader, repeat(" + x", 100'000), repeat("let x := x * x in ", 10'000));
  for (int i = 1; i < 10'000; ++i) text += fmt::format("Definition d{} := d{} + 1.\n", i, i - 1);
  text += fmt::format("Definition wide x y := {0}if Rlt_dec 0 1 then x else y.",
                      repeat("let x := (x, x) in let y := (y, y) in ", 100));
  const Theory theory = read(terms, text);
  CHECK(theory.functions.size() == 10'002);
  CHECK(theory.find("sum")->body->height == 100'001);
  CHECK_THROWS_WITH(theory.find("wide"), Contains("cannot infer"));

  CHECK_THAT(body(repeat("(", 30'000) + "x" + repeat(")", 30'000)), Contains("limit input.v:3:20001"));
  CHECK_THAT(body(repeat("- ", 30'000) + "x"), Contains("limit"));
  CHECK_THAT(body("1e99999999999999999999999"), Contains("limit") && Contains("digits"));
  CHECK_THAT(body("x ^ 1001"), Contains("limit") && Contains("exponent"));
  CHECK(body("x ^ 1000") == "(x ^ 1000)");
  ReadOptions low;
  low.limits.height = 50;
  CHECK_THAT(body("x" + repeat(" + x", 60), low), Contains("limit"));
  CHECK_THAT(body("x" + repeat(" / x", 30), low), Contains("limit"));
}

TEST_CASE("a literal is exact and unreduced, and a path's ending names its language") {
  Terms terms;
  CHECK(Printer()(decimal_literal(terms, "-010.20E+1", {}, {})) == "(((- 1020) / 100) * 10)");
  for (const char* text : {"", "1.", ".5", "1e", "1e+-2", "1x"})
    CHECK_THROWS_AS(decimal_literal(terms, text, {}, {}), Error);
  CHECK(language_of("a.pvs") == Language::Pvs);
  CHECK_THROWS_WITH(language_of("a.vo"), Contains("expected a .pvs, .v"));
}

#include <catch2/catch.hpp>

#include "coq_support.hpp"
#include "core/rewrite.hpp"

using namespace surd;
using namespace surd::coq_test;
using Catch::Matchers::Contains;
using Catch::Matchers::StartsWith;

TEST_CASE("Coq: a definition in a Section takes the variables that it uses, in their order", "[coq]") {
  Terms terms;
  const Theory theory = read(terms, std::string(kHeader) + R"coq(
Section s. Variables a b c : R. Hypothesis H : c <> 0. Let twice x := x + x + b.
  Definition g x := twice x * a. Definition h := g 1. Definition k := nonzero (mknonzeroreal _ H).
  Definition m := pos (mkposreal 1 ltac:(auto)). Definition n := nonzero (mknonzeroreal c H).
End s. Definition f := h 2 3.)coq");
  CHECK(Printer()(theory.find("g")->body) == "(((x + x) + b) * a)");
  CHECK(Printer()(theory.find("h")->body) == "(g a b 1)");
  CHECK(Printer()(theory.find("f")->body) == "(h 2 3)");
  CHECK(theory.find("n")->parameters.size() == 1);
  CHECK_THROWS_WITH(theory.find("k"), Contains("a hole"));
  CHECK_THROWS_WITH(theory.find("m"), Contains("cannot tell which variables"));
}

TEST_CASE("Coq: proofs and other commands are passed over, and their names are declared", "[coq]") {
  Terms terms;
  const Theory theory = read(terms, "\xEF\xBB\xBF" + std::string(kHeader) + R"coq(
(* outer (* Definition inner := 1. *) "*)" still a comment *)
Notation "a +. b" := (a + b) (at level 50). Notation "] a , b [" := (a < b). Notation twice := (Rmult 2).
Notation "a 'dot' b" := (a * b) (at level 40).
Ltac crush := repeat match goal with H : _ |- _ => clear H end; simpl in *.
#[local] Hint Resolve Rle_refl : core.
Lemma l1 (x : R) : let y := x +. 1 in True /\ True /\ ]0, 1[.
Proof with auto. idtac "Qed. Definition s := ""1"".". split; [|split].
  2: { exact I. } - { crush... } - -- exact Rlt_0_1. Qed.
Theorem l2 : True. Proof I.
Goal False. Abort.
Inductive colour := | red | mix (a : colour) with shade := dark : shade.
Record point := make { px : R; #[canonical=no] py : R }.
Parameters (k1 k2 : R) (k3 : bool). Axiom ax : forall z : R, z = z.
Fail Definition failed := nothing.
Section s. Variable sqrt : R. Let g := sqrt. End s.
Module m. Definition Rabs := 1. End m.
#[global] Instance inst : RelationClasses.Reflexive Rle. intro. apply Rle_refl. Defined.
#[local] Definition Δ₁' (α x' : R) := sqrt α + Rabs x'.)coq" +
                                        "\r\nTime Definition f := Δ₁' 1 2.\r\n");
  REQUIRE(theory.functions.size() == 3);
  CHECK(theory.functions[0] == theory.find("m.Rabs"));
  CHECK(Printer()(theory.functions[1]->body) == "((sqrt α) + (Rabs x'))");
  CHECK(theory.unreadable.empty());
  CHECK(theory.declared ==
        std::set<std::string>{
            "input",      "twice",       "dot",         "crush",     "l1",        "l2",
            "colour",     "red",         "mix",         "shade",     "dark",      "colour_ind",
            "colour_rec", "colour_rect", "colour_sind", "shade_ind", "shade_rec", "shade_rect",
            "shade_sind", "point",       "make",        "px",        "py",        "Build_point",
            "k1",         "k2",          "k3",          "ax",        "s",         "sqrt",
            "g",          "m",           "Rabs",        "inst",      "Δ₁'",       "f"});
}

TEST_CASE("Coq: an unreadable definition says why, and so do its users", "[coq]") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"Definition g (x : R) := cos x.", "2:25: 'cos' is outside"},
      {"Fixpoint g (n : nat) : R := 0.", "2:10: 'g' is recursive"},
      {"Fixpoint h n := match n with O => 0 | S k => g k end with g n := 0.", "2:59: 'g' is recursive"},
      {"Definition g (x : R) : Prop := x ∈ y.", "2:34: '∈' is not a notation"},
      {"Definition g (x : R) := exists y, y < x.", "2:25: a quantified proposition"},
      {"Definition g : Type := list R.", "2:24: 'g' is a type"},
      {"Definition g (A : Type) : Type := A.", "2:12: 'g' is a type"},
      {"Definition g : let n := 1 in R. exact 0. Defined.", "2:12: 'g' is defined by a proof"},
      {"Program Definition g (x : R) := x.", "2:20: 'g' is a Program definition"},
      {"Section s. Variable h : R -> R. Definition g x := h x. End s.", "2:51: 'h' comes from the Variable"},
      {"Module Import m : T. Definition g (x : R) := x. End m.", "2:33: 'g' is inside Module m"},
  }));
  Terms terms;
  const Theory theory = read(
      terms, fmt::format("{}{}\nDefinition u := g 1. Definition f := u. Definition ok := 1.", kHeader, text));
  REQUIRE(theory.unreadable.size() >= 3);
  for (auto entry = theory.unreadable.end() - 3; entry != theory.unreadable.end(); ++entry) {
    CHECK_THAT(summary(entry->error), Contains(expected));
  }
  CHECK(theory.functions.size() == 1);
}

TEST_CASE("Coq: a name that another command declares hides a standard one", "[coq]") {
  CHECK_THAT(file("Parameter sqrt : R -> R. Definition f := sqrt 2."),
             Contains("2:42: 'sqrt' comes from the Parameter at input.v:2:11"));
  CHECK_THAT(file("Inductive t := true | more (n : t). Definition f := true."),
             Contains("comes from the Inductive"));
  CHECK(file("Definition fst := 1. Definition f (p : R * R) := fst + input.fst * Datatypes.fst p.") ==
        "(fst + (fst * (fst p)))");
}

TEST_CASE("Coq: broken text is an error in the file", "[coq]") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"(* a (* b *)", "2:1: this comment is never closed"},
      {"(* \" *)", "2:4: this string is never closed"},
      {"Check \"a.", "2:7: this string is never closed"},
      {"Definition f := 1", "2:18: expected '.'"},
      {"Require Import Lra\nDefinition f := 1.", "3:1: expected '.' and a space before 'Definition'"},
      {"Open Scope R_scope\nParameter k : R.", "2:6: expected 'Open Scope'"},
      {"Definition f := (1 + 2.", "2:17: this '(' is never closed"},
      {"Definition f := 1).", "2:18: this ')' closes nothing"},
      {"Check (1].", "2:9: expected ')', found ']'"},
      {"Definition := 1.", "2:12: expected a name"},
      {"Definition f = 1.", "2:1: this definition has neither a body"},
      {"Definition f := 1. Definition f := 2.", "2:31: 'f' is already defined at input.v:2:12"},
      {"Defintion f := 1.", "2:1: 'Defintion' is not a Coq command"},
      {"Lemma l : True. auto. Qed. definition f := 1.", "2:28: 'definition' is not a Coq command"},
      {"Add Ring r : t. Defintion f := 1.", "2:17: 'Defintion' is not a Coq command"},
      {"Lemma l : True. Lemma k : True. auto. Qed.", "2:1: this proof never ends"},
      {"Qed.", "2:1: 'Qed' is outside any proof"},
      {"Section s.", "2:1: Section s never ends"},
      {"Module m. End k.", "2:15: expected 'End m.'"},
      {"End s.", "2:1: there is no Section"},
      {"Require Import.", "2:15: expected the name of a module"},
      {"Check \xFF.", "2:7: this byte is not UTF-8"},
      {"Check \x01.", "2:7: this control character"},
  }));
  CHECK_THAT(file(text), StartsWith(std::string("file input.v:") + expected));
}

TEST_CASE("Coq: the user's files are followed", "[coq]") {
  const Folder folder;
  folder.write("lib/base.v", std::string(kHeader) +
                                 "Definition one := 1. Local Definition own := 2. Lemma l : True. Admitted.");
  folder.write("passes.v",
               "Require Export Reals base. Definition two := one + one. Definition bad := cos 1.");
  folder.write("keeps.v", "Require Import Reals base. Definition three := 3.");
  ReadOptions options;
  options.include_folders = {(folder.path / "lib").string()};
  const auto input = [&](const std::string& text) { return outcome(folder.write("main.v", text), options); };

  CHECK(input("Require Import passes. Definition f := one + two.") == "(one + two)");
  CHECK_THAT(input("Require Import keeps. Definition f := one."), Contains("unknown name 'one'"));
  CHECK_THAT(input("Require Import keeps. Definition f := three + three."), Contains("nat_scope"));
  CHECK_THAT(input("Require base. Definition f := one."), Contains("unknown name 'one'"));
  CHECK(input("Require base. Import base. Definition f := one + base.own.") == "(one + own)");
  CHECK_THAT(input("Require Import base. Definition f := own."), Contains("unknown name 'own'"));
  CHECK_THAT(input("Require Import passes. Definition f := bad."), Contains("passes.v:1:75: 'cos'"));
  CHECK_THAT(input("From Lib Require Import base. Definition f := one."), Contains("did not read Lib.base"));
  CHECK_THAT(input("Require Import absent. Definition f := one."), Contains("did not read absent"));

  Terms terms;
  const Theory theory = read_theory(
      terms,
      folder.write("main.v",
                   "Require Import passes keeps. Definition one := 5. Definition f := (one, base.one)."),
      options);
  CHECK(theory.files.size() == 4);
  CHECK(theory.functions.size() == 2);
  CHECK(theory.unreadable.empty());
  CHECK(theory.declared == std::set<std::string>{"main", "passes", "keeps", "base", "one", "own", "l", "two",
                                                 "bad", "three", "f"});
  CHECK(bare(theory.find("f")->body->args[0])->callee->theory == "main");
  CHECK(bare(theory.find("f")->body->args[1])->callee->theory == "base");

  folder.write("loop.v", "\nRequire main.");
  CHECK_THAT(input("Require loop."), Contains("loop.v:2:9: the imports form a cycle: main -> loop -> main"));
  for (int i = 0; i < 210; ++i) folder.write(fmt::format("d{}.v", i), fmt::format("Require d{}.", i + 1));
  CHECK_THAT(input("Require d0."), Contains("file limit") && Contains("nested more than 200"));
}

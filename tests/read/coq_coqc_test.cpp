#include <catch2/catch.hpp>
#include <random>

#include "coq_support.hpp"
#include "core/rewrite.hpp"

using namespace surd;
using namespace surd::coq_test;
using Catch::Matchers::Contains;
using Catch::Matchers::Equals;

namespace {

/// Turns deciders into Boolean tests and matches on pairs into projections; then only conversion is left.
constexpr const char* kConversion = R"coq(
Require Import Lra Bool. Open Scope R_scope.
Definition lt x y := if Rlt_dec x y then true else false.
Definition le x y := if Rle_dec x y then true else false.
Definition gt x y := if Rgt_dec x y then true else false.
Definition ge x y := if Rge_dec x y then true else false.
Definition eq x y := if Req_EM_T x y then true else false.
Lemma test T P Q (d : {P} + {Q}) (b : bool) (u v : T) :
  (if d then true else false) = b -> (if d then u else v) = if b then u else v.
Proof. intros <-. now destruct d. Qed.
Lemma halves A B T (p : A * B) (k : A -> B -> T) : (let (a, b) := p in k a b) = k (fst p) (snd p).
Proof. now destruct p. Qed.
Ltac agree := unfold lt, le, gt, ge, eq;
  repeat match goal with |- context [match ?d with left _ => _ | right _ => _ end] => destruct d end;
  first [reflexivity | exfalso; lra].
Ltac test_of d := lazymatch d with
  | Rlt_dec ?a ?b => constr:(lt a b) | Rlt_le_dec ?a ?b => constr:(lt a b) | Rcase_abs ?a => constr:(lt a 0)
  | Rle_dec ?a ?b => constr:(le a b) | Rle_lt_dec ?a ?b => constr:(le a b) | Rgt_dec ?a ?b => constr:(gt a b)
  | Rge_dec ?a ?b => constr:(ge a b) | Req_EM_T ?a ?b => constr:(eq a b) end.
Lemma lt_le a b : (if Rlt_le_dec a b then true else false) = lt a b. Proof. agree. Qed.
Lemma le_lt a b : (if Rle_lt_dec a b then true else false) = le a b. Proof. agree. Qed.
Lemma case_abs a : (if Rcase_abs a then true else false) = lt a 0. Proof. agree. Qed.
Ltac convert := cbv beta iota zeta; repeat match goal with
  | |- context [let (a, b) := ?p in @?k a b] => rewrite (halves _ _ _ p k); cbv beta iota
  | |- context [match ?d with left _ => ?u | right _ => ?v end] =>
      let b := test_of d in rewrite (test _ _ _ d b u v) by first [apply lt_le | apply le_lt | apply case_abs | reflexivity]
  end; reflexivity.
)coq";

/// Goals that each function that was read, and each that it calls, is convertible with its term.
std::string conversion_goals(const Theory& theory) {
  const Printer print{true};
  std::string text = kConversion;
  for (const Function* function : reachable(theory.functions)) {
    std::string binders;
    std::string arguments;
    for (Term parameter : function->parameters) {
      binders += fmt::format(" ({} : {})", print(parameter), print.type(parameter->type));
      arguments += " " + print(parameter);
    }
    text += fmt::format("Lemma {0}_read{1} : {0}{2} = {3}.\nProof. cbv delta [{0}]. convert. Qed.\n",
                        function->name, binders, arguments, print(function->body));
  }
  return text;
}

/// Random terms with few brackets, so that Coq's levels and scopes decide what they mean, if anything.
class RandomTerms {
 public:
  explicit RandomTerms(unsigned seed) : random_(seed) {}

  /// In a form, @ is a real, # a bool and $ a pair of reals. Each let uses its names as reals, since Coq
  /// accepts a nat that nothing uses and surd does not.
  std::string expand(const std::string& form, int depth) {
    // clang-format off
    static const std::vector<std::string> reals{
        "x", "y", "2", "0", "0.50", "1e-2", "@ + @", "@ - @", "@ * @", "@ / @", "- @", "(@)", "(@)%R", "((@)%R : R)",
        "x ^ 2", "(@) ^ 3", "(@)²", "sqrt (@)", "fst (($)%R)", "Rmin (@) (@)", "(@) * / y", "if # then @ else @",
        "if Rle_lt_dec (@) (@) then @ else @", "let x := @ in sqrt x + @", "let (y, x) := $ in Rmax x y * @",
        "match # with false => @ | _ => @ end"};
    static const std::vector<std::string> tests{
        "b", "c", "true", "false", "snd t", "b", "# && #", "# || #", "(#)%bool", "negb (#)", "implb (#) (#)",
        "(if Rgt_dec (@) (@) then # else #)"};
    static const std::vector<std::string> pairs{
        "p", "p", "p", "(x, y)", "fst t", "(1, x)", "(@, @)", "(@, @)%R", "if # then $ else $"};
    // clang-format on
    constexpr std::size_t kLeaves = 6;
    std::string text;
    for (const char part : form) {
      const auto* forms = part == '@' ? &reals : part == '#' ? &tests : part == '$' ? &pairs : nullptr;
      if (forms == nullptr) {
        text += part;
      } else {
        text += expand((*forms)[random_() % (depth == 0 ? kLeaves : forms->size())], depth - 1);
      }
    }
    return text;
  }

 private:
  std::mt19937 random_;
};

}  // namespace

TEST_CASE("Coq: coqc finds what is read convertible with its source", "[coq][coqc]") {
  const std::string text = std::string(kHeader) + R"coq(
Definition numbers := (0.50, 1.5e2, 1e-3, 2.5E-1, -0.5, -(0.5), -1e2, -3, - - 3, -0, -0.0, -0.5%R, 1e0, R0, R1).
Definition library x y := Rmin x y + Rmax x y * Rabs x - y² * / x ^ 3.
Definition deciders x y :=
  if Rlt_dec x y then 1 else if Rle_dec x y then 2 else if Rgt_dec x y then 3 else if Rge_dec x y then 4 else
  if Req_EM_T x y then 5 else if Rlt_le_dec x y then 6 else if Rle_lt_dec x y then 7 else
  match Rcase_abs x with right _ => 8 | left _ => 9 end.
Definition tests a b := (a && b || negb a, implb a b, eqb a b, match a with false => b | true => a end).
Definition parts (q : R * (R * R)) '((a, b, c) : R * R * R) := let '(u, (v, _)) := q in (u - a, (v / b, c)).
Definition calls q := match parts q (1, 2, 3), q with (a, (_, b)), (c, _) => library a b + c end.
)coq";
  Terms terms;
  const Theory theory = read(terms, text);
  REQUIRE(theory.functions.size() == 6);
  const Folder folder;
  folder.write("good.v", text + conversion_goals(theory));
  CHECK_THAT(folder.run("coqc good.v"), Equals(""));
  folder.write("bad.v", std::string(kHeader) + "Definition half := 1 / 2." +
                            conversion_goals(read(terms, std::string(kHeader) + "Definition half := 0.5.")));
  CHECK_THAT(folder.run("coqc bad.v"), Contains("Unable to unify"));
}

TEST_CASE("Coq: on random terms, the reader and coqc agree on what is well typed and what it means",
          "[coq][coqc]") {
  constexpr int kCount = 120;
  RandomTerms random(2 + Catch::rngSeed());
  std::string text = "Require Import Reals.\n";
  for (int i = 0; i < kCount; ++i) {
    const char* scopes = i == kCount / 2 ? "Open Scope R_scope.\n" : "";
    const std::string form = i % 4 == 0 ? ": bool := #" : i % 4 == 1 ? ": R * R := $" : ": R := @";
    text += fmt::format("{}Definition f{} {} {}.\n", scopes, i, kParameters, random.expand(form, 3));
  }
  Terms terms;
  const Theory theory = read(terms, text);
  CHECK(theory.functions.size() > kCount / 2);
  CHECK_FALSE(theory.unreadable.empty());
  for (const Unreadable& entry : theory.unreadable)
    text.insert(text.find("Definition " + entry.name + " "), "Fail ");
  const Folder folder;
  folder.write("random.v", text + conversion_goals(theory));
  INFO(text);
  CHECK_THAT(folder.run("coqc random.v"), Equals(""));
}

TEST_CASE("Coq: every file of the standard library is read, and no definition in it is taken for a slip",
          "[coq][coqc]") {
  const std::string where = Folder().run("coqc -where");
  int count = 0;
  for (const fs::directory_entry& entry :
       fs::recursive_directory_iterator(where.substr(0, where.find('\n')))) {
    if (entry.path().extension() != ".v") continue;
    INFO(entry.path());
    Terms terms;
    Theory theory;
    REQUIRE_NOTHROW(theory = read_theory(terms, load_source(entry.path().string())));
    for (const Unreadable& skipped : theory.unreadable) {
      if (!skipped.error.is_unsupported()) FAIL_CHECK(skipped.error.render());
    }
    ++count;
  }
  CHECK(count > 500);
}

#include <fmt/core.h>

#include <map>
#include <random>

#include "developments/support.hpp"
#include "support/provers.hpp"

namespace surd::developments {
namespace {

constexpr const char* kRandomPrelude = R"coq(
From Coq Require Import Reals.
Local Open Scope R_scope.
Set Warnings "-unused-pattern-matching-variable".
Record point := mk { px : R; py : R }.
Record box := { corner : point; tag : option R; size : posreal }.
Record wrap := mk_wrap { inner :> R }.
Inductive side := Low | Mid | High.
Definition shift (p : point) (x : R) := mk (px p + x) (py p).
Definition pick (x : R) := if Rlt_dec x 0 then None else Some x.
Definition turn (s : side) := match s with Low => Mid | _ => Low end.
Definition wrapped (x : R) := mk_wrap (x * x).
)coq";

/// In a form, @ is a real, # a bool, ! a proposition, $ a point, ? an option of a real, and ` a side.
std::string random_term(std::mt19937& random, const std::string& form, int depth) {
  // The first three of each kind are its leaves.
  // clang-format off
  static const std::map<char, std::vector<std::string>> forms{
      {'@', {"x", "y", "(-0.5)", "(@ + @)", "(@ * / 2)", "(- @)", "(px $)", "$.(py)", "(Rmax @ @)", "(size k * 1)",
             "(wrapped @ + 1)", "(let (w) := wrapped @ in w)", "(fst (@, $))", "(if # then @ else @)",
             "(let x := @ in x * @)", "(let p := $ in py p + @)", "(let (x, y) := $ in @)",
             "(match ? with Some y => @ | None => @ end)", "(match ` with High | Low => @ | Mid => @ end)",
             "(match total_order_T @ @ with inleft (right _) => @ | _ => @ end)"}},
      {'#', {"b", "true", "false", "(andb # #)", "(xorb # #)", "(if Rle_lt_dec @ @ then # else #)",
             "(match ?, ` with Some x, Mid => # | None, Low => # | o, s => # end)",
             "(match (#, ?) with (true, None) => # | (b, o) => # end)",
             "(match (Rlt_dec @ @, #) with (left _, true) => # | (right _, b) => # | _ => # end)",
             "(match k with {| tag := Some x; corner := mk y _ |} => # | _ => # end)",
             "(let o := ? in #)", "(let s := ` in #)"}},
      {'!', {"(x < y)", "True", "(b = true)", "(@ <= @ < @)", "(! /\\ !)", "(! \\/ !)", "(~ !)", "(! -> !)",
             "(! <-> !)", "(@ <> @)", "($ = $)", "(? <> ?)", "(` = `)", "(# = #)", "(let q := ! in q \\/ !)",
             "(match ? with Some x => ! | None => ! end)", "(if Req_EM_T @ @ then ! else !)"}},
      {'$', {"p", "(corner k)", "(mk 1 y)", "(mk @ @)", "(shift $ @)", "(if # then $ else $)",
             "{| py := @; px := @ |}", "(snd (@, $))"}},
      {'?', {"o", "(tag k)", "(@None R)", "(Some @)", "(pick @)", "(if # then ? else ?)",
             "(match ? with None => ? | o => o end)"}},
      {'`', {"s", "Low", "High", "(turn `)", "(if # then ` else `)", "(match ` with Mid => ` | s => s end)"}}};
  // clang-format on
  constexpr std::size_t kLeaves = 3;
  std::string text;
  for (const char part : form) {
    const auto found = forms.find(part);
    if (found == forms.end() || depth < 0) {
      text += part;
    } else {
      const std::size_t choice = depth == 0 ? random() % kLeaves : random() % found->second.size();
      text += random_term(random, found->second[choice], choice < kLeaves ? -1 : depth - 1);
    }
  }
  return text;
}

}  // namespace

TEST_CASE("coqc relates random definitions on records, options and enumerations to their twins") {
  std::mt19937 random(test::setting("SURD_SEED", 1));
  std::string text = kRandomPrelude;
  const unsigned count = test::setting("SURD_DEFINITIONS", 20);
  for (unsigned i = 0; i < count; ++i) {
    text += fmt::format(
        "Definition f{} (x y : R) (b : bool) (p : point) (k : box) (o : option R) (s : side) := {}.\n", i,
        random_term(random, i % 2 == 0 ? "!" : "#", 3));
  }
  const TemporaryFolder folder;
  const std::string file = folder.write("random.v", text).string();
  INFO(text);
  CHECK_THAT(Workshop::shared().build(file, fmt::format("Definition last := f{}_e_correct.\n", count - 1)),
             Catch::Equals(""));
}

TEST_CASE("a twin that is not the user's definition is refused by coqc and by replay") {
  const TemporaryFolder folder;
  const std::string source = folder
                                 .write("order.v", R"coq(
From Coq Require Import Reals.
Record pair_of := { left_one : R; right_one : R }.
Definition rising (p : pair_of) : Prop := (left_one p < right_one p)%R.
)coq")
                                 .string();
  CHECK_THAT(Workshop::shared().build(source, R"coq(
Goal forall p, surd_iff (snd (pair_of_parts p) <? fst (pair_of_parts p)) (order.rising p).
Proof. intro p. unfold order.rising. surd_bridge ltac:(fun _ => fail). Qed.
)coq"),
             Catch::StartsWith("failed: ") && Catch::Contains("order_used.v"));

  const fs::path out = folder.path() / "out";
  REQUIRE(run_surd({"transform", source, "-o", out.string()}).status == 0);
  std::string text = text_of(out / "order_elim.v");
  const std::string call = "rising_e_plain (pair_of_parts p) = true";
  REQUIRE(text.find(call) != std::string::npos);
  folder.write("out/order_elim.v", text.replace(text.find(call), call.size(), "True"));
  const Outcome outcome = run_surd({"check", (out / "order.cert.json").string()});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.text,
             Catch::Contains("rising_e, or a function that it calls, is not as the certificate"));
}

}  // namespace surd::developments

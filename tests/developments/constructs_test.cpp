#include <fmt/core.h>

#include "developments/support.hpp"
#include "support/provers.hpp"

namespace surd::developments {

TEST_CASE("coqc accepts lemmas about the user's own definitions, without hypotheses or warnings") {
  using Lemmas = std::vector<std::pair<std::string, std::string>>;
  const auto [name, lemmas] = GENERATE(table<std::string, Lemmas>({
      {"records",
       {{"covers", "forall (d : disc) (p : point), covers_e d p = covers d p"},
        {"nearer", "forall a b, nearer_e a b = nearer a b"},
        {"dist", "forall p q, dist_e p q >= 0 /\\ sqrt (dist_e p q) = dist p q"},
        {"within", "forall (s : span) x, within_e s x = within s x"},
        {"short", "forall v, short_e v = short v"},
        {"improper", "forall r, improper_e r = improper r"}}},
      {"choices",
       {{"locate", "forall x y, locate_e x y = locate x y :> side"},
        {"first", "forall o s d, first_e o s d = first o s d"},
        {"both", "forall x y, both_e x y = both x y"}}},
      {"propositions",
       {{"ring", "forall a b p, ring_e a b p <-> a <= norm p < b"},
        {"apart", "forall p q, apart_e p q <-> apart p q"},
        {"large", "forall x y H, large_e x y <-> large x y H"}}},
      {"blocks",
       {{"near", "forall cx cy r m x y, near_e cx cy r m x y = near cx cy r m x y"},
        {"central", "forall cx cy r H x y, central_e cx cy r x y <-> central cx cy r H x y"},
        {"inside", "forall cx cy r x y, inside_e cx cy r x y = inside cx cy r x y"}}},
      {"notations",
       {{"loin", "forall u v e, loin_e u v e = less (δ u v) (e + e)"},
        {"δ", "forall u v, δ_e u v >= 0 /\\ sqrt (δ_e u v) = δ u v"},
        {"moyen", "forall u, moyen_e u <-> moyen u"}}},
      {"library",
       {{"close", "forall a b c d e, close_e a b c d e = close a b c d e"},
        {"brackets", "forall (a : nonzeroreal) b c t, brackets_e a b c t <-> brackets a b c t"},
        {"ahead", "forall a b c, ahead_e a b c = ahead a b c"}}},
  }));
  // The file of notations has its own "<?", which Coq warns of.
  std::string uses = fmt::format("Set Warnings \"-notation-overridden\". Import {}.\n", name);
  for (const auto& [function, statement] : lemmas)
    uses += fmt::format("Definition {0}_used : {1} := {0}_e_correct.\n", function, statement);
  CHECK_THAT(Workshop::shared().build(fixture(name), uses), Catch::Equals(""));
}

TEST_CASE("a definition and its target evaluate to what Coq means") {
  using Words = std::vector<std::string>;
  const auto [name, function, arguments, expected] =
      GENERATE(table<std::string, std::string, Words, std::string>({
          {"records", "covers", {"((0,0),5,true)", "(3,4)"}, "true"},
          {"records", "covers", {"((0,0),5,true)", "(3,4.001)"}, "false"},
          {"records", "nearer", {"(4,7)", "(3,8)"}, "(4, 7)"},
          {"records", "leans_right", {"((-1,9),(3,9))", "4"}, "false"},
          {"records", "within", {"(2,4)", "4"}, "true"},
          {"choices", "locate", {"4", "2"}, "On"},
          {"choices", "locate", {"4", "3"}, "Above"},
          {"choices", "positive_root", {"2", "-1"}, "true"},
          {"choices", "first", {"Some (1,4)", "Below", "-1"}, "true"},
          {"choices", "first", {"None", "Above", "1"}, "false"},
          {"choices", "both", {"2", "3"}, "true"},
          {"choices", "both", {"2", "2"}, "false"},
          {"propositions", "ring", {"5", "6", "(3,4)"}, "true"},
          {"propositions", "ring", {"4", "5", "(3,4)"}, "false"},
          {"propositions", "apart", {"(1,0)", "(2,0)"}, "true"},
          {"propositions", "small", {"1/2", "true"}, "false"},
          {"blocks", "near", {"1", "1", "3", "1", "4", "5"}, "true"},
          {"blocks", "inside", {"1", "1", "4.9", "4", "5"}, "false"},
          {"notations", "loin", {"(4,5)", "(1,1)", "2.5"}, "true"},
          {"notations", "loin", {"(4,5)", "(1,1)", "2.6"}, "false"},
          {"library", "close", {"0", "0", "3", "4", "5"}, "false"},
          {"library", "brackets", {"1", "0", "-2", "1.414"}, "true"},
          {"library", "brackets", {"1", "0", "-2", "1.415"}, "false"},
      }));
  const TemporaryFolder out;
  REQUIRE(run_surd({"transform", fixture(name), "--only", function, "-o", out.path().string()}).status == 0);
  for (Words words : {Words{"eval", fixture(name), function, "--"},
                      Words{"eval", (out.path() / (name + "_elim.v")).string(), function + "_e", "--"}}) {
    words.insert(words.end(), arguments.begin(), arguments.end());
    CHECK(run_surd(words).text == expected + "\n");
  }
}

TEST_CASE("eval reads and writes options and enumerations as Coq does") {
  const std::string file = fixture("choices");
  CHECK(run_surd({"eval", file, "root", "0", "1"}).text == "None\n");
  CHECK(run_surd({"eval", file, "root", "1", "3"}).text == "Some (-3)\n");
  const Outcome wrong = run_surd({"eval", file, "first", "None", "3", "1"});
  CHECK(wrong.status == 2);
  CHECK_THAT(wrong.text, Catch::Contains("argument 2 of first (s): expected one of Below, On, Above"));
  const TemporaryFolder folder;
  const std::string calls = folder.write("calls", "Some (1, 4) Below -1\nNone, On, 1\n").string();
  CHECK(run_surd({"eval", file, "first", "--inputs", calls}).text == "true\ntrue\n");
  const std::string cased = folder.write("cased", "((0,0),5,TRUE) (3,4)\n((0,0),5,False) (3,4)\n").string();
  CHECK(run_surd({"eval", fixture("records"), "covers", "--inputs", cased}).text == "true\nfalse\n");
}

TEST_CASE("a definition in a Module is named with it, or alone if that is clear") {
  const std::string file = fixture("blocks");
  CHECK(run_surd({"eval", file, "Metric.test", "0.5"}).text == "true\n");
  CHECK(run_surd({"eval", file, "Inner.test", "0.5"}).text == "false\n");
  CHECK(run_surd({"eval", file, "test", "0.9"}).text == "false\n");
  const TemporaryFolder out;
  REQUIRE(run_surd({"transform", file, "--only", "Metric.test", "-o", out.path().string()}).status == 0);
  CHECK_THAT(text_of(out.path() / "blocks_elim.v"), Catch::Contains("test_e x = blocks.Metric.test x."));
}

TEST_CASE("coqc is told to unfold projections first, then callers, callees and operators") {
  const TemporaryFolder out;
  REQUIRE(run_surd({"transform", fixture("blocks"), "--only", "away", "-o", out.path().string()}).status ==
          0);
  const std::string text = text_of(out.path() / "blocks_elim.v");
  CHECK_THAT(text, Catch::Contains("Local Strategy 1 [Datatypes.fst Datatypes.snd] 2 [away away_e] 3"));
  REQUIRE(run_surd({"transform", fixture("blocks"), "--only", "inside", "-o", out.path().string()}).status ==
          0);
  const std::string calls = text_of(out.path() / "blocks_elim.v");
  const std::size_t start = calls.find("Local Strategy");
  CHECK(calls.find("inside_e", start) < calls.find("near_e", start));
  CHECK(calls.find("near_e", start) < calls.find("away_e", start));
  CHECK(calls.find("away_e", start) < calls.find("sqrt", start));
}

TEST_CASE("what is outside the subset is skipped, and a slip stops the command") {
  const TemporaryFolder folder;
  const auto transform = [&](const std::string& more) {
    const std::string text =
        "Require Import Reals. Open Scope R_scope.\nDefinition ok x := sqrt x < 1.\n" + more;
    return run_surd(
        {"transform", folder.write("a.v", text).string(), "-o", (folder.path() / "out").string()});
  };
  for (const char* more :
       {"Definition g x := sin x.", "Definition g (n : nat) := n.", "Definition g := forall x, ok x.",
        "Require Import List. Definition g x := rev x.", "Definition g x := Z.abs x."}) {
    const Outcome outcome = transform(more);
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.text, Catch::Contains("a.v:3:") && Catch::Contains("skipped g: "));
  }
  for (const char* more :
       {"Definition g x := sqr x.", "Definition g x := x + true.", "Definition g x := x + * 1."}) {
    const Outcome outcome = transform(more);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.text, Catch::Contains("a.v:3:") && Catch::Contains("error: "));
  }
}

TEST_CASE("the PVS output of each construct replays, and proveit accepts that of options") {
  for (const std::string name : {"records", "choices", "propositions", "blocks", "notations", "library"}) {
    const TemporaryFolder out;
    REQUIRE(run_surd({"transform", fixture(name), "--to", "pvs", "-o", out.path().string()}).status == 0);
    const Outcome outcome = run_surd({"check", (out.path() / (name + ".cert.json")).string()});
    INFO(outcome.text);
    CHECK(outcome.status == 0);
  }
  if (!test::have_pvs()) return;
  const TemporaryFolder out;
  const Outcome outcome = run_surd({"transform", fixture("choices"), "--only", "positive_root,touches",
                                    "--to", "pvs", "--check", "-o", out.path().string()});
  CHECK_THAT(outcome.text, Catch::Contains("proveit accepts all"));
}

}  // namespace surd::developments

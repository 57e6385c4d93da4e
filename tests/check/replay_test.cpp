#include <algorithm>

#include "emitters/coq/emit.hpp"
#include "emitters/pvs/emit.hpp"
#include "random/generator.hpp"
#include "replay_support.hpp"
#include "support/provers.hpp"

using namespace surd;
using namespace surd::test;

namespace {

/// A loaded certificate, to be forged in memory.
struct Forgery {
  explicit Forgery(const Output& output)
      : certificate(load_bundle(terms, output.path(output.json)).certificate) {}

  Theorem& theorem(const std::string& target) {
    const auto found = std::find_if(certificate.theorems.begin(), certificate.theorems.end(),
                                    [&](const Theorem& one) { return one.target->name == target; });
    REQUIRE(found != certificate.theorems.end());
    return *found;
  }

  /// The first step of a theorem with this rule, on a branch or not.
  static Step& step(Theorem& theorem, Rule rule, bool on_branch = false) {
    const auto found = std::find_if(theorem.steps.begin(), theorem.steps.end(), [&](const Step& one) {
      return one.rule == rule && (one.path != 0) == on_branch;
    });
    REQUIRE(found != theorem.steps.end());
    return *found;
  }

  void rejected(const std::string& words) {
    CHECK_THROWS_WITH(replay_proof(terms, certificate), Catch::Contains(words));
  }

  Terms terms;
  Certificate certificate;
};

}  // namespace

TEST_CASE("the rules without lemmas refuse near misses") {
  Forgery forged(Output::example("cd2d.pvs"));
  replay_proof(forged.terms, forged.certificate);
  Theorem& interval = forged.theorem("conflict_interval_e");
  SECTION("given: another hypothesis") {
    Forgery::step(forged.theorem("max_e"), Rule::Given).reference ^= 1U;
    forged.rejected("does not give the fact");
  }
  SECTION("assume: outside its branch") {
    Forgery::step(interval, Rule::Assume, true).path = 0;
    forged.rejected("does not give the fact");
  }
  SECTION("definition: another body") {
    Step& step = Forgery::step(forged.theorem("detect?_e"), Rule::Definition);
    step.fact = forged.terms.make(Op::Equal, {step.fact->args[0], step.fact->args[0]});
    forged.rejected("does not give the fact");
  }
  SECTION("defined: outside its branch") {
    Forgery::step(interval, Rule::Defined, true).path = 0;
    forged.rejected("the condition lies on another path");
  }
  SECTION("call: of the theorem itself") {
    Forgery::step(interval, Rule::Call, true).reference = &interval - forged.certificate.theorems.data();
    forged.rejected("there is no earlier theorem");
  }
  SECTION("call: without its premise") {
    Forgery::step(interval, Rule::Call, true).premises.pop_back();
    forged.rejected("one premise for each hypothesis");
  }
  SECTION("call: a premise from a branch below") {
    Forgery::step(interval, Rule::Call, true).path = 0;
    forged.rejected("it lies on another path");
  }
  SECTION("a step as its own premise") {
    Step& step = Forgery::step(interval, Rule::Call, true);
    step.premises.back() = &step - interval.steps.data();
    forged.rejected("not an earlier step");
  }
  SECTION("a branch discharged as the other one") {
    Step& step = Forgery::step(interval, Rule::Cases);
    interval.steps[step.premises[0]].path = interval.steps[step.premises[1]].path;
    forged.rejected("another path");
  }
  SECTION("a step that nothing uses") {
    interval.steps.push_back(interval.steps.back());
    forged.rejected("nothing uses it");
  }
}

TEST_CASE("a theorem that is true but no equivalence is refused") {
  Forgery forged(Output::example("cd2d.v"));
  Terms& terms = forged.terms;
  Theorem& detect = forged.theorem("detect_e");
  Theorem& interval = forged.theorem("conflict_interval_e");
  Term zero = terms.integer(0);
  SECTION("an added hypothesis") {
    Theorem& theorem = forged.theorem(GENERATE("detect_e", "Rmax_e"));
    theorem.hypotheses.push_back(terms.make(Op::Greater, {theorem.target->parameters.back(), zero}));
    forged.rejected("not a side condition");
  }
  SECTION("a subject on some arguments only") {
    TermList arguments = detect.subject->args;
    arguments.back() = zero;
    detect.subject = terms.call(detect.source, arguments);
    forged.rejected("own parameters");
  }
  SECTION("a result that equals itself") {
    detect.conclusions = {terms.make(Op::Equal, {detect.result, detect.result})};
    forged.rejected("the result is the subject");
  }
  SECTION("a part that equals itself") {
    Term& equation = interval.conclusions[interval.side_conditions];
    equation = terms.make(Op::Equal, {equation->args[1], equation->args[1]});
    forged.rejected("a template holds a call");
  }
  SECTION("a part left out") {
    interval.conclusions.erase(interval.conclusions.begin() + interval.side_conditions);
    forged.rejected("one equation for each part");
  }
  SECTION("a target that is the source, or has a free variable") {
    const bool free = GENERATE(false, true);
    Function target = *detect.target;
    target.body = free ? terms.variable("b", terms.boolean()) : detect.subject;
    detect.target = terms.define(target);
    forged.rejected(free ? "b is free" : "a square root or a division");
  }
  SECTION("a lemma over one variable twice") {
    TermList& variables = forged.certificate.lemmas.front().variables;
    variables.push_back(variables.front());
    forged.rejected("not distinct");
  }
}

TEST_CASE("what is no certificate is bad input, and what does not hold is rejected") {
  const Output output = Output::example("cd2d.pvs");
  const std::string json = output.read(output.json);
  const auto edited = [&](const std::string& from, const std::string& to) {
    return output.with(output.json, replaced(json, from, to));
  };
  expect(output.check(), 0, "detect?_e equals detect? where that is defined");
  for (const std::string& text : {json.substr(0, json.size() / 2), std::string(), std::string("[1]"),
                                  std::string(R"({"format":1})"), std::string(1'000'000, '[')})
    expect(output.with(output.json, text), 2, "is not a certificate");
  expect(edited(R"("format":3)", R"("format":4)"), 2, "has format 4");
  expect(edited(R"("fact":)", R"("fiction":)"), 2, "steps[0]");
  expect(edited(R"("rule":")", R"("rule":"magic)"), 1, "there is no rule");
  expect(edited(R"("from":[)", R"("from":[4000000)"), 1, "step");
  expect(edited(R"(["sqrt",)", R"(["not",)"), 1, "wrong number or type");
  expect(edited(R"(["variable",")", R"(["variable","a. Axiom )"), 1, "is not a name");
  expect(edited(R"("files":[")", R"("files":["../)"), 1, "leads out of its folder");
  expect(edited(R"("cd2d_elim.v")", R"("../cd2d_elim.v")"), 1, "leads out of its folder");
  expect(edited(R"("lemma":")", R"("lemma":"other_)"), 1, "files and names");
  std::string types = R"("types":["real")";
  for (int i = 0; i < 60; ++i) types += ",[" + std::to_string(i) + "," + std::to_string(i) + "]";
  expect(edited(R"("types":[)", types + ","), 3, "too many parts");
  expect(run_surd({"check", output.path("none.json")}), 2, "none.json");
  expect(run_surd({"check", output.path(output.json), "--with", "z3"}), 2, "witnesses");
  std::filesystem::remove(output.path("surd_rules.pvs"));
  expect(output.check(), 1, "surd_rules.pvs is missing");
}

TEST_CASE("statements, scripts and libraries must be those of the certificate") {
  const Output output = Output::example("cd2d.pvs");
  const auto [file, from, to] = GENERATE(table<std::string, std::string, std::string>({
      {"cd2d_elim.v",
       "Lemma detect_e_correct :", "Lemma detect_e_correct : True. Proof. exact I. Qed.\nLemma old :"},
      {"cd2d_elim.v", "Lemma detect_e_correct :", "Lemma detect_e_correct : False ->"},
      {"cd2d_elim.v", "Qed.", "Admitted."},
      {"cd2d_elim.v", "D > 0.", "False."},
      {"cd2d_elim.pvs", "detect?_e_correct : LEMMA", "detect?_e_correct : AXIOM"},
      {"cd2d_elim.pvs", "END cd2d_steps", "all_true : POSTULATE FALSE END cd2d_steps"},
      {"cd2d_elim.pvs", "r = detect?(s, v, D, B, T)}", "TRUE}"},
      {"cd2d_elim.pvs", "D : posreal) : {r", "D : posint) : {r"},
      {"cd2d_elim.pvs", "(surd-tcc)", "(skip)"},
      {"pvs-strategies", "(defstep", "(defhelper"},
      {"surd_rules.pvs", "LEMMA", "AXIOM"},
      {"SurdRules.v", "Qed.", "Admitted."},
      {"_CoqProject", "cd2d_elim.v", ""},
  }));
  expect(output.with(file, replaced(output.read(file), from, to)), 1, file + ":");
}

TEST_CASE("comments and layout are no change of meaning") {
  const Output output = Output::example(GENERATE("cd2d.pvs", "cd2d.v"));
  for (const std::string& file : {output.source, std::string("cd2d_elim.pvs"), std::string("cd2d_elim.v")}) {
    const std::string comment = file.ends_with(".v") ? "(* a remark *)\n" : "% a remark\n";
    output.write(
        file, comment + replaced(replaced(output.read(file), " * ", "\n " + comment + " *  "), "(s", "( s"));
  }
  expect(output.check(), 0, "Replay accepts");
}

TEST_CASE("the proof fails on another source, even with that one's fingerprints") {
  const Output output = Output::example("cd2d.pvs");
  const Output other("cd2d.pvs", replaced(output.read("cd2d.pvs"), "start < finish", "start <= finish"));
  const auto check_against = [&](const Output& original) {
    return run_surd({"check", output.path(output.json), "--source", original.path("cd2d.pvs")});
  };
  expect(check_against(Output::example("cd2d.pvs")), 0, "Replay accepts");
  expect(check_against(other), 1, "detect? is not the definition");
  output.write("cd2d.pvs", other.read("cd2d.pvs"));
  expect(check_against(Output::example("cd2d.pvs")), 1, "detect? is not the definition");
  const std::string json = output.read(output.json);
  const std::string head = other.read(other.json);
  expect(output.with(output.json,
                     head.substr(0, head.find("\"outputs\"")) + json.substr(json.find("\"outputs\""))),
         1, "(detect?_e): step");
}

TEST_CASE("the report names the source's axioms, and what the certificate leaves out") {
  const Output output("part.pvs",
                      "part: THEORY BEGIN\n f(x: real): bool = x / 2 < 1\n g(x: real): real = x / 3\n a: "
                      "AXIOM FALSE\nEND part");
  expect(output.check(), 0, "part.pvs:4:5: the source has an axiom");
  expect(run_surd({"transform", output.path("part.pvs"), "-o", output.path(""), "--only", "f"}), 0, "Wrote");
  expect(output.check(), 0, "The certificate does not cover: g.");
  expect(run_surd({"check", output.path(output.json), "--with", "coq"}), 2, "has no coq output");
}

TEST_CASE("coqc confirms a replayed output") {
  const Output output("half.v",
                      "Require Import Reals. Open Scope R_scope.\nDefinition f (x : R) := if Rlt_dec (x / 2) "
                      "1 then true else false.");
  expect(run_surd({"check", output.path(output.json), "--with", "coq"}), 0, "coqc: f_e_correct: proved");
}

TEST_CASE("a stored certificate of format 1 still holds") {
  Terms terms;
  const Bundle bundle = load_bundle(terms, SURD_SOURCE_DIR "/tests/check/stored/ramp.cert.json");
  CHECK(bundle.certificate.theorems.back().source->name == "fits?");
  expect(run_surd({"check", SURD_SOURCE_DIR "/tests/check/stored/ramp.cert.json"}), 0, "Replay accepts");
}

TEST_CASE("stored certificates of format 2 still hold, and what was opaque in them stays so") {
  const std::string folder = SURD_SOURCE_DIR "/tests/check/stored_2/";
  expect(run_surd({"check", folder + "halves/halves.cert.json"}), 0, "Replay accepts");
  expect(run_surd({"check", folder + "steps/steps.cert.json"}), 0, "the opaque value of tread");
}

TEST_CASE("the strategies of a stored certificate must be those of its format") {
  const TemporaryFolder folder;
  std::filesystem::copy(SURD_SOURCE_DIR "/tests/check/stored", folder.path());
  folder.write("pvs-strategies", load_source(folder.path() / "pvs-strategies")->text() + "(defun f ())\n");
  expect(run_surd({"check", folder.path() / "ramp.cert.json"}), 1, "pvs-strategies");
}

TEST_CASE("a stored certificate passes over a definition that it does not list, but not over an edited one") {
  const TemporaryFolder folder;
  std::filesystem::copy(SURD_SOURCE_DIR "/tests/check/stored", folder.path());
  const std::string text = load_source(folder.path() / "ramp.pvs")->text();
  folder.write("ramp.pvs", replaced(text, "END ramp", "half(x : real) : real = x / 2 END ramp"));
  expect(run_surd({"check", folder.path() / "ramp.cert.json"}), 0, "does not cover: half");
  folder.write("ramp.pvs", replaced(text, "sqrt(", "sqrt(1 + "));
  expect(run_surd({"check", folder.path() / "ramp.cert.json"}), 1, "is not the definition");
}

TEST_CASE("the certificates of generated programs are accepted, and load as they were written") {
  const unsigned first = setting("SURD_SEED", 0);
  for (unsigned seed = first; seed < first + setting("SURD_REPLAY_PROGRAMS", 200); ++seed) {
    const random::Program program = random::generate(seed, seed % 2 == 0 ? Language::Pvs : Language::Coq);
    const Output output(random::file_name(program, "sample"), random::source_text(program, "sample"));
    INFO("seed " << seed);
    expect(output.made, 0, "Wrote");
    if (output.made.status != 0) continue;
    expect(output.check(), 0, "Replay accepts");
    Terms terms;
    const Bundle bundle = load_bundle(terms, output.path(output.json));
    CHECK((to_json(bundle.certificate, bundle.outputs) == output.read(output.json)));
    for (const Emission& emission :
         {emit_pvs(terms, bundle.certificate), emit_coq(terms, bundle.certificate)}) {
      for (const TextFile& file : emission.files) CHECK((file.text == output.read(file.name)));
    }
  }
}

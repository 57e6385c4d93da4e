#include <nlohmann/json.hpp>

#include "flow_support.hpp"

// The figures are those of Namjoshi and Zuck, "Witnessing Program Transformations".

namespace surd::flow_test {
namespace {

const std::string kBoth = "z3,cvc5";
const std::string kOverwritten = "L1: y := 3; L2: x := 10; L3: x := 20; L4: y := 2*x + y;";
const std::string kShortened = "L1: y := 3; L3: x := 20; L4: y := 2*x + y;";
const std::string kBranching =
    "L1: x := 10; L2: y := x*x; L3: z := 2*x + 30; L4: if(3*z < y){ L5: y := y+1; L6: }else{ L7: y := y+2; "
    "L8: } "
    "L9: z := y+10; L10:";
const std::string kPropagated =
    "L1: x := 10; L2: y := 100; L3: z := 50; L4: skip; L7: y := 102; L8: skip; L9: z := 112; L10:";
const std::string kSkipping =
    "L1: x := 10; L2: skip; L3: skip; L4: skip; L7: y := 102; L8: skip; L9: z := 112; L10:";
const std::string kCompressed = "L1: x := 10; L7: y := 102; L9: z := 112; L10:";

std::string summation(const std::string& header, const std::string& assertion, const std::string& index) {
  return "B0 L1: sum := 0; B1 {sum = 0} L2: for " + header + " do{ " + assertion + " L3: sum := sum + a[" +
         index + "];} B2 L4:";
}

nlohmann::json steps_in(const Bench& bench) {
  return nlohmann::json::parse(bench.text("p.cert.json")).at("steps");
}

}  // namespace

TEST_CASE("figure 1 needs stuttering") {
  const Bench bench(kOverwritten);
  CHECK(bench.checked_target("dce,cfg", kBoth) == "L1: y := 3; L3: x := 20; L4: y := 2 * x + y;");
  bench.edit("p.cert.json", "stuttering-simulation", "step-simulation");
  check_refusal(bench.check(), kRefuted, "in a step simulation both have to move");

  const std::string pairs = R"({"target": "L1", "source": "L1"}, {"target": "L3", "source": "L2", "rank": 1},
      {"target": "L3", "source": "L3", "differ": ["x"]}, {"target": "L4", "source": "L4"}, {"target": "#end", "source": "#end"})";
  CHECK(bench.check_by_hand(kShortened, pairs).status == kDone);
  check_refusal(bench.check_by_hand(kShortened, pairs, "step"), kRefuted,
                "the relation has no pair (target L4, source L3)");
  // In lock step the target ends first, whatever the relation says.
  check_refusal(
      bench.check_by_hand(kShortened, R"({"target": "L1", "source": "L1"}, {"target": "L3", "source": "L2"},
      {"target": "L4", "source": "L3", "same": []}, {"target": "#end", "source": "L4", "same": []})",
                          "step"),
      kRefuted, "the target has ended, but not the source");
}

TEST_CASE("figures 3, 4 and 5 come out one by one") {
  for (const auto& [source, pass, target, rule] :
       std::vector<std::array<std::string, 4>>{{kBranching, "ccp", kPropagated, "step-simulation"},
                                               {kPropagated, "dce", kSkipping, "step-simulation"},
                                               {kSkipping, "cfg", kCompressed, "stuttering-simulation"}}) {
    const Bench bench(source);
    CHECK(bench.checked_target(pass, kBoth) == target);
    CHECK(steps_in(bench).at(0).at("rule") == rule);
  }
}

TEST_CASE("figure 3(a) becomes 5(b) with one witness, or with one for each pass") {
  const Bench bench(kBranching);
  CHECK(bench.checked_target("", kBoth) == kCompressed);
  REQUIRE(steps_in(bench).size() == 1);
  CHECK(steps_in(bench)[0].at("passes") == nlohmann::json({"ccp", "dce", "cfg"}));
  CHECK(bench.checked_target("", "z3", {"--separate"}) == kCompressed);
  CHECK(steps_in(bench).size() == 3);
}

TEST_CASE("figure 6 is hoisted") {
  const std::string target =
      "L1: b := 2; L12: a := 3; L13: c := 2; L2: for i=1 to 100 do{ L5: d := (i mod 2) * 2;} L6:";
  const Bench bench(
      "L1: b := 2; L2: for i=1 to 100 do{ L3: a := b + 1; L4: c := 2; L5: d := (i mod 2) * c;} L6:");
  CHECK(bench.checked_target("", kBoth) ==
        "L1: b := 2; L3: a := 3; L4: c := 2; L2: for i = 1 to 100 do { L5: d := (i mod 2) * 2; } L6:");
  CHECK(steps_in(bench).size() == 1);
  CHECK(bench
            .check_by_hand(target, R"({"target": "L1", "source": "L1"}, {"target": "L6", "source": "L6"},
      {"target": "L5", "source": "L5", "holds": ["a = 3", "b = 2", "c = 2"]})")
            .status == kDone);
}

TEST_CASE("figure 7 is reversed with its invariant") {
  const Bench bench(summation("i=1 to N", "****AssertionA {sum = sum(k = 1 to i-1, a[k])}", "i"));
  CHECK(bench.checked_target("reverse", kBoth) ==
        "L1: sum := 0; {sum = 0} L2: for i = N to 1 by -1 do { {sum = sum(k = i + 1 to N, a[k])} L3: sum := "
        "sum + a[i]; } L4:");
  CHECK_THAT(bench.check().out, Contains("p_opt.imp:5:3: invariant proved: sum = sum(k = i + 1 to N, a[k])"));

  const std::string pairs = R"({"target": "L1", "source": "L1"}, {"target": "L4", "source": "L4"},
      {"target": "L2", "source": "L2", "reorder": {"bodies": [
        {"target": "L3", "source": "L3", "source_indices": {"i": "j"}, "target_indices": {"j": "i"}}]}})";
  const auto backwards = [&](const std::string& assertion) {
    return bench.check_by_hand(summation("j=N to 1 by (-1)", "****AssertionB " + assertion, "j"), pairs);
  };
  CHECK(backwards("").status == kDone);
  CHECK(backwards("{sum = sum(k = j+1 to N, a[k])}").status == kDone);
  // The paper's own assertion B is wrong.
  check_refusal(backwards("{sum = sum(k = N-j to N, a[k])}"), kRefuted,
                "a run finds that the invariant is false");
}

}  // namespace surd::flow_test

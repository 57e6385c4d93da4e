#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "eval/evaluate.hpp"
#include "random/generator.hpp"
#include "random/points.hpp"
#include "read/read.hpp"
#include "support.hpp"
#include "support/provers.hpp"
#include "support/replaced.hpp"

namespace surd::test {
namespace {

namespace fs = std::filesystem;
using Catch::Contains;
using Json = nlohmann::ordered_json;
using Words = std::vector<std::string>;

struct Audit {
  Status status;
  Json json;

  Words with_status(const std::string& wanted) const {
    Words ids;
    for (const Json& one : json.at("obligations")) {
      if (one.at("status") == wanted) ids.push_back(one.at("id"));
    }
    return ids;
  }

  const Json& entry(const char* list, const char* key, const std::string& value) const {
    for (const Json& one : json.at(list)) {
      if (one.at(key) == value) return one;
    }
    throw std::runtime_error(value + " is not among the " + list);
  }
  const Json& obligation(const std::string& id) const { return entry("obligations", "id", id); }
  std::string defined(const std::string& name) const {
    return entry("definitions", "name", name).at("defined");
  }
};

Audit audit_file(const fs::path& file, Words arguments = {}) {
  arguments.insert(arguments.begin(), {"audit", file, "--json"});
  const Run result(arguments);
  INFO(result.err);
  REQUIRE(!result.out.empty());
  return {result.status, Json::parse(result.out)};
}

Audit audit_pvs(const std::string& declarations, const Words& arguments = {}) {
  return audit_file(TemporaryFolder().write("t.pvs", theory(declarations)), arguments);
}

std::string evaluated(const fs::path& file, const std::string& name, const Json& input,
                      Words arguments = {}) {
  arguments.insert(arguments.begin(), {"eval", file, name});
  for (const Json& value : input) arguments.push_back(value);
  const Run result(arguments);
  return result.out + result.err;
}

/// While it lives, the only programs on PATH are the given shell scripts and links.
class OnlyPrograms {
 public:
  OnlyPrograms(const std::map<std::string, std::string>& scripts, const Words& real = {}) {
    for (const auto& [name, text] : scripts) {
      fs::permissions(folder_.write(name, "#!/bin/sh\nPATH=/bin:/usr/bin\n" + text + "\n"),
                      fs::perms::owner_all);
    }
    for (const std::string& name : real)
      fs::create_symlink(find_program(name).value_or(""), folder_.path() / name);
    setenv("PATH", folder_.path().c_str(), 1);
  }
  OnlyPrograms(const OnlyPrograms&) = delete;
  OnlyPrograms& operator=(const OnlyPrograms&) = delete;
  ~OnlyPrograms() { setenv("PATH", path_.c_str(), 1); }

 private:
  TemporaryFolder folder_;
  std::string path_ = std::getenv("PATH");
};

TEST_CASE("a partial helper is refuted, and its careful caller is defined everywhere") {
  if (!have("z3")) return;
  const TemporaryFolder folder;
  const fs::path file = folder.write("t.pvs", theory(kBallistics));
  const Audit result = audit_file(file);
  CHECK(result.status == kRefuted);
  REQUIRE(result.with_status("refuted") == Words{"landing.radicand.1", "landing.divisor.1"});
  for (const std::string& id : result.with_status("refuted")) {
    CHECK(evaluated(file, "landing", result.obligation(id).at("counterexample")) == "undefined\n");
    CHECK(result.obligation(id).at("pvs_rests_on") == true);
  }
  CHECK(result.obligation("landing.radicand.1").at("statement") == "v * v + 2 * g * h >= 0");
  CHECK(result.obligation("landing.radicand.1").at("location") == file.string() + ":5:39");
  CHECK(result.obligation("lands_before?_e.equivalence.1").at("settled_by") == "replay");
  CHECK_THAT(result.obligation("landing_e.side-condition.1").at("statement"), Contains("landing_defined"));
  CHECK(result.defined("landing") == "refuted");
  CHECK(result.defined("lands_before?") == "proved");
  CHECK(audit_file(file).json == result.json);
  const std::string table = Run({"audit", file}).out;
  CHECK_THAT(table,
             Contains("refuted: landing.divisor.1") && Contains("false at h = ") && Contains("NOT proved"));
}

TEST_CASE("the examples pass, and each has an input that doubles decide wrongly") {
  if (!have("z3")) return;
  for (const auto& [name, test] : {std::pair("cd2d.pvs", "detect?"), std::pair("cd2d.v", "detect")}) {
    const fs::path file = fs::path(SURD_SOURCE_DIR) / "examples" / name;
    const Audit result = audit_file(file);
    CHECK(result.status == kDone);
    CHECK(result.defined(test) == "proved");
    if (file.extension() == ".pvs")
      CHECK(result.with_status("proved").size() == result.json.at("obligations").size());
    const Json& flip = result.entry("flips", "definition", test);
    const std::string exact = flip.at("exact");
    const std::string rounded = flip.at("double");
    CHECK(exact != rounded);
    CHECK_THAT(evaluated(file, test, flip.at("input"), {"--precision", "53"}),
               Contains("exact: " + exact + "; 53 bits: " + rounded + "; they part at " +
                        std::string(flip.at("location"))));
  }
}

TEST_CASE("each condition is judged under its path, its subtypes and what gives it a meaning") {
  if (!have("z3")) return;
  const auto [source, refuted] = GENERATE(table<const char*, Words>({
      {"f(x : real) : real = IF x > 0 THEN 1 / x ELSE sqrt(-x) ENDIF", {}},
      {"f(x : real) : real = IF x >= 0 THEN 1 / x ELSE sqrt(x) ENDIF", {"f.divisor.1", "f.radicand.1"}},
      {"f(x : real) : bool = x = 0 OR 1 / x > 2", {}},
      {"f(x : real) : bool = 1 / x > 2 OR x = 0", {"f.divisor.1"}},
      {"f(x : real) : real = sqrt(sqrt(x))", {"f.radicand.1"}},
      {"f(x : real) : real = sqrt(x) + sqrt(x + 1)", {"f.radicand.1", "f.radicand.2"}},
      {"f(x : real | x /= 0) : real = sqrt(x / x - 1)", {}},
      {"f(x : real) : real = sqrt(x / x - 1)", {"f.divisor.1"}},
      {"f(n : int) : real = 1 / (2 * n - 1)", {}},
      {"f(n : int) : real = 1 / (2 * n - 4)", {"f.divisor.1"}},
      {"f(x : real | sqrt(x) > 1) : real = 1 / x", {"f.radicand.1"}},
      {"f(b : bool, p : [real, [bool, real]]) : real = 1 / (IF b = p`2`1 THEN (1, 0) ELSE (p`1, 1) ENDIF)`1",
       {"f.divisor.1"}},
      {"g(x : posreal) : real = x\nf(x : nnreal) : real = g(x + 1) + g(x)", {"f.call.2"}},
      {"f(x : real) : real = 1 / (x ^ 6 + 1) + 1 / (x ^ 5 + 32)", {"f.divisor.2"}},
      {"Way : TYPE = {up, down}\nf(w : Way, x : real) : real = IF w = up THEN 1 ELSE 1 / x ENDIF",
       {"f.divisor.1"}},
      {"Way : TYPE = {up, down}\nf(w : Way, x : real) : real = IF w = up OR w = down THEN 1 ELSE 1 / x ENDIF",
       {}},
      {"f : real = 1 / (sqrt(2) * sqrt(2) - 2)", {"f.divisor.1"}},
  }));
  INFO(source);
  const Audit result = audit_pvs(source);
  CHECK(result.with_status("refuted") == refuted);
  CHECK(result.with_status("unknown").empty());
  CHECK(result.status == (refuted.empty() ? kDone : kRefuted));
}

TEST_CASE("a condition that a subtype states is listed too") {
  if (!have("z3")) return;
  CHECK(audit_pvs("f(x : nnreal) : real = sqrt(x)").obligation("f.radicand.1").at("settled_by") == "types");
}

TEST_CASE("an irrational counterexample is shown only if it can be confirmed") {
  if (!have("z3")) return;
  for (const char* divisor : {"x * x - 2", "x * x - x - 1", "x ^ 4 - 3"}) {
    const Audit result = audit_pvs(std::string("f(x : posreal) : real = 1 / (") + divisor + ")");
    CHECK_THAT(result.obligation("f.divisor.1").at("counterexample").at("x"), Contains("sqrt("));
  }
  const OnlyPrograms programs({}, {"z3"});
  const Audit cubic = audit_pvs("f(x : real) : real = 1 / (x ^ 3 - 2)");
  CHECK(cubic.status == kUndecided);
  CHECK_THAT(cubic.obligation("f.divisor.1").at("note"), Contains("cannot confirm"));
}

TEST_CASE("types that nothing satisfies are reported") {
  if (!have("z3")) return;
  const Audit result =
      audit_pvs("f(x : posreal, (y : real | x + y * y < 0)) : real = 1 / y\ng(x : posreal) : real = x");
  CHECK(result.entry("definitions", "name", "f").at("satisfiable") == "refuted");
  CHECK(result.entry("definitions", "name", "g").at("satisfiable") == "proved");
  REQUIRE(result.json.at("warnings").size() == 1);
  CHECK_THAT(result.obligation("f.divisor.1").at("note"), Contains("Vacuous"));
}

TEST_CASE("Coq's convention is reported and does not fail the audit") {
  if (!have("z3")) return;
  const Audit result = audit_file(TemporaryFolder().write("t.v", R"(Require Import Reals. Open Scope R_scope.
Definition f (x : R) : R := if Req_EM_T x 0 then 0 else 1 / sqrt x.
Definition g (x : R) : R := f (x * x).)"));
  CHECK(result.status == kDone);
  CHECK(result.with_status("assumed") == Words{"f.radicand.1", "f.divisor.1"});
  CHECK(result.obligation("f.divisor.1").at("statement") == "~ x = 0 -> sqrt x <> 0");
  CHECK(result.obligation("f.divisor.1").contains("example"));
  CHECK(result.defined("f") == "assumed");
  CHECK(result.defined("g") == "proved");
}

TEST_CASE("a solver that is missing, slow, broken or wrong settles nothing") {
  const TemporaryFolder folder;
  const fs::path file = folder.write("t.pvs", theory("f(x : real) : real = 1 / (x * x + 1)"));
  const auto [script, status, note] = GENERATE(table<std::string, const char*, const char*>({
      {"", "unknown", "z3 is not installed"},
      {"sleep 60", "unknown", "z3 ran out of time"},
      {"echo unknown", "unknown", "z3 gave up"},
      {"echo '(error \"line 3\")'; echo unsat", "error", "line 3"},
      {"echo sat; echo '((x 1.0))'", "unknown", "cannot confirm"},
      {"echo sat; echo '((x (/ 1.0 0.0)) (((('", "unknown", "cannot confirm"},
  }));
  std::map<std::string, std::string> scripts;
  if (!script.empty()) scripts["z3"] = script;
  const OnlyPrograms programs(scripts);
  const Audit result =
      audit_file(file, {"--time-limit", note == std::string("z3 ran out of time") ? "1" : "60"});
  CHECK(result.status == kUndecided);
  CHECK(result.obligation("f.divisor.1").at("status") == status);
  CHECK_THAT(result.obligation("f.divisor.1").at("note"), Contains(note));
  CHECK(result.defined("f") == status);
}

TEST_CASE("cvc5 takes over from Z3") {
  if (!have("cvc5")) return;
  const TemporaryFolder folder;
  const fs::path file =
      folder.write("t.pvs", theory("f(x : real) : real = 1 / (x * x + 1) + 1 / (3 * x + 1)"));
  const OnlyPrograms programs({{"z3", "echo unknown"}}, {"cvc5"});
  const Audit result = audit_file(file);
  CHECK(result.obligation("f.divisor.1").at("status") == "proved");
  CHECK(result.obligation("f.divisor.1").at("settled_by") == "cvc5");
  CHECK(result.obligation("f.divisor.2").at("counterexample").at("x") == "-1/3");
}

TEST_CASE("statements and saved queries keep sharing") {
  if (!have("z3")) return;
  std::string source = "f(x0 : real) : real = ";
  for (int i = 0; i < 40; ++i) {
    source +=
        "LET x" + std::to_string(i + 1) + " = x" + std::to_string(i) + " + x" + std::to_string(i) + " IN ";
  }
  const TemporaryFolder folder;
  const Audit result =
      audit_pvs(source + "IF x0 > 0 THEN 1 / x40 ELSE 0 ENDIF", {"--save-queries", folder.path()});
  CHECK(result.status == kDone);
  CHECK(result.json.dump().size() < 20'000);
  const fs::path query = folder.path() / "f.divisor.1.smt2";
  CHECK(fs::file_size(query) < 4'000);
  CHECK(run_process({.arguments = {"z3", query}}).output == "unsat\n");
}

TEST_CASE("a certificate is replayed, and all its obligations are listed") {
  if (!have("z3")) return;
  const TemporaryFolder folder;
  const fs::path file = folder.write("t.pvs", theory(kBallistics));
  REQUIRE(Run({"transform", file, "-o", folder.path() / "out", "--to", "pvs,coq"}).status == kDone);
  const fs::path certificate = folder.path() / "out/t.cert.json";
  const Audit result = audit_file(certificate);
  CHECK(result.with_status("refuted") == Words{"landing.radicand.1", "landing.divisor.1"});
  const Json recorded = Json::parse(load_source(certificate)->text()).at("obligations");
  CHECK(recorded.size() == result.json.at("obligations").size());
  for (const Json& one : recorded) CHECK(result.obligation(one.at("id")).at("kind") == one.at("kind"));
  CHECK_THAT(result.json.at("trusted").dump(), Contains("translation of the source in t_elim.v"));

  std::string output = load_source(folder.path() / "out/t_elim.pvs")->text();
  folder.write("out/t_elim.pvs", output.replace(output.find("g > 0"), 5, "g > 1"));
  const Run tampered({"audit", certificate});
  CHECK(tampered.status == kRefuted);
  CHECK_THAT(tampered.err, Contains("t_elim.pvs"));
  CHECK(Run({"audit", folder.write("other.json", "{}")}).status == kBadInput);
}

TEST_CASE("the audit rejects each edit to an output that surd check rejects") {
  const auto [name, from, to] = GENERATE(table<std::string, std::string, std::string>({
      {"t_elim.v", "Qed.", "Admitted."},
      {"SurdRules.v", "Qed.", "Admitted."},
      {"t_elim.pvs", "LEMMA", "AXIOM"},
      {"t_elim.smt2", "(* ", "(+ "},
  }));
  const TemporaryFolder folder;
  const fs::path file = folder.write("t.pvs", theory(kBallistics));
  REQUIRE(Run({"transform", file, "-o", folder.path(), "--to", "pvs,coq,smt2"}).status == kDone);
  folder.write(name, replaced(load_source(folder.path() / name)->text(), from, to));
  const Run audited({"audit", folder.path() / "t.cert.json"});
  CHECK(audited.status == kRefuted);
  CHECK(audited.out.empty());
  CHECK_THAT(audited.err, Contains(name));
  CHECK(audited.err == Run({"check", folder.path() / "t.cert.json"}).err);
}

TEST_CASE("a source past the transformer's limits is undecided, and its conditions are still judged") {
  if (!have("z3")) return;
  std::string sum = "0";
  for (int i = 1; i <= 17; ++i) sum += " + sqrt(x + " + std::to_string(i) + ")";
  const Audit result = audit_pvs("f(x : nnreal) : bool = " + sum + " > 100");
  CHECK(result.status == kUndecided);
  CHECK(result.with_status("unknown") == Words{"t.equivalence.1"});
  CHECK(result.with_status("proved").size() == 17);
}

TEST_CASE("tests are classed by what flows into them") {
  const Audit result = audit_pvs(R"(less?(a, b : real) : bool = a < b
f(x, y : real) : bool = LET (p, q) = (x * y, x / 3) IN
  x > -y AND x < 0.5 AND p > 1 AND q > 1 AND y > 0.1 AND less?(q, y) AND abs(p) = 2)");
  Words found;
  for (const Json& test : result.json.at("tests")) {
    found.push_back(std::string(test.at("statement")) + (test.at("polynomial") ? " polynomial" : ""));
  }
  CHECK(found == Words{"q > 1", "y > 1 / 10", "a < b", "p > 1 polynomial", "abs(p) polynomial",
                       "abs(p) = 2 polynomial"});
}

TEST_CASE("the search reports only doubles on which the branches differ") {
  const Audit result =
      audit_pvs("safe?(x : real) : bool = x + x > 1\ntie?(x : nnreal) : bool = sqrt(x) * sqrt(x) = x");
  REQUIRE(result.json.at("flips").size() == 1);
  const Json& flip = result.entry("flips", "definition", "tie?");
  const mpq_class input(flip.at("input").at("x").get<std::string>());
  const double x = input.get_d();
  CHECK(mpq_class(x) == input);
  CHECK(std::sqrt(x) * std::sqrt(x) != x);
}

TEST_CASE("the command for a find names the definition with its Module") {
  const TemporaryFolder folder;
  const fs::path file = folder.write("t.v", R"(Require Import Reals. Open Scope R_scope.
Module M. Definition tie (x : R) : bool := if Req_EM_T (sqrt x * sqrt x) x then true else false. End M.
Definition tie (x : R) : bool := if Rlt_dec x 1 then true else false.)");
  const Audit result = audit_file(file);
  const Json& flip = result.entry("flips", "definition", "tie");
  CHECK_THAT(flip.at("command"), Contains(" M.tie "));
  CHECK_THAT(evaluated(file, "M.tie", flip.at("input"), {"--precision", "53"}),
             Contains("exact: true; 53 bits: false"));
}

TEST_CASE("eval shows both arithmetics") {
  const TemporaryFolder folder;
  const fs::path file = folder.write("t.pvs", theory("f(x : real) : bool = x + 1 > 1"));
  CHECK(Run({"eval", file, "f", "1e-10", "--precision", "53"}).out == "exact: true; 53 bits: true\n");
  CHECK(Run({"eval", file, "f", "1e-10", "--precision", "24"}).out ==
        "exact: true; 24 bits: false; they part at " + file.string() +
            ":4:28, where the test is true but comes out false\n");
  CHECK(Run({"eval", file, "f", "1", "--precision", "0"}).status == kBadInput);
}

// SURD_AUDITS says how many programs to run.
TEST_CASE("evaluation bears out the audits of generated programs") {
  if (!have("z3")) return;
  const OnlyPrograms programs({}, {"z3"});
  std::size_t partial = 0;
  for (unsigned seed = 0; seed < setting("SURD_AUDITS", 6); ++seed) {
    const random::Program program = random::generate(seed, seed % 2 == 0 ? Language::Pvs : Language::Coq,
                                                     {.roots = 2, .degree = 4, .safe_percent = 50});
    const TemporaryFolder folder;
    const fs::path file = folder.write(random::file_name(program, "t"), random::source_text(program, "t"));
    INFO("seed " << seed << "\n" << load_source(file)->text());
    const Audit result = audit_file(file, {"--time-limit", "2", "--html", folder.path() / "t.html"});
    CHECK(result.with_status("error").empty());
    Terms terms;
    const Theory source = read_theory(terms, load_source(file));
    for (const Function* function : source.functions) {
      const std::string defined =
          result.entry("definitions", "location", function->location.text()).at("defined");
      partial += defined == "refuted" || defined == "assumed" ? 1 : 0;
      if (defined != "proved") continue;
      for (const random::Point& point : random::generate_points(seed, *function, 20)) {
        const Outcome outcome = evaluate(*function, point, Language::Pvs);
        CHECK(
            (outcome.value || outcome.reason == "an argument of " + function->name + " is outside its type"));
      }
    }
  }
  CHECK(partial > 0);
}

}  // namespace
}  // namespace surd::test

#include <fmt/core.h>

#include "formats/support.hpp"

namespace surd::test::limits {
namespace {

using Catch::Contains;
namespace fs = std::filesystem;

/// A source that compares the root of x with a term.
std::string comparing(const std::string& name, const std::string& infix, const std::string& prefix) {
  if (name == "t.letf") return "sqrt x > " + infix;
  if (name == "t.smt2") return "(declare-const x Real)(assert (> (sqrt x) " + prefix + "))";
  if (name == "t.ys") return "(define x::real)(assert (> (sqrt x) " + prefix + "))";
  if (name == "t.pvs")
    return "t : THEORY BEGIN IMPORTING reals@sqrt f(x : nnreal) : bool = sqrt(x) > " + infix + " END t";
  return "Require Import Reals. Open Scope R_scope.\nDefinition f (x : R) := if Rlt_dec (sqrt x) (" + infix +
         ") then true else false.";
}

TEST_CASE("past a limit comes a refusal, within a cap on memory and time") {
  const std::string name = GENERATE("t.pvs", "t.v", "t.letf", "t.smt2", "t.ys");
  const std::string closing = "x" + repeated(")", 100'000);
  for (const auto& [infix, prefix, cause] : std::vector<std::array<std::string, 3>>{
           {repeated("(", 100'000) + closing, repeated("(- ", 100'000) + closing,
            "20000 deep; --max-nesting raises"},
           {"1e999999999", "1e999999999", name == "t.pvs" ? "not a number" : "more than 100000 digits"},
           {"x ^ 1000000000", "(^ x 1000000000)", "exponent is greater than 1000"}}) {
    const TemporaryFolder folder;
    folder.write(name, comparing(name, infix, prefix));
    const ProcessResult result =
        shell(folder, "ulimit -v 1000000; ulimit -t 20; exec \"$0\" transform -o out " + name);
    CHECK(result.code == (cause == "not a number" ? kBadInput : kUndecided));
    CHECK_THAT(result.errors, Catch::StartsWith(name + ":") && Contains(cause));
    CHECK_FALSE(fs::exists(folder.path() / "out"));
  }
}

TEST_CASE("a sum of 100,000 terms is ordinary") {
  const std::string name = GENERATE("t.pvs", "t.v", "t.letf", "t.smt2");
  const TemporaryFolder folder;
  const fs::path file = folder.write(
      name, comparing(name, "x" + repeated(" + x", 99'999), "(+" + repeated(" x", 100'000) + ")"));
  const fs::path letf = folder.path() / "t_elim.letf";
  REQUIRE(Run({"transform", file, "-o", folder.path(), "--to", name == "t.smt2" ? "yices" : "letf"}).status ==
          kDone);
  if (name != "t.letf") return;
  CHECK(Run({"eval", letf, "main", "--inputs", folder.write("calls", "1e-10\n0.99e-10")}).out ==
        "false\ntrue\n");
}

TEST_CASE("what grows exponentially is refused") {
  std::string pairs = "let p = (x, x) in " + repeated("let p = (p, p) in ", 60) + "p";
  CHECK_THAT(filtered("t.letf", pairs).err, Contains("more than 4096 parts"));
  std::string calls = "(define-fun f0 ((x Real)) Real (* x x))";
  for (int i = 1; i < 60; ++i)
    calls += fmt::format("(define-fun f{0} ((x Real)) Real (f{1} (f{1} x)))", i, i - 1);
  CHECK_THAT(filtered("t.smt2", calls).err, Contains("more than 400000 deep"));
  const std::string squares = repeated("(let ((a (* a a))) ", 60) + "(> (/ x a) 1)" + repeated(")", 60);
  CHECK(filtered("t.smt2", "(declare-const x Real)(define-const a Real 3)(assert " + squares + ")").status ==
        kDone);
}

TEST_CASE("a test or a script that would be too large to write is refused at its place") {
  std::string roots = "0";
  std::string quotients = "(declare-const x Real)";
  for (int i = 0; i <= 1000; ++i) {
    if (i < 12) roots += fmt::format(" + sqrt a{}", i);
    quotients += fmt::format("\n(declare-const d{0} Real)(assert (> (/ x d{0}) 1))", i);
  }
  CHECK_THAT(filtered("t.letf", roots + "\n> c").err, Contains("t.letf:2:1: error: a test with 12 roots"));
  CHECK_THAT(filtered("t.smt2", quotients).err, Contains("t.smt2:1002:27: error: more than 1000 divisors"));
}

TEST_CASE("too little memory is a message, not a crash") {
  const TemporaryFolder folder;
  folder.write("t.letf", comparing("t.letf", "x" + repeated("+x", 399'000), ""));
  const ProcessResult result = shell(
      folder, fmt::format("ulimit -v {}; exec \"$0\" transform t.letf -o out", GENERATE(180'000, 280'000)));
  INFO(result.describe());
  CHECK(result.code == kUndecided);
  CHECK_THAT(result.errors, Contains("not enough memory"));
  CHECK_FALSE(fs::exists(folder.path() / "out"));
}

}  // namespace
}  // namespace surd::test::limits

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "audit/support.hpp"
#include "core/diagnostic.hpp"

namespace surd::test {
namespace {

using Catch::Matchers::Contains;
using Words = std::vector<std::string>;

/// A source `t.pvs` and its output folder.
class Project {
 public:
  explicit Project(const std::string& declarations, const std::string& name = "t.pvs")
      : source(folder.write(name, theory(declarations))), out(folder.path() / "out") {}

  Run transform(Words flags = {}) const {
    flags.insert(flags.begin(), {"transform", source, "--to", "c", "-o", out});
    return Run(flags);
  }

  std::string text(const std::string& name) const { return load_source(out / name)->text(); }

  /// The value of a function's macro, after a transformation.
  std::size_t stack(const std::string& macro, const Words& flags = {}) const {
    REQUIRE(transform(flags).status == kDone);
    const std::string header = text("t.h");
    return std::stoul(header.substr(header.find("#define " + macro + " ") + macro.size() + 9));
  }

  ProcessResult command(const Words& words) const { return run_process({words, out}); }

  TemporaryFolder folder;
  std::string source;
  std::filesystem::path out;
};

const char* const kNear = "near?(p : [real, real], r : posreal) : bool = sqrt(p`1 * p`1 + p`2 * p`2) / r < 1";

}  // namespace

TEST_CASE("the C needs no library and has no data, and C++ can call it") {
  const Project project(std::string(kNear) + "\nlength(x, y : real) : real = sqrt(x * x + y * y)");
  const Run result = project.transform();
  REQUIRE(result.status == kDone);
  CHECK_THAT(result.out, Contains("tested and not proved") && Contains("t_near "));
  CHECK_THAT(project.text("t.h"), Contains("int t_near(double p_1, double p_2, double r);") &&
                                      Contains("int t_length(double x, double y, double *result);"));
  REQUIRE(project.command({"gcc", "-std=c99", "-O2", "-fno-stack-protector", "-DSURD_NO_FILTER", "-c", "t.c"})
              .succeeded());
  std::istringstream symbols(project.command({"nm", "--format=posix", "t.o"}).output);
  std::set<std::string> kinds;
  for (std::string line; std::getline(symbols, line);) kinds.insert(line.substr(line.find(' ') + 1, 1));
  kinds.erase("r");
  CHECK(kinds == std::set<std::string>{"T", "t"});
  project.folder.write(
      "out/main.cpp",
      "#include \"t.h\"\n#include \"t.h\"\nint main() { double x = 0; t_length(3, 4, &x);\n"
      "return x == 5 && t_near(3, 4, 5) == 0 && t_near(3, 4, 6) == 1 && t_near(3, 4, 0) == -1 ? 0 : 1; }");
  REQUIRE(project.command({"g++", "-Wall", "-Werror", "main.cpp", "t.o", "-o", "main"}).succeeded());
  CHECK(project.command({(project.out / "main").string()}).succeeded());
  CHECK(Run({"check", project.out / "t.cert.json"}).status == kDone);
}

TEST_CASE("the C refuses to compile with arithmetic that its bounds do not cover") {
  const Project project(kNear);
  REQUIRE(project.transform().status == kDone);
  for (const Words& build : std::vector<Words>{{"gcc", "-ffast-math"},
                                               {"gcc", "-Ofast"},
                                               {"gcc", "-funsafe-math-optimizations"},
                                               {"gcc", "-ffinite-math-only"},
                                               {"clang", "-ffast-math"}}) {
    const ProcessResult result = project.command({build[0], build[1], "-fsyntax-only", "t.c"});
    CHECK_FALSE(result.succeeded());
    CHECK_THAT(result.errors, Contains("-fno-fast-math"));
  }
  // Clang may not show this one in a macro. Then no operation of the filter may carry the licence.
  const ProcessResult unsafe =
      project.command({"clang", "-O2", "-funsafe-math-optimizations", "-S", "-emit-llvm", "-o", "-", "t.c"});
  if (unsafe.succeeded())
    CHECK_THAT(unsafe.output,
               Contains("fmul double") && !Contains("fadd reassoc") && !Contains("fmul reassoc"));
}

TEST_CASE("names in the C are legal and distinct") {
  const Project project(R"(
f?(int, double, m, answer, x_1, surd_add, DBL_MAX, t_f, I : real) : bool = int + double * m < answer / x_1
f(x : [real, real], x_1, result : real) : real = x`1 * x_1 + result
f(b : bool) : bool = NOT b
f_exact(offsets : real) : bool = offsets > 0
Mode : TYPE = {f_filter, off}
*(m : Mode, b : bool) : bool = b AND m = off)");
  REQUIRE(project.transform().status == kDone);
  const std::string header = project.text("t.h");
  CHECK_THAT(header,
             Contains("int t_f(double x_1, double x_2, double x_1_2, double result, double *result_2);") &&
                 Contains("int t_f_2(int b);") && Contains("int t_f_3(double int_2,") &&
                 Contains("int t_f_exact(") && Contains("int t_times(int m, int b);") && Contains("t_off }"));
  CHECK(project.command({"gcc", "-Wall", "-Wshadow", "-Werror", "-include", "complex.h", "-c", "t.c"})
            .succeeded());
  REQUIRE(project.transform({"--only", "f?"}).status == kDone);
  CHECK_THAT(project.text("t.h"), Contains("int t_f_3(") && !Contains("int t_f("));

  const Project dashed(kNear, "2-d.pvs");
  REQUIRE(dashed.transform().status == kDone);
  CHECK_THAT(dashed.text("2-d.h"), Contains("int x2_d_near("));
  CHECK(Project(kNear, "a\"b.pvs").transform().status == kBadInput);
}

TEST_CASE("Coq's own types have their names and their conditions in the C") {
  const Project project("");
  const std::string source = project.folder.write("g.v", R"(From Coq Require Import Reals.
Open Scope R_scope.
Inductive side := Left | Right.
Record disc := { radius : posreal; at_side : side }.
Module M.
Definition reach (d : option disc) : option R :=
  match d with Some {| radius := r; at_side := Left |} => Some (- sqrt r) | Some e => Some (/ radius e) | None => None end.
End M.
Definition reach (x : R) := x.
Definition same (a b : option R) : Prop := a = b.
Definition side_of (x : R) : side := if Rlt_dec (sqrt x) 2 then Left else Right.
)");
  REQUIRE(Run({"transform", source, "--to", "c", "-o", project.out}).status == kDone);
  CHECK_THAT(project.text("g.h"),
             Contains("int g_M_reach(int d_some, double d_value_radius, int d_value_at_side,"));
  const std::filesystem::path part = project.folder.path() / "part";
  REQUIRE(Run({"transform", source, "--to", "c", "--only", "M.reach", "-o", part}).status == kDone);
  CHECK_THAT(Run({"audit", part / "g.cert.json"}).out, Contains("g_M_reach") && !Contains("warning"));
  project.folder.write("out/main.c", R"(#include <assert.h>
#include "g.c"
int main(void) {
  int flag = 9;
  double x = 9;
  assert(g_M_reach(1, 4, g_Left, &flag, &x) == 0 && flag == 1 && x == -2);
  assert(g_M_reach(1, 4, g_Right, &flag, &x) == 0 && flag == 1 && x == 0.25);
  assert(g_M_reach(0, 0, g_Left, &flag, &x) == 0 && flag == 0 && x == 0);
  assert(g_M_reach(1, 0, g_Left, &flag, &x) == -1 && g_M_reach(1, 4, 2, &flag, &x) == -1);
  assert(g_same(0, 1, 0, 2) == 1 && g_same(1, 1, 1, 2) == 0 && g_same(1, 0, 0, 0) == 0);
  assert(g_side_of(4, &flag) == 0 && flag == g_Right && g_side_of(-1, &flag) == 0 && flag == g_Left);
})");
  for (const char* filter : {"-USURD_NO_FILTER", "-DSURD_NO_FILTER"}) {
    REQUIRE(project.command({"gcc", "-Wall", "-Wextra", "-Werror", filter, "main.c", "-lm", "-o", "main"})
                .succeeded());
    CHECK(project.command({(project.out / "main").string()}).succeeded());
  }
}

TEST_CASE("subtypes and flags shrink the memory alike") {
  const std::string body = " : bool = (x + y) ^ 5 > y * y + x";
  const Project project(
      "free(x, y : real)" + body +
      "\nsized((x : real | abs(x) <= 1000), (y : real | -1000 <= y AND y <= x))" + body +
      "\nWhole : TYPE = subrange(-1024, 1023)\nwhole(x, y : Whole)" + body +
      "\nLarge : TYPE = {x : real | x = 0 OR 0.001 <= abs(x) AND abs(x) <= 1000}\nlarge(x, y : Large)" +
      body);
  const std::size_t free = project.stack("T_FREE_STACK");
  const std::size_t sized = project.stack("T_SIZED_STACK");
  const std::size_t large = project.stack("T_LARGE_STACK");
  const std::size_t whole = project.stack("T_WHOLE_STACK");
  CHECK(sized + 500 < free);
  CHECK(large + 500 < sized);
  CHECK(whole + 500 < sized);
  const auto flagged = [&](const Words& flags) {
    return Approx(project.stack("T_FREE_STACK", flags)).margin(200);
  };
  CHECK(sized == flagged({"--range", "-1000:1000"}));
  CHECK(large == flagged({"--range", "-1000:1000", "--smallest", "0.001"}));
  CHECK(whole == flagged({"--fixed", "10.0"}));
  REQUIRE(project.transform({"--range", "y=0:1", "--range", "-5:5", "--only", "free"}).status == kDone);
  CHECK_THAT(project.text("t.h"), Contains("x is from -5 to 5.") && Contains("y is from 0 to 1."));
}

TEST_CASE("bad flags and limits give a message and no files") {
  const Project project(kNear);
  for (const Words& flags : std::vector<Words>{{"--range", "5:1"},
                                               {"--range", "1"},
                                               {"--range", "0:inf"},
                                               {"--range", "=0:1"},
                                               {"--range", "q=0:1"},
                                               {"--smallest", "0"},
                                               {"--fixed", "8"},
                                               {"--fixed", "8.2000"},
                                               {"--max-stack", "0"}}) {
    const Run result = project.transform(flags);
    CHECK(result.status == kBadInput);
    CHECK_THAT(result.err, Contains(flags[0]));
  }
  CHECK_THAT(Run({"transform", project.source, "-o", project.out, "--fixed", "8.8"}).err, Contains("--to c"));
  const Run large = project.transform({"--max-stack", "1000"});
  CHECK(large.status == kUndecided);
  CHECK_THAT(large.err,
             Contains("t.pvs:4:1: error: cannot write near? in C") && Contains("--max-stack is 1000"));
  CHECK_FALSE(std::filesystem::exists(project.out));

  const Project steep("g(x : real) : real = x ^ 1000\nf(x : real) : bool = g(g(g(x))) > x + 1");
  CHECK(steep.transform().status == kUndecided);
  std::string doubling = "f0(x : real) : real = x + 1";
  for (int i = 0; i < 30; ++i)
    doubling += fmt::format("\nf{1}(x : real) : real = f{0}(2 * x) + f{0}(3 * x + {0})", i, i + 1);
  CHECK_THAT(Project(doubling).transform().err, Contains("cannot write f30 in C") && Contains("operations"));
  const Project irrational("g(n : int) : bool = n > 0\nf(x : nnreal) : bool = g(sqrt(x))");
  CHECK_THAT(irrational.transform().err, Contains("t.pvs:5:1") && Contains("is an integer"));
  CHECK_THAT(Run({"audit", irrational.source}).out, Contains("There is no C: ") && Contains("Obligations"));
}

TEST_CASE("the audit gives the header's memory, and says that the C is not proved") {
  const Project project(std::string(kNear) + "\nother(x : posreal) : real = 1 / x");
  const Words flags{"--only", "near?", "--range", "p=-10:10", "--smallest", "1e-3"};
  const std::size_t stack = project.stack("T_NEAR_STACK", flags);
  const std::string certificate = project.out / "t.cert.json";
  Words of_source{"audit", project.source, "--json"};
  of_source.insert(of_source.end(), flags.begin(), flags.end());
  for (const Words& words : {of_source, Words{"audit", certificate, "--json"}}) {
    const nlohmann::json report = nlohmann::json::parse(Run(words).out);
    REQUIRE(report.at("c_functions").size() == 1);
    CHECK(report.at("c_functions")[0].at("stack_bytes") == stack);
    CHECK_THAT(report.at("trusted").dump(), Contains("to C, is tested and not proved"));
    CHECK(report.at("warnings").empty());
  }
  project.folder.write("out/t.c", project.text("t.c") + "\n");
  const Run changed({"audit", certificate, "--html", project.out / "page.html"});
  CHECK_THAT(changed.out, Contains("t.c: warning: ") && Contains(std::to_string(stack)));
  CHECK_THAT(project.text("page.html"), Contains("<td>" + std::to_string(stack) + "</td>"));
  CHECK(Run({"audit", certificate, "--fixed", "8.8"}).status == kBadInput);
  CHECK(Run({"audit", project.source, "--fixed", "8"}).status == kBadInput);
}

}  // namespace surd::test

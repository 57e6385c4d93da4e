#include <filesystem>

#include "check/temporary_folder.hpp"
#include "pvs_support.hpp"

using namespace surd;
using namespace surd::pvs_test;
using Catch::Contains;
using Catch::StartsWith;

namespace {

namespace fs = std::filesystem;

class TheoryFolder {
 public:
  std::string path() const { return folder_.path().string(); }
  SourcePtr write(const std::string& stem, const std::string& text) const {
    return load_source(folder_.write(stem + ".pvs", text).string());
  }
  SourcePtr theory(const std::string& name, const std::string& declarations) const {
    return write(name, name + ": THEORY BEGIN\n" + declarations + "\nEND " + name);
  }

 private:
  TemporaryFolder folder_;
};

/// The theory t, after others in the same file.
SourcePtr after(const std::string& others, const std::string& declarations) {
  return source(others + " t: THEORY BEGIN\n" + declarations + "\nEND t");
}

}  // namespace

TEST_CASE("PVS: only definitions are listed, and every name is declared") {
  Terms terms;
  const Theory theory = read_pvs(terms, theory_of(R"(
    x: VAR real  R: TYPE = [# a: real #]  E: TYPE = {on}  opaque: real  bad: LEMMA nonsense(x)
    D: DATATYPE BEGIN wrap(inner: real): wrap? END D
    one, uno: real = 1  JUDGEMENT one HAS_TYPE posreal  CONVERSION one
    loop(x): RECURSIVE real = loop(x) MEASURE 0
    user(x): real = loop(x)
    last(x): real = x + one)"));
  CHECK(theory.name == "t");
  CHECK(theory.language == Language::Pvs);
  REQUIRE(theory.functions.size() == 3);
  CHECK(theory.functions[2]->location.text() == "no-such-folder/t.pvs:8:5");
  REQUIRE(theory.unreadable.size() == 2);
  CHECK(theory.unreadable[1].name == "user");
  CHECK(theory.unreadable[1].error.render() == theory.unreadable[0].error.render());
  CHECK(theory.declared == std::set<std::string>{"t", "x", "R", "E", "on", "on?", "opaque", "bad", "D",
                                                 "wrap", "inner", "wrap?", "one", "uno", "loop", "user",
                                                 "last"});
}

TEST_CASE("PVS: calls resolve by argument types, then by nearness") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"g(v: [real, real]): real = 1 f: real = g(1, 2)", "(t.g (tuple 1 2))"},
      {"g(a, b: real): real = 1 f: real = g((1, 2))", "(t.g 1 2)"},
      {"abs(p: bool): real = 1 f: real = abs(abs(TRUE))", "(real_defs.abs (t.abs true))"},
      {"abs(x: nat): real = 1 f: real = abs(real_defs.abs(1))", "(t.abs (real_defs.abs 1))"},
      {"abs(r: [# a: real #]): real = 1 f: real = abs(1)", "(real_defs.abs 1)"},
      {"g: real = 1 g(x: real): real = x f: real = g(g)", "(t.g t.g)"},
      {"g(x: real): real = x f(g: real): real = g(g)", "(t.g g)"},
      {"abs(x: real): MACRO real = x + x f: real = abs(1)", "(+ 1 1)"},
      {"g(x: real)(y: real): real = x f: real = g(1)(2)", "(t.g 1 2)"},
      {"-(x: real): real = x f: real = -1", "(t.- 1)"},
      {"+(a, b: [real, real]): real = 1 f: real = 1 + 2", "(+ 1 2)"},
  }));
  CHECK(body(theory_of(text)) == expected);
}

TEST_CASE("PVS: a declaration that is not read is never mistaken for the prelude's") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"abs(x: real): real", "3:11: 'abs' has no definition; uninterpreted constants are outside"},
      {"abs(x: Angle): real = x", "2:8: unknown name 'Angle'"},
      {"D: DATATYPE BEGIN abs(x: real): abs? END D", "2:1: datatypes are outside"},
      {"abs(x: real): real = 1 abs(x: nat): real = 2", "3:11: 'abs' is ambiguous"},
  }));
  CHECK_THAT(refusal(theory_of(text + "\nf: real = abs(-1)")), StartsWith(message));
}

TEST_CASE("PVS: a repeated definition is refused") {
  Terms terms;
  const Theory theory = read_pvs(terms, theory_of("f(x: real): real = 1\nf(y: real): real = 2"));
  REQUIRE(theory.unreadable.size() == 1);
  CHECK(theory.unreadable[0].error.where().text() == "no-such-folder/t.pvs:3:1");
}

TEST_CASE("PVS: library names need their import") {
  CHECK(refusal(theory_of("f: real = sqrt(2) IMPORTING reals@sqrt")) ==
        "2:11: unknown name 'sqrt'; add IMPORTING reals@sqrt");
  CHECK_THAT(refusal(theory_of("IMPORTING reals@sq f: real = sign(2)")),
             Contains("add IMPORTING reals@sign"));
  CHECK_THAT(refusal(theory_of("f: real = surd_sign(2)")), Contains("add IMPORTING surd_rules"));
  CHECK(body(theory_of("IMPORTING reals@sqrt, sq, real_props, list_adt[real] f: real = sq(1)")) ==
        "(sq.sq 1)");
  CHECK_THAT(failure([] { body(theory_of("IMPORTING trig@sincos")); }), Contains("cannot find the library"));
}

TEST_CASE("PVS: the theory is the one named like the file, or else the last") {
  CHECK(body(source("t: THEORY BEGIN IMPORTING u f: real = g END t u: THEORY BEGIN g: real = 1 END u")) ==
        "u.g");
  CHECK(body(source("a: THEORY BEGIN f: real = 1 END a b: THEORY BEGIN f: real = 2 END b")) == "2");
  CHECK_THAT(failure([] { body(after("t: THEORY BEGIN END t", "")); }),
             StartsWith("1:23: this file has a theory"));
}

TEST_CASE("PVS: imported names follow the rules of PVS") {
  const std::string both = "a: THEORY BEGIN x: VAR real g: real = 1 END a b: THEORY BEGIN g: real = 2 END b";
  CHECK(refusal(after(both, "IMPORTING a, b f: real = g")) == "2:26: 'g' is ambiguous: write a.g or b.g");
  CHECK(body(after(both, "IMPORTING a, b AS c g: real = 3 f: real = a.g + c.g + g")) ==
        "(+ (+ a.g b.g) t.g)");
  CHECK_THAT(refusal(after(both, "IMPORTING a f: real = b.g")), Contains("unknown name 'b.g'"));
  CHECK_THAT(refusal(after(both, "IMPORTING a f(x): real = x")), Contains("'x' has no type"));
  const std::string hiding =
      "h: THEORY EXPORTING ALL BUT abs WITH reals@sq BEGIN IMPORTING reals@sqrt "
      "abs, g(x: real): real = x END h";
  CHECK(body(after(hiding, "IMPORTING h f: real = sq(g(abs(1)))")) == "(sq.sq (h.g (real_defs.abs 1)))");
  CHECK_THAT(refusal(after(hiding, "IMPORTING h f: real = sqrt(1)")), Contains("unknown name 'sqrt'"));
}

TEST_CASE("PVS: theory parameters that are data become parameters") {
  const std::string generic = "u[abs: [real -> real]]: THEORY BEGIN g: real = 1 END u";
  CHECK(body(source("t[n: nat]: THEORY BEGIN g: real = n f: real = g END t")) == "(t.g n)");
  CHECK_THAT(refusal(after(generic, "IMPORTING u[-] f: real = g")), StartsWith("1:8: higher-order"));
  CHECK(body(after(generic, "IMPORTING u[-] f: real = abs(1)")) == "(real_defs.abs 1)");
}

TEST_CASE("PVS: imports are followed through folders, and each theory is read once") {
  const TheoryFolder home;
  const TheoryFolder far;
  far.theory("base", "IMPORTING reals@sqrt U: TYPE = posreal root(x: U): real = sqrt(x) broken: real = TRUE");
  home.theory("left", "IMPORTING base fact1: LEMMA TRUE");
  home.write("misc", "right: THEORY BEGIN IMPORTING base END right");
  home.write("junk", "right: this is no theory");
  home.write("surd_rules", "never read");
  const SourcePtr main = home.theory("main", "IMPORTING left, right, surd_rules f(x: U): real = root(sq(x))");
  ReadOptions options;
  options.include_folders = {far.path()};
  Terms terms;
  const Theory theory = read_pvs(terms, main, options);
  REQUIRE(theory.functions.size() == 1);
  CHECK(show(theory.functions[0]->body) == "(base.root (sq.sq x))");
  CHECK(theory.unreadable.empty());
  std::string files;
  for (const SourcePtr& file : theory.files) files += fs::path(file->path()).filename().string() + " ";
  CHECK(files == "main.pvs base.pvs left.pvs misc.pvs ");
  CHECK(theory.declared.contains("fact1"));
  CHECK_THAT(failure([&] { body(main); }), StartsWith("2:11: cannot find the theory 'base'"));
}

TEST_CASE("PVS: a cycle of imports, or a syntax error in an import, is thrown") {
  const TheoryFolder home;
  home.theory("b", "IMPORTING a");
  CHECK_THAT(failure([&] { body(home.theory("a", "IMPORTING b")); }), Contains("a -> b -> a"));
  home.theory("b", "\n\ng: real = ");
  CHECK_THAT(failure([&] { body(home.theory("a", "IMPORTING b")); }),
             StartsWith("5:1: expected an expression"));
}

#include <filesystem>
#include <random>

#include "pvs_support.hpp"
#include "read/pvs/parse.hpp"

using namespace surd;
using namespace surd::pvs_test;
using Catch::StartsWith;

namespace {

const std::string kEveryConstruct = R"(
shape[T: TYPE+]: DATATYPE WITH SUBTYPES flat, solid
BEGIN
  IMPORTING sets[T]
  ASSUMING some: ASSUMPTION EXISTS (x: T): TRUE ENDASSUMING
  dot: dot?: flat
  box(w, h: real, tag: T): box?: solid
END shape

wide[T: TYPE FROM real, (IMPORTING orders[T]) <=: (total_order?[T]), n, m: nat, g: THEORY group]: THEORY
EXPORTING ALL BUT hidden, other: FORMULA WITH orders[T], sets[T]
BEGIN
  ASSUMING big: ASSUMPTION n > m ENDASSUMING
  mine: LIBRARY = "../mine"
  IMPORTING mine@ring[int, +, -]{{zero := 0, E: TYPE := [# a: int #]}} AS ints, group :-> monoid;
  copy: THEORY = group{{G ::= H}}
  colour: TYPE = {red, green}
  point: NONEMPTY_TYPE = [# x, y: real #] CONTAINING (# x := 0, y := 0 #)
  point3: TYPE = point WITH [# z: real #]
  sub: TYPE <: point
  either: TYPE = [int + bool]
  maps: TYPE = FUNCTION[k: nat, below(k) -> ARRAY[int -> {s: set[T] | s = {v: T | TRUE}}]]
  stream: CODATATYPE BEGIN next(head: int, tail: stream): next? END stream
  p, q: VAR GHOST point;
  +(p, q): point = p WITH [x := p`x + q`x, `y := 0, (z) |-> 1];
  [||](p): real = ⌊ p`x ⌋ + [| q |];
  0: point
  same[U: TYPE](u: U)(v: U): MACRO bool = u ≡ v
  down(k: nat): RECURSIVE nat = IF k = 0 THEN 0 ELSE down(k - 1) ENDIF MEASURE k BY <
  reach(k: nat): INDUCTIVE bool = k = 0 OR reach(k - 1)
  pick(s: list[int]): int = CASES s OF null: 0, cons(a, _): a ELSE 1 ENDCASES
  grid(a, b: int): int = TABLE a, b |[ 0 | ELSE ]| | 0 | 1 | || | ELSE | 2 | 3 || ENDTABLE
  texts: [string, char] = ("a \" % b", '\'')
  lists: bool = (: 1, 2 :) = (: :) AND {: 0x1F :} = [: 0b1 :]
  hidden: LEMMA ∀ (a: int, (b, c: nat), d | d > 0), e: ∃ k: (λ (i: int)(j: int) -> int: i)(a)(b) = k
  other: THEOREM LET h(i: int): int = i, (a, b) = (1, 2) IN choose! (i: int): h(i) = (a :: nat)
  third: AXIOM (fold(-, NOT) o `x)(sets[int].emptyset) = w WHERE w = IF(TRUE, -1, +1)
  JUDGEMENT +(a, b: nat, (c: int | c > 0))(d) HAS_TYPE nat
  named: RECURSIVE JUDGEMENT down(k: nat) HAS_TYPE upto(k)
  JUDGEMENT [nat -> nat], {a: int | a > 0} SUBTYPE_OF sub
  CONVERSION+ down, same[int]
  CONVERSION- down
  AUTO_REWRITE- hidden!!, down: [nat -> nat], other: LEMMA
  %|- hidden: PROOF (grind) QED
END wide
)";

std::string syntax_error(const std::string& text) {
  return failure([&] { pvs::parse(source(text)); });
}

std::string declaration_error(const std::string& declarations) {
  return failure([&] { pvs::parse(theory_of(declarations)); });
}

}  // namespace

TEST_CASE("PVS: the whole grammar parses, and the tree keeps what is not elaborated") {
  const auto syntax = pvs::parse(source(kEveryConstruct));
  REQUIRE(syntax->modules.size() == 2);
  CHECK(syntax->modules[0].declarations.back().constructors.at(1).fields.at(0).names.size() == 2);
  const pvs::Module& wide = syntax->modules[1];
  CHECK(wide.formals.size() == 5);
  const pvs::Declaration& import = wide.declarations.at(2);
  CHECK(import.names.at(0).id == "ints");
  CHECK(import.target.qualifiers->library == "mine");
  CHECK(import.target.qualifiers->actuals.size() == 3);
  CHECK(import.target.qualifiers->mappings.size() == 2);
  CHECK(wide.declarations.at(6).type->kind == pvs::TypeExpr::Kind::Record);
}

TEST_CASE("PVS: keywords have any case, and names do not") {
  CHECK(body(source("t: Theory begin f(x, X: real): real = If x > X then x eLSE X endif end t")) ==
        "(if (> x X) x X)");
}

TEST_CASE("PVS: a byte order mark, CRLF, tabs and form feeds are accepted") {
  CHECK(body(source("\xEF\xBB\xBFt: THEORY\r\nBEGIN % caf\xE9\r\n\f\tf: real = 1\r\nEND t % end")) == "1");
}

TEST_CASE("PVS: a syntax error names its place and what was expected") {
  CHECK(syntax_error("") == "1:1: expected the name of a theory, but found the end of the file");
  CHECK(syntax_error("t: THEORY BEGIN\n\n") ==
        "1:16: expected a declaration or END, but found the end of the file");
  CHECK(syntax_error("t: THEORY BEGIN END u") == "1:21: expected 't' after END, but found 'u'");
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"f: real = (1 + )", "2:16: expected an expression, but found ')'"},
      {"f: real = IF TRUE THEN 1 ENDIF", "2:26: expected 'ELSE', but found the keyword 'ENDIF'"},
      {"f(law: real): real = 1", "2:3: expected a name, but found the keyword 'LAW'"},
      {"f: real = g()", "2:13: expected an argument"},
      {"f: real = 1e3", "2:11: this is not a number"},
      {"f: real = 0b2", "2:11: this is not a number"},
      {"f: real = 1.", "3:1: expected digits after '.'"},
      {"f: real = a $ b", "2:13: unexpected character '$'"},
      {"f: real = \xC2\xA0", "2:11: unexpected invisible character"},
      {"f: real = \xE2\x88", "2:11: unexpected byte 0xE2"},
      {"f: string = \"open", "2:13: this quote is never closed"},
      {"_f: real", "2:1: a name must start with a letter"},
      {"f((x, y: real | y > 0)): real", "2:7: a binding with '|'"},
      {"l: LEMMA FORALL (x: real) x > 0", "2:31: expected ':'"},
  }));
  CHECK_THAT(declaration_error(text), StartsWith(message));
}

TEST_CASE("PVS: every kind of nesting is limited") {
  const std::size_t deep = Limits().nesting + 1;
  const auto [start, opener] = GENERATE(table<std::string, std::string>({
      {"f: real = ", "("},
      {"f: real = ", "- "},
      {"f: real = ", "g("},
      {"f: real = ", "g["},
      {"f: real = ", "LET x = 1 IN "},
      {"f: real = ", "IF TRUE THEN "},
      {"f: real = ", "x WHERE x = "},
      {"f: real = ", "x WITH [a := "},
      {"f: real = ", "g :-> "},
      {"f: ", "["},
      {"f: ", "{x: "},
      {"f: ", "T WITH "},
      {"", "d: DATATYPE BEGIN ASSUMING "},
      {"f", "[(g"},
  }));
  CHECK_THAT(declaration_error(start + repeat(opener, deep + 1)), StartsWith("limit 2:"));
}

TEST_CASE("PVS: damaged text is read, or refused with a place") {
  const std::string plain =
      "t: THEORY BEGIN IMPORTING surd_stack x, y: VAR real T(n: nat): TYPE = [a: below(n), {b: Sign | b < "
      "a}] "
      "p?(x, y): bool = x < y <= 2 g((x | x > 0), z: (p?), w: T(2)): [real, bool] = LET (a, b: real) = z IN "
      "(COND a = b -> sqrt(x) ^ 2, ELSE -> min(z) / 0.50 ENDCOND, NOT p?(w) IFF TRUE) "
      "f(y): real = surd_stack_sign((: surd_num(y) :), surd_ext(surd_num(1), surd_num(-y))) END t";
  std::mt19937 random(7);
  std::size_t accepted = 0;
  for (int round = 0; round < 1000; ++round) {
    std::string text = round % 4 == 0 ? kEveryConstruct : plain;
    const std::string piece = text.substr(random() % text.size(), random() % 4);
    const std::size_t at = random() % text.size();
    text.replace(at, random() % 4, piece);
    INFO(text);
    const auto read = [&] {
      Terms terms;
      for (const Unreadable& entry : read_pvs(terms, source(text)).unreadable)
        REQUIRE(entry.error.where().file);
      ++accepted;
    };
    failure(read);
  }
  CHECK(accepted > 100);
}

TEST_CASE("PVS: every file of the libraries on PVS_LIBRARY_PATH parses") {
  std::size_t files = 0;
  for (const std::string& folder : pvs_library_path()) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (!entry.is_regular_file() || entry.path().extension() != ".pvs") continue;
      ++files;
      try {
        pvs::parse(load_source(entry.path().string()));
      } catch (const Error& error) {
        FAIL_CHECK(error.render());
      }
    }
  }
  WARN((files == 0 ? "SKIPPED: this needs libraries on PVS_LIBRARY_PATH"
                   : std::to_string(files) + " files were read"));
}

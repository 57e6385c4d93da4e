#include "core/encoding.hpp"
#include "formats/support.hpp"

namespace surd::test::encodings {
namespace {

using Catch::Contains;
namespace fs = std::filesystem;

/// Sources in Latin-1, each with an accent in a comment on its first line.
const std::map<std::string, std::string> kSources{
    {"t.pvs", "% caf\xE9\nt : THEORY BEGIN\nf(x : real) : bool = x / 2 > 1\nEND t\n"},
    {"t.v",
     "(* caf\xE9 *)\nRequire Import Reals. Open Scope R_scope.\n"
     "Definition f (x : R) := if Rlt_dec (x / 2) 1 then true else false.\n"},
    {"t.smt2", "; caf\xE9\n(declare-const x Real)\n(assert (> (/ 1 x) 2))\n"},
    {"t.ys", "; caf\xE9\n(define x::real)\n(assert (> (/ 1 x) 2))\n"},
    {"t.letf", "(* caf\xE9 *)\nlet y = 2 in\nx / y > 1\n"}};

std::string with(const std::string& text, char from, const std::string& to) {
  std::string changed;
  for (const char c : text) changed += c == from ? to : std::string(1, c);
  return changed;
}

std::string widened(const std::string& latin, std::size_t before, std::size_t after) {
  std::string wide;
  for (const char c : latin) wide.append(before, '\0').append(1, c).append(after, '\0');
  return wide;
}

std::string utf8(const std::string& latin) {
  return with(latin, '\xE9', "\xC3\xA9");
}

std::map<std::string, std::string> variants(const std::string& latin) {
  const std::string text = utf8(latin);
  return {{"mark", "\xEF\xBB\xBF" + text},
          {"crlf", with(text, '\n', "\r\n")},
          {"cr", with(text, '\n', "\r")},
          {"latin", latin},
          {"utf16le", "\xFF\xFE" + widened(with(latin, '\n', "\r\n"), 0, 1)},
          {"utf16be", "\xFE\xFF" + widened(latin, 1, 0)},
          {"utf16 unmarked", widened(latin, 0, 1)},
          {"utf32", std::string("\0\0\xFE\xFF", 4) + widened(latin, 3, 0)},
          {"form feeds", with(text, ' ', "\f")},
          {"ctrl-z", text + "\x1A"},
          {"unended", text.substr(0, text.size() - 1)}};
}

TEST_CASE("every reader gives the same result however the file is stored") {
  for (const auto& [name, latin] : kSources) {
    const TemporaryFolder folder;
    REQUIRE(Run({"transform", folder.write(name, utf8(latin)), "-o", folder.path() / "plain"}).status ==
            kDone);
    auto expected = contents(folder.path() / "plain");
    for (const auto& [variant, bytes] : variants(latin)) {
      INFO(name << ", " << variant);
      const fs::path out = folder.path() / (variant + " \xC3\xA9");
      REQUIRE(Run({"transform", folder.write(fs::path("a b \xC3\xBC") / name, bytes), "-o", out}).status ==
              kDone);
      auto found = contents(out);
      expected[name] = bytes;
      expected[".surd-copies"] = found[".surd-copies"];
      CHECK(found == expected);
      CHECK(Run({"check", out / "t.cert.json"}).status == kDone);
    }
  }
}

TEST_CASE("surd names what the prover would refuse, and nothing else") {
  const std::map<std::pair<std::string, std::string>, std::string> refused{
      {{"t.pvs", "mark"}, "t.pvs:1:1: warning: PVS refuses a byte-order mark"},
      {{"t.pvs", "cr"}, "t.pvs:1:1: warning: PVS does not end a comment"},
      {{"t.pvs", "latin"}, "t.pvs:1:6: warning: PVS refuses Latin-1"},
      {{"t.v", "form feeds"}, "t.v:2:8: warning: coqc refuses a form feed"},
      {{"t.v", "ctrl-z"}, "t.v:4:1: warning: coqc refuses a Ctrl-Z"}};
  const std::string name = GENERATE("t.pvs", "t.v");
  for (const auto& [variant, bytes] : variants(kSources.at(name))) {
    INFO(name << ", " << variant);
    const TemporaryFolder folder;
    const std::string file = folder.write(name, bytes);
    const Run run({"transform", file, "-o", folder.path() / "out"});
    const auto known = refused.find({name, variant});
    const std::string cause = variant.starts_with("utf") ? "refuses UTF-"
                              : known != refused.end()   ? known->second
                                                         : "";
    CHECK(run.err.empty() == cause.empty());
    CHECK_THAT(run.err, Contains(cause));
    if (!cause.empty())
      CHECK(Run({"transform", file, "-o", folder.path() / "out", "--check"}).status == kBadInput);
    if (name == "t.v") CHECK(run_process({{"coqc", "t.v"}, folder.path()}).succeeded() == cause.empty());
  }
}

TEST_CASE("decoding keeps places, and refuses what is broken") {
  CHECK(decode_source("t", std::string("\xFF\xFE\x3D\xD8\x00\xDE", 6))->text() == "\xF0\x9F\x98\x80");
  CHECK(decode_source("t", "\xC3\xA9 \xE9 \xED\xA0\x80")->text() ==
        "\xC3\xA9 \xC3\xA9 \xC3\xAD\xC2\xA0\xC2\x80");
  CHECK(decode_source("t", "% a \r b\n")->text() == "% a \r b\n");
  const std::string stray(";\0 a comment\n(check-sat)\n", 25);
  CHECK(decode_source("t", stray)->text() == stray);
  CHECK(decode_source("t", "")->text().empty());
  CHECK_THAT(filtered("t.letf", "\xFF\xFE" + widened("(* \xE9 *)\r\n1 +\r\n  )", 0, 1)).err,
             Contains("t.letf:3:3: error"));
  const Run cut = filtered("t.letf", "\xFF\xFE" + widened("x\n> 1", 0, 1) + "0");
  CHECK(cut.status == kBadInput);
  CHECK_THAT(cut.err, Contains("t.letf:2:4: error: the file starts as UTF-16LE"));
}

TEST_CASE("broken text in an imported file is reported in that file") {
  const auto [input, text, imported] = GENERATE(table<std::string, std::string, std::string>(
      {{"t.v", "Require cut. Definition f := true.", "cut.v"},
       {"t.pvs", "t : THEORY BEGIN IMPORTING cut f : bool = g END t", "cut.pvs"}}));
  const TemporaryFolder folder;
  folder.write(imported, "\xFF\xFE" + widened("\nab", 0, 1) + "c");
  const Run run({"eval", folder.write(input, text), "f"});
  CHECK(run.status == kBadInput);
  CHECK_THAT(run.err, Contains(imported + ":2:3: error: the file starts as UTF-16LE"));
}

TEST_CASE("a copy gets a name that the prover can load") {
  const TemporaryFolder folder;
  const fs::path out = folder.path() / "out";
  const Run pvs({"transform", folder.write("my file.pvs", utf8(kSources.at("t.pvs"))), "-o", out});
  CHECK_THAT(pvs.err, Contains("its copy is my_file.pvs"));
  CHECK(Run({"check", out / "my file.cert.json"}).status == kDone);
  const Run coq({"transform", folder.write("2d-file.v", kSources.at("t.v")), "-o", out, "--check"});
  CHECK_THAT(coq.err, Contains("its copy is x2d_file.v"));
  CHECK_THAT(coq.out, Contains("coqc: f_e_correct: proved"));
  REQUIRE(Run({"transform", folder.write("UP.PVS", kSources.at("t.pvs")), "-o", out}).status == kDone);
  CHECK(fs::exists(out / "UP.pvs"));
  REQUIRE(Run({"transform", folder.write("sqrt.letf", "x / 2 > 1"), "--to", "pvs", "-o", out}).status ==
          kDone);
  CHECK(fs::exists(out / "sqrt_letf.pvs"));
  REQUIRE(Run({"transform", folder.write("notes.txt", "x / 2 > 1"), "--from", "letf", "-o", out}).status ==
          kDone);
  CHECK(Run({"check", out / "notes.cert.json", "--source", folder.path() / "notes.txt"}).status == kDone);
  CHECK(Run({"check", out / "2d-file.cert.json", "--source", folder.path() / "2d-file.v"}).status == kDone);
  CHECK(Run({"check", out / "notes.cert.json", "--source", folder.path() / "sqrt.letf"}).status == kDone);
  CHECK(Run({"check", out / "notes.cert.json", "--source", folder.write("other.txt", "x / 3 > 1")}).status ==
        kRefuted);
}

}  // namespace
}  // namespace surd::test::encodings

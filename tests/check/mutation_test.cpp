#include <algorithm>

#include "random/dice.hpp"
#include "replay_support.hpp"

using namespace surd;
using namespace surd::test;

namespace {

struct Edit {
  std::size_t at;
  std::size_t length;
  std::string text;

  std::string applied(std::string to) const { return to.replace(at, length, text); }
};

using Edits = std::vector<Edit>;

/// A part of a text, by offsets.
struct Span {
  const std::string& text;
  std::size_t from;
  std::size_t to;
};

Span between(const std::string& text, const std::string& start, const std::string& end) {
  const std::size_t from = text.find(start);
  REQUIRE(from != std::string::npos);
  return {text, from, std::min(text.size(), text.find(end, from + start.size()))};
}

Span table(const std::string& json, const std::string& name) {
  return between(json, "\n\"" + name + "\":[", "\n\"");
}

std::vector<std::size_t> occurrences(const Span& span, const std::string& word) {
  std::vector<std::size_t> all;
  for (std::size_t at = span.text.find(word, span.from); at < span.to; at = span.text.find(word, at + 1))
    all.push_back(at);
  return all;
}

Edits swaps(const Span& span, std::initializer_list<std::pair<std::string, std::string>> pairs) {
  Edits edits;
  for (const auto& [from, to] : pairs) {
    for (const std::size_t at : occurrences(span, from)) edits.push_back({at, from.size(), to});
  }
  return edits;
}

/// Each number under one of the keys becomes another.
Edits renumberings(const Span& span, std::initializer_list<std::string> keys, random::Dice& dice) {
  Edits edits;
  for (const std::string& key : keys) {
    for (std::size_t at : occurrences(span, '"' + key + "\":")) {
      at += key.size() + 3;
      const std::size_t end = span.text[at] == '[' ? span.text.find(']', at) : at + 1;
      while ((at = span.text.find_first_of("0123456789", at)) < end) {
        std::size_t length = 0;
        const std::size_t old = std::stoul(span.text.substr(at, 12), &length);
        const std::size_t other = old > 0 && dice.percent(70) ? dice.below(old) : old + 1 + dice.below(3);
        edits.push_back({at, length, std::to_string(other)});
        at += length;
      }
    }
  }
  return edits;
}

/// Each row but the last goes, with the comma after it; the last one goes with the comma before it.
Edits dropped_rows(const Span& span) {
  Edits edits;
  for (const std::size_t at : occurrences(span, "\n{")) {
    const std::size_t end = span.text.find('\n', at + 1);
    edits.push_back(end < span.to ? Edit{at, end - at, ""} : Edit{at - 1, end - at - 1, ""});
  }
  return edits;
}

Edits other_rules(const Span& span, random::Dice& dice) {
  Edits edits;
  for (std::size_t at : occurrences(span, R"("rule":")")) {
    at += sizeof R"("rule":)";
    const std::size_t length = span.text.find('"', at) - at;
    const std::string other(dice.among(rule_table()).name);
    if (other != span.text.substr(at, length)) edits.push_back({at, length, other});
  }
  return edits;
}

/// Applies at most `most` of the edits, one at a time. Each must be rejected, with `named` in the message.
std::size_t try_mutants(const Output& output, const std::string& file, Edits edits, std::size_t most,
                        const std::string& named, random::Dice& dice) {
  const std::string text = output.read(file);
  REQUIRE_FALSE(edits.empty());
  std::size_t count = 0;
  for (; count < most && !edits.empty(); ++count, edits.pop_back()) {
    std::swap(edits[dice.below(edits.size())], edits.back());
    const Edit& edit = edits.back();
    const std::size_t line = text.rfind('\n', edit.at) + 1;
    INFO(file << ": '" << edit.text << "' at column " << edit.at - line << " of "
              << text.substr(line, text.find('\n', line) - line));
    expect(output.with(file, edit.applied(text), &Output::replayed), 1, named);
  }
  return count;
}

Edits operator_swaps(const Span& span) {
  return swaps(span, {{" + ", " - "},
                      {" - ", " + "},
                      {" < ", " <= "},
                      {" > 0 THEN", " >= 0 THEN"},
                      {" <? ", " <=? "},
                      {" >? ", " <? "},
                      {" * x", " + x"},
                      {", 0, ", ", 1, "}});
}

std::size_t mutate_certificate(const Output& output, random::Dice& dice) {
  const std::string json = output.read(output.json);
  const auto run = [&](Edits edits, std::size_t most, const std::string& named) {
    return try_mutants(output, output.json, std::move(edits), most, named, dice);
  };
  const Span steps = table(json, "steps");
  std::size_t count = run(dropped_rows(steps), json.size(), "step");
  count += run(other_rules(steps, dice), 60, "step");
  count += run(other_rules(table(json, "lemmas"), dice), 30, output.json);
  count += run(renumberings(steps, {"fact", "with", "by", "part", "from"}, dice), 120, "step");
  count +=
      run(renumberings(table(json, "lemmas"), {"variables", "hypotheses", "conclusion", "witness"}, dice), 60,
          output.json);
  count += run(
      renumberings(table(json, "templates"), {"substitution", "side_conditions", "values", "evidence"}, dice),
      80, "template");
  count += run(
      renumberings(
          table(json, "theorems"),
          {"subject", "hypotheses", "conclusions", "proved_by", "side_conditions", "shared", "guards"}, dice),
      60, "theorem");
  count += run(renumberings(table(json, "obligations"), {"claim", "path", "step"}, dice), 20, "obligation");
  count += run(dropped_rows(table(json, "obligations")), 10, "obligation");
  return count + run(swaps(table(json, "terms"), {{R"(["+")", R"(["-")"},
                                                  {R"(["*")", R"(["+")"},
                                                  {R"([">=")", R"([">")"},
                                                  {R"(["<")", R"(["<=")"},
                                                  {R"(["sqrt")", R"(["neg")"},
                                                  {R"(["=")", R"(["/=")"},
                                                  {R"("number","0")", R"("number","7")"}}),
                     100, output.json);
}

/// Edits to definitions. The result types of PVS, which the readers pass over, have tests of their own.
std::size_t mutate_theories(const Output& output, random::Dice& dice) {
  const std::string source = output.read(output.source);
  const std::string coq = output.read("cd2d_elim.v");
  const std::string pvs = output.read("cd2d_elim.pvs");
  Edits definitions = operator_swaps(between(source, "dot", "\n%|-"));
  std::erase_if(definitions, [&](const Edit& edit) { return source.compare(edit.at - 1, 5, "R * R") == 0; });
  std::size_t count = try_mutants(output, output.source, definitions, 20, output.source, dice);
  count += try_mutants(output, "cd2d_elim.v",
                       operator_swaps(between(coq, "Comparisons and guards", "The lemmas that")), 30,
                       "cd2d_elim.v", dice);
  for (const Span& span :
       {between(pvs, "cd2d_operators : THEORY", "END "), between(pvs, "LET (entry_1", "ENDIF"),
        between(pvs, "= crossing_e_total(", "ENDIF"), between(pvs, "surd_quot(side", "\n")})
    count += try_mutants(output, "cd2d_elim.pvs", operator_swaps(span), 8, "cd2d_elim.pvs", dice);
  return count;
}

}  // namespace

TEST_CASE("no mutant of a certificate, a source or an output is accepted") {
  random::Dice dice(4);
  std::size_t count = 0;
  for (const char* name : {"cd2d.pvs", "cd2d.v"}) {
    const Output output = Output::example(name);
    expect(output.replayed(), 0, "");
    count += mutate_certificate(output, dice) + mutate_theories(output, dice);
  }
  CHECK(count >= 1000);
}

TEST_CASE("no damage to a certificate ends in an internal error") {
  random::Dice dice(5);
  const Output output("ramp.pvs", load_source(SURD_SOURCE_DIR "/tests/check/stored/ramp.pvs")->text());
  const std::string json = output.read(output.json);
  for (int i = 0; i < 400; ++i) {
    const std::size_t at = json.find_first_of("0123456789", dice.below(json.size() - 20));
    const Edit edit{
        std::min(at, json.size()), 1,
        dice.one_of({"0", "1", "2", "3", "17", "-1", "4000000000", "1e99", "[]", "null", "0,0", ""})};
    const Outcome outcome = output.with(output.json, edit.applied(json));
    INFO(edit.at << " " << edit.text << ": " << outcome.text);
    CHECK(outcome.status <= 2);
  }
}

#include <fmt/core.h>

#include "emitters/common/standalone.hpp"
#include "emitters/letf/emit.hpp"
#include "emitters/letf/syntax.hpp"
#include "emitters/smt/emit.hpp"
#include "eval/parse.hpp"
#include "eval/print.hpp"
#include "formats/support.hpp"
#include "random/dice.hpp"
#include "random/generator.hpp"
#include "random/points.hpp"
#include "read/format.hpp"
#include "read/read.hpp"
#include "support/provers.hpp"
#include "transform/transform.hpp"

namespace surd::test::properties {
namespace {

SourcePtr file_of(const std::string& name, const std::string& text) {
  return std::make_shared<SourceFile>(name, text);
}

/// One formula over x, y and z, in two languages.
struct Formula {
  std::string smt;
  std::string letf;
};

class Formulas {
 public:
  Formulas(std::uint64_t seed, int roots) : dice_(seed), roots_(roots) {}

  Formula test(int depth) {
    if (depth > 1 && dice_.percent(30))
      return dice_.percent(50) ? pair("and", "&&", test(1), depth, true)
                               : pair("or", "||", test(1), depth, true);
    const std::string relation = dice_.one_of({"<", "<=", ">", ">=", "=", "distinct"});
    return pair(relation, relation == "distinct" ? "<>" : relation, number(depth), depth, false);
  }

  /// A bound on one variable, such as a script asserts.
  Formula bound() {
    const std::string relation = dice_.one_of({"<", "<=", ">", ">=", "="});
    const Formula plain = joined(relation, relation, variable(), constant());
    return dice_.percent(30) ? Formula{"(not " + plain.smt + ")", "(not " + plain.letf + ")"} : plain;
  }

  std::string value() { return dice_.one_of({"0", "0", "1", "1", "2", "4", "-1", "-2"}); }

 private:
  static Formula joined(const std::string& prefix, const std::string& infix, const Formula& a,
                        const Formula& b) {
    return {fmt::format("({} {} {})", prefix, a.smt, b.smt),
            fmt::format("({} {} {})", a.letf, infix, b.letf)};
  }

  Formula pair(const std::string& prefix, const std::string& infix, const Formula& first, int depth,
               bool truth) {
    return joined(prefix, infix, first, truth ? test(depth - 1) : number(depth - 1));
  }

  Formula variable() {
    const std::string name = dice_.one_of({"x", "y", "z"});
    return {name, name};
  }

  Formula constant() {
    const std::string digits = dice_.one_of({"0", "0", "1", "2", "0.5"});
    return dice_.percent(20) ? Formula{"(- " + digits + ")", "(-" + digits + ")"} : Formula{digits, digits};
  }

  Formula number(int depth) {
    if (depth <= 0) return dice_.percent(75) ? variable() : constant();
    Formula first = number(depth - 1);
    if (roots_ > 0 && dice_.percent(40)) {
      --roots_;
      return {"(sqrt " + first.smt + ")", "(sqrt " + first.letf + ")"};
    }
    if (dice_.percent(88)) {
      const std::string op = dice_.one_of({"+", "-", "*", "/", "/"});
      return pair(op, op, first, depth - static_cast<int>(dice_.below(2)), false);
    }
    const Formula condition = test(1);
    const Formula second = number(depth - 1);
    return {fmt::format("(ite {} {} {})", condition.smt, first.smt, second.smt),
            fmt::format("(if {} then {} else {} fi)", condition.letf, first.letf, second.letf)};
  }

  random::Dice dice_;
  int roots_;
};

const std::string kDeclarations = "(declare-const x Real)(declare-const y Real)(declare-const z Real)\n";

/// The terms of a script's assertions, with every constant that `named` does not have at 7.
std::vector<Value> asserted(Terms& terms, const Script& script, const std::map<std::string, Value>& named) {
  Assignment values;
  for (const auto& [variable, fraction] : script.fractions)
    values.emplace(variable, parse_value(fraction.get_str(), terms.real()));
  std::vector<Value> results;
  for (const Script::Command& command : script.commands) {
    if (command.kind == Script::Command::Kind::Declare) {
      const auto given = named.find(*command.terms[0]->name);
      values.emplace(command.terms[0], given != named.end() ? given->second : parse_value("7", terms.real()));
    } else if (command.kind == Script::Command::Kind::Assert) {
      results.push_back(
          evaluate(command.terms[0], values, Language::Pvs).value.value_or(Value::of_parts({})));
    }
  }
  return results;
}

/// Returns at how many of the points the formula is defined and the bound holds.
std::size_t compare_at(const Formula& bound, const Formula& formula,
                       const std::vector<std::vector<std::string>>& points) {
  Terms terms;
  const std::string output =
      transformed("t.smt2", fmt::format("{}(assert {})\n(assert {})", kDeclarations, bound.smt, formula.smt));
  const Script script = read_script(terms, file_of("t.smt2", output), {});
  REQUIRE(script.tests.empty());
  const std::string program = fmt::format("letf f (x, y, z) = ({}, {});", bound.letf, formula.letf);
  const Function& source = *read_theory(terms, file_of("t.letf", program)).find("f");
  std::size_t compared = 0;
  for (const std::vector<std::string>& words : points) {
    const std::vector<Value> point = parse_arguments(source, words);
    const std::optional<Value> expected = evaluate(source, point, Language::Pvs).value;
    if (!expected || !expected->parts()[0].truth()) continue;
    INFO(program << " at " << words[0] << " " << words[1] << " " << words[2]);
    REQUIRE(asserted(terms, script, {{"x", point[0]}, {"y", point[1]}, {"z", point[2]}}).back().truth() ==
            expected->parts()[1].truth());
    ++compared;
  }
  return compared;
}

TEST_CASE("where a formula is defined, its rewriting has the same value") {
  const unsigned count = setting("SURD_FORMULAS", 120);
  std::size_t compared = 0;
  for (unsigned seed = 1; seed <= count; ++seed) {
    Formulas formulas(seed, 3);
    const Formula bound = formulas.bound();
    const Formula formula = formulas.test(3);
    std::vector<std::vector<std::string>> points(24);
    for (auto& point : points) point = {formulas.value(), formulas.value(), formulas.value()};
    compared += compare_at(bound, formula, points);
  }
  CHECK(compared > 3 * std::size_t{count});
}

TEST_CASE("a test with many roots is right at its ties") {
  const std::string relation = GENERATE("<", "=", ">=");
  std::vector<std::vector<std::string>> points;
  for (const char* x : {"0", "2", "9"}) {
    for (const char* y : {"0", "2", "8", "16"}) {
      for (const char* z : {"0", "2", "18", "49"}) points.push_back({x, y, z});
    }
  }
  const Formula bound{"(and (>= x 0) (>= y 0))", "x >= 0"};
  CHECK(compare_at(
            bound,
            {"(" + relation + " (+ (sqrt x) (sqrt y)) (sqrt z))", "sqrt x + sqrt y " + relation + " sqrt z"},
            points) == points.size());
  CHECK(compare_at(bound,
                   {"(" + relation + " (* (sqrt (+ y (sqrt x))) (sqrt z)) (* (sqrt 2) (sqrt y) (- x 1)))",
                    "sqrt (y + sqrt x) * sqrt z " + relation + " sqrt 2 * sqrt y * (x - 1)"},
                   points) == points.size());
}

TEST_CASE("Z3 gives the same answers before and after, with divisors that are 0") {
  std::string script = kDeclarations;
  const unsigned count = setting("SURD_FORMULAS", 120);
  for (unsigned seed = 1; seed <= count; ++seed) {
    Formulas formulas(seed, 0);
    script += "(push 1)";
    for (const char* name : {"x", "y", "z"}) {
      // A label hides the value from surd.
      const std::string fixed = fmt::format("(= {} {})", name, formulas.value());
      script += seed % 2 == 0 ? fmt::format("(assert {})", fixed)
                              : fmt::format("(assert (! {} :named is_{}))", fixed, name);
    }
    for (int i = 0; i < 3; ++i) script += "(assert " + formulas.test(2).smt + ")";
    script += "(check-sat)(pop 1)\n";
  }
  std::istringstream before(answers("z3", script));
  std::istringstream after(answers("z3", transformed("t.smt2", script)));
  std::map<std::string, unsigned> agreed;
  for (std::string one, other; before >> one && after >> other;) {
    if (one == "unknown" || other == "unknown") continue;
    REQUIRE(one == other);
    ++agreed[one];
  }
  CHECK(agreed["sat"] > count / 10);
  CHECK(agreed["unsat"] > count / 10);
}

void add_scalars(const Value& value, std::vector<Value>& into) {
  if (!value.is_tuple()) return into.push_back(value);
  for (const Value& part : value.parts()) add_scalars(part, into);
}

std::vector<Value> scalars_of(const std::vector<Value>& values) {
  std::vector<Value> flat;
  for (const Value& value : values) add_scalars(value, flat);
  return flat;
}

Value reshaped(Type type, std::vector<Value>::const_iterator& next) {
  if (!type->is_tuple()) return *next++;
  std::vector<Value> parts;
  for (Type part : type->parts) parts.push_back(reshaped(part, next));
  return Value::of_parts(parts);
}

std::vector<Value> letf_results(const Function& function, const std::vector<Value>& flat) {
  std::vector<Value> arguments;
  auto next = flat.begin();
  for (Term parameter : function.parameters) arguments.push_back(reshaped(parameter->type, next));
  return scalars_of({evaluate(function, arguments, Language::Pvs).value.value_or(Value::of_parts({}))});
}

/// Assertions that the definitions for a solver give these results.
std::string claims(const std::string& name, const std::vector<Value>& flat,
                   const std::vector<Value>& results) {
  const auto literal = [](const Value& value) {
    if (value.is_truth()) return exact_text(value);
    const mpq_class number(exact_text(value));
    return fmt::format("(/ ({} 0 {}) {})", number < 0 ? "-" : "+", mpz_class(abs(number.get_num())).get_str(),
                       number.get_den().get_str());
  };
  std::string arguments;
  for (const Value& value : flat) arguments += " " + literal(value);
  std::string text;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const std::string part = results.size() == 1 ? name : fmt::format("{}.{}", name, i + 1);
    text += fmt::format("(assert (= {} {}))\n", flat.empty() ? part : "(" + part + arguments + ")",
                        literal(results[i]));
  }
  return text;
}

TEST_CASE("generated programs keep their targets' values in letf, SMT-LIB and Yices") {
  const unsigned count = setting("SURD_PROGRAMS", 40);
  std::size_t compared = 0;
  std::string for_cvc5;
  for (unsigned seed = 1; seed <= count; ++seed) {
    Terms terms;
    const random::Program program = random::generate(seed, seed % 3 == 0 ? Language::Coq : Language::Pvs);
    const Theory theory =
        read_theory(terms, file_of(random::file_name(program, "t"), random::source_text(program, "t")));
    const Certificate certificate = transform(terms, theory, theory.functions);
    const Standalone outline(certificate);
    Names letf_names = letf_output::letf_names();
    Names plain_names([](std::string_view name) { return plain_identifier(name, true); });
    const FunctionNames in_letf = outline.name_all(letf_names);
    const FunctionNames in_solver = outline.name_all(plain_names);
    INFO("seed " << seed);
    const Theory letf = read_theory(terms, file_of("t.letf", emit_letf(terms, certificate)));
    std::string all_claims;
    for (const Theorem& theorem : certificate.theorems) {
      if (!theorem.keeps_parameters()) continue;
      for (const random::Point& point : random::generate_points(seed, *theorem.source, 4)) {
        const std::optional<Value> value = evaluate(*theorem.target, point, Language::Coq).value;
        const std::vector<Value> results = scalars_of({value.value_or(Value::of_parts({}))});
        REQUIRE(letf_results(*letf.find(in_letf.at(theorem.target)), scalars_of(point)) == results);
        all_claims += claims(in_solver.at(theorem.target), scalars_of(point), results);
        compared += results.size();
      }
    }
    for_cvc5 +=
        emit_solver_definitions(terms, certificate, Solver::SmtLib) + all_claims + "(check-sat)(reset)\n";
    const std::string yices = emit_solver_definitions(terms, certificate, Solver::Yices) + all_claims;
    for (const Value& holds : asserted(terms, read_script(terms, file_of("t.ys", yices), {}), {}))
      REQUIRE(holds.truth());
    if (find_program("yices")) REQUIRE(answers("yices", yices + "(check)") == "sat");
  }
  CHECK(answers("cvc5", for_cvc5) + " " == repeated("sat ", count));
  CHECK(compared > 4 * std::size_t{count});
}

}  // namespace
}  // namespace surd::test::properties

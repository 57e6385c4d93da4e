#include "random/generator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <map>

#include "check/process.hpp"
#include "check/temporary_folder.hpp"
#include "core/rewrite.hpp"
#include "eval/print.hpp"
#include "random/points.hpp"
#include "random/shrink.hpp"
#include "read/read.hpp"
#include "support/provers.hpp"

using namespace surd;
using namespace surd::random;

namespace {

void gather_forms(const Expr& expr, std::set<Form>& forms) {
  forms.insert(expr.form);
  for (const Expr& arg : expr.args) gather_forms(arg, forms);
}

/// What happens when a function runs on a point, seen by running its tests, radicands and divisors again.
class Events {
 public:
  Events(Terms& terms, const Function& function, const Point& point, Language language)
      : terms_(terms), language_(language) {
    for (std::size_t i = 0; i < point.size(); ++i) point_.emplace(function.parameters[i], point[i]);
    if (!evaluate(function, point, language).value) return;
    seen.insert("defined");
    visit(Substitution(terms)(function.body));
  }

  std::set<std::string> seen;

 private:
  Value value(Term term) const {
    return evaluate(term, point_, language_).value.value_or(Value::of_truth(false));
  }
  bool zero(Term term) const { return value(term).number().sign() == 0; }

  void visit(Term term) {
    if (!visited_.insert(term).second) return;
    const TermList& args = term->args;
    if (term->op == Op::If || term->op == Op::And || term->op == Op::Or || term->op == Op::Implies) {
      visit(args[0]);
      const bool holds = value(args[0]).truth();
      if (holds != (term->op == Op::Or)) visit(args[1]);
      if (!holds && term->op == Op::If) visit(args[2]);
      return;
    }
    for (Term arg : args) visit(arg);
    if (term->op == Op::Call) visit(unfold(terms_, term));
    if (term->op == Op::Sqrt && zero(args[0])) seen.insert("zero radicand");
    if (term->op == Op::Sqrt && value(args[0]).number() < 0) seen.insert("negative radicand");
    if (term->op == Op::Div && zero(args[1])) seen.insert("zero divisor");
    if (term->op == Op::Mul &&
        ((args[0]->has_root && zero(args[1])) || (args[1]->has_root && zero(args[0])))) {
      seen.insert("zero coefficient");
    }
    if (is_comparison(term->op) && args[0]->type->is_real() && term->has_root &&
        value(args[0]) == value(args[1])) {
      seen.insert("tie with a root");
      if (value(args[0]).number().rational() == nullptr) seen.insert("tie beyond rational arithmetic");
    }
  }

  Terms& terms_;
  Language language_;
  Assignment point_;
  TermSet visited_;
};

/// Percentages: of programs for their roots, and of points for events.
std::map<std::string, double> census(Language language, unsigned programs) {
  constexpr std::size_t kPoints = 10;
  std::map<std::string, double> shares;
  for (unsigned seed = 0; seed < programs; ++seed) {
    Terms terms;
    const Function& last = *lower(terms, generate(seed, language)).back();
    shares[fmt::format("{} roots", measure(terms, last).roots)] += 100.0 / programs;
    if (last.body->type->is_bool()) shares["Boolean"] += 100.0 / programs;
    for (const Point& point : generate_points(seed, last, kPoints)) {
      for (const std::string& event : Events(terms, last, point, language).seen) {
        shares[event] += 100.0 / programs / kPoints;
      }
    }
  }
  return shares;
}

void check_reader(Language language, unsigned programs) {
  for (unsigned seed = 0; seed < programs; ++seed) {
    const Program program = generate(seed, language);
    const std::string text = source_text(program, "sample");
    INFO("seed " << seed << "\n" << text);
    Terms terms;
    const Theory theory =
        read_theory(terms, std::make_shared<SourceFile>(file_name(program, "sample"), text));
    if (!theory.unreadable.empty()) FAIL_CHECK(theory.unreadable[0].error.render());
    if (!theory.unreadable.empty()) continue;
    for (const Function* meant : lower(terms, program)) {
      for (const Point& point : generate_points(seed, *meant, 8)) {
        const Outcome read = evaluate(*theory.find(meant->name), point, language);
        if (read.value == evaluate(*meant, point, language).value) continue;
        FAIL_CHECK(meant->name << " differs at " << exact_text(Value::of_parts(point)));
        break;
      }
    }
    CHECK(theory.functions.size() == program.definitions.size());
  }
}

/// All programs go into one file, since a prover takes longer to start than to check them.
void check_prover(Language language, unsigned programs) {
  std::string text = language == Language::Coq ? "Require Import Reals.\n" : "";
  for (unsigned seed = 0; seed < programs; ++seed) {
    const std::string name = fmt::format("sample{}", seed);
    const std::string one = source_text(generate(seed, language), name);
    text += language == Language::Pvs
                ? one
                : fmt::format("Module {0}.\n{1}End {0}.\n", name, one.substr(one.find('\n')));
  }
  const TemporaryFolder folder;
  const std::string file = file_name({language}, "samples");
  folder.write(file, text);
  Command command{{"coqc", file}, folder.path()};
  if (language == Language::Pvs) command.arguments = {"proveit", "-T", file};
  const ProcessResult result = run_process(command);
  INFO(command.arguments[0] << " " << result.describe() << "\n" << result.output << result.errors);
  CHECK(result.succeeded());
}

/// Stands for a fault that a tool might have.
bool divides_by_a_root(const Program& program) {
  Terms terms;
  bool found = false;
  TermSet seen;
  for (const Function* function : lower(terms, program)) {
    walk(function->body, seen,
         [&](Term term) { found = found || (term->op == Op::Div && term->args[1]->op == Op::Sqrt); });
  }
  return found;
}

}  // namespace

TEST_CASE("a seed gives one program, within its bounds, and seeds reach every form") {
  const Language language = GENERATE(Language::Pvs, Language::Coq);
  std::set<Form> forms;
  std::set<std::string> texts;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const GeneratorOptions options{.size = 1 + static_cast<int>(seed % 40), .roots = seed % 6};
    const Program program = generate(seed, language, options);
    texts.insert(source_text(program, "sample"));
    CHECK(texts.contains(source_text(generate(seed, language, options), "sample")));
    Terms terms;
    for (const Function* function : lower(terms, program))
      CHECK(measure(terms, *function).roots <= options.roots);
    for (const Definition& definition : program.definitions) gather_forms(definition.body, forms);
  }
  CHECK(texts.size() > 195);
  CHECK(forms.size() == static_cast<std::size_t>(Form::Let) + (language == Language::Pvs ? 1 : 0));
}

TEST_CASE("roots are counted through calls, and a repeated one counts once") {
  const Expr x = named("x");
  const Definition f{"f", {{"x"}}, {Form::Sqrt, {x}}};
  const Definition g{"g", {{"x"}}, {Form::Less, {named("f", {named("f", {x})}), {Form::Mul, {f.body, x}}}}};
  Terms terms;
  const Measure most = measure(terms, *lower(terms, {Language::Pvs, {f, g}}).back());
  CHECK(most.roots == 2);
  CHECK(most.degree == 2);
}

TEST_CASE("a safe program is defined wherever its subtypes hold") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    const Program program = generate(seed, Language::Pvs, {.safe_percent = 100});
    INFO(source_text(program, "sample"));
    Terms terms;
    const Function& last = *lower(terms, program).back();
    for (const Point& point : generate_points(seed, last, 10)) {
      const Outcome outcome = evaluate(last, point, Language::Pvs);
      CHECK((outcome.value || outcome.reason == "an argument of " + last.name + " is outside its type"));
    }
  }
}

TEST_CASE("points often hit ties and zeros") {
  const Language language = GENERATE(Language::Pvs, Language::Coq);
  std::map<std::string, double> shares = census(language, 150);
  CHECK(shares["Boolean"] > 70);
  CHECK(shares["defined"] > 85);
  CHECK(shares["tie with a root"] > 10);
  CHECK(shares["zero radicand"] > 10);
  CHECK(shares["zero coefficient"] > 2);
  if (language == Language::Coq) CHECK(shares["zero divisor"] > 4);
}

TEST_CASE("the readers give generated text the meaning of its tree") {
  check_reader(GENERATE(Language::Pvs, Language::Coq), 200);
}

TEST_CASE("coqc accepts generated programs") {
  check_prover(Language::Coq, 100);
}

TEST_CASE("PVS type-checks generated programs") {
  if (!test::have_pvs()) return;
  check_prover(Language::Pvs, 10);
}

TEST_CASE("shrinking leaves only what the failure needs") {
  const Language language = GENERATE(Language::Pvs, Language::Coq);
  int shrunk = 0;
  for (unsigned seed = 0; shrunk < 8; ++seed) {
    const Program program = generate(seed, language);
    if (!divides_by_a_root(program)) continue;
    const Program least = shrink(program, divides_by_a_root);
    INFO(source_text(program, "before") << source_text(least, "after"));
    CHECK(divides_by_a_root(least));
    REQUIRE(least.definitions.size() == 1);
    CHECK(least.definitions[0].name.size() == 1);
    Terms terms;
    const Function& function = *lower(terms, least).back();
    CHECK(function.body->size == 4);
    CHECK(function.parameters.empty());
    ++shrunk;
  }
}

TEST_CASE("shrinking keeps a name that the failure needs") {
  const Program program{Language::Coq, {{"f_e", {{"x'"}, {"unused"}}, {Form::Sqrt, {named("x'")}}}}};
  const auto fails = [](const Program& candidate) { return mentions(candidate.definitions[0].body, "x'"); };
  CHECK_THAT(source_text(shrink(program, fails), "sample"),
             Catch::EndsWith("Definition f (x' : R) : R :=\n  x'.\n\n"));
}

TEST_CASE("the generator at length", "[.long]") {
  const Language language = GENERATE(Language::Pvs, Language::Coq);
  for (const auto& [what, share] : census(language, 2000)) fmt::print("{:5.1f}% {}\n", share, what);
  check_reader(language, 5000);
  if (language == Language::Pvs && !test::have_pvs()) return;
  check_prover(language, language == Language::Pvs ? 300 : 2000);
}

#include "emitters/pvs/emit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certificate/opaque.hpp"
#include "core/rewrite.hpp"
#include "emitters/pvs/lemmas.hpp"
#include "emitters/pvs/recursion.hpp"
#include "emitters/pvs/script.hpp"
#include "emitters/pvs/types.hpp"
#include "emitters/pvs/writer.hpp"

namespace surd::pvs_output {
namespace {

std::string imports_of(const Theory& source) {
  std::string imports = source.library + (source.library.empty() ? "" : "@") + source.name;
  for (const std::string& theory : source.imports) imports += ", " + theory;
  return imports;
}

}  // namespace

Emission Writer::write() {
  const std::vector<const Function*> sources = source_functions(certificate_);
  recurs_ = std::any_of(sources.begin(), sources.end(), [](const Function* one) { return one->recursive(); });
  if (recurs_) write_descent(steps_);
  for (const Function* function : sources) write_source(*function);
  for (const Function* guard : certificate_.guards) define(operators_, *guard);
  write_lemmas();
  for (const Theorem& theorem : certificate_.theorems) {
    for (const Step& step : theorem.steps) {
      if (step.rule == Rule::Call) called_.insert(step.reference);
    }
  }
  for (Index i = 0; i < certificate_.theorems.size(); ++i) write_theorem(i);
  collect_files();
  return std::move(emission_);
}

void Writer::write_lemmas() {
  citations_.lemmas.resize(certificate_.lemmas.size());
  for (const Theorem& theorem : certificate_.theorems) {
    const std::vector<bool> needed = pvs_steps(theorem);
    for (std::size_t i = 0; i < needed.size(); ++i) {
      if (needed[i] && has_lemma(theorem.steps[i].rule)) write_lemma(theorem.steps[i].reference);
    }
  }
  for (const Function* helper : unfolded_helpers(certificate_)) {
    PvsPrinter printer(vocabulary_, Dialect::Total);
    const std::string& name = citations_.unfoldings[helper] =
        vocabulary_.names.fresh(helper->name + "_unfolded");
    Term call = terms_.call(helper, helper->parameters);
    const std::string quantifier = PvsPrinter::quantifier("FORALL", printer.binders(helper->parameters));
    steps_.line(2, fmt::format("{} : LEMMA {}{}", name, quantifier,
                               printer.formula(terms_.make(Op::Equal, {call, unfold(terms_, call)}))));
    write_script(steps_, name,
                 {helper->pvs.notation.empty() ? fmt::format("(surd-unfold {})", lisp(total(helper)))
                                               : "(surd-notation)"});
  }
  steps_.blank();
}

void Writer::write_lemma(Index number) {
  std::string& name = citations_.lemmas[number];
  if (!name.empty()) return;
  const Lemma& lemma = certificate_.lemmas[number];
  if (is_library_rule(lemma.rule)) {
    name = vocabulary_.library("surd_rules", fmt::format("surd_{}", rule_name(lemma.rule)));
  } else {
    name = vocabulary_.names.numbered(rule_name(lemma.rule));
    pvs_output::write_lemma(steps_, vocabulary_, name, lemma);
  }
}

void Writer::write_theorem(Index number) {
  const Theorem& theorem = certificate_.theorems[number];
  const std::string& name = typed(theorem.target);
  citations_.theorems.push_back(vocabulary_.names.fresh(name + "_correct"));
  citations_.checks.push_back(theorem.checks.empty() ? "" : vocabulary_.names.fresh(name + "_checks"));
  emission_.record.theorems.push_back(
      {name, theorem.source == nullptr ? "" : typed(theorem.source), citations_.theorems.back()});
  define(theorem.source == nullptr ? operators_ : steps_, *theorem.target);
  for (const Step& step : theorem.steps) {
    const Function* unfolded = step.rule == Rule::Definition ? step.fact->args[0]->callee : nullptr;
    if (unfolded != nullptr && unfolded->recursive()) write_recursive_unfolding(*unfolded);
  }
  pvs_output::write_theorem(steps_, terms_, certificate_, vocabulary_, citations_, number);
  if (theorem.source == nullptr) return;
  if (theorem.target->recursive()) return write_recursive(number);
  theorem.checks.empty() ? write_untyped(number) : write_typed(number);
}

void Writer::write_theory(Text& file, const std::string& name, const std::string& imports, const Text& body) {
  file.blank();
  file.line(0, name + " : THEORY");
  file.line(0, "BEGIN");
  file.blank();
  file.line(2, "IMPORTING " + imports);
  write_script(file, "*_TCC*", {"(surd-tcc)"});  // Later scripts replace this one.
  file.blank();
  file.append(body);
  file.line(0, "END " + name);
}

void Writer::collect_files() {
  const Theory& source = certificate_.source;
  const std::string stem = plain_identifier(source.files.front()->stem(), true);
  const bool stack = uses_stack(certificate_);
  const std::string main = vocabulary_.names.fresh(stem + "_elim");
  const std::string operators = vocabulary_.names.fresh(stem + "_operators");
  const std::string steps = vocabulary_.names.fresh(stem + "_steps");
  const std::string original =
      vocabulary_.native() ? imports_of(source) : vocabulary_.names.fresh(stem + "_source");
  Text file;
  file.line(0, "% Written by surd. No test below depends on a square root or a division.");
  for (const InexactTest& test : inexact_tests(certificate_)) {
    file.line(0,
              fmt::format("But a test of {} is not exact: it depends on the opaque value of {}.",
                          test.definition->name, test.opaque->name),
              "% ");
  }
  write_theory(file, main, fmt::format("{}, {}, {}", original, operators, steps), main_);
  write_theory(file, operators, stack ? "surd_rules, surd_stack" : "surd_rules", operators_);
  if (!vocabulary_.native()) write_theory(file, original, "surd_rules", translation_);
  write_theory(file, steps, fmt::format("{}, {}", original, operators), steps_);

  OutputRecord& record = emission_.record;
  record.files = {"surd_rules.pvs"};
  if (stack) record.files.emplace_back("surd_stack.pvs");
  for (const std::string& name : record.files) emission_.add_library(name, "% Written by surd.");
  emission_.add_library(kStrategies, ";;; Written by surd.");
  if (recurs_) emission_.add_strategies("recursion.lisp");
  if (vocabulary_.native()) emission_.check_sources(source);
  record.files.push_back(main + ".pvs");
  emission_.files.push_back({record.files.back(), file.take()});
}

}  // namespace surd::pvs_output

namespace surd {

Emission emit_pvs(Terms& terms, const Certificate& certificate) {
  using namespace pvs_output;
  const auto is_heavy = [&](const Theorem& theorem) {
    return has_base_types(theorem) || (certificate.format > 2 && wraps_its_twin(theorem));
  };
  if (certificate.format == 1 ||
      std::none_of(certificate.theorems.begin(), certificate.theorems.end(), is_heavy))
    return Writer(terms, certificate).write();
  Certificate lighter = certificate;
  std::unordered_set<Index> wrapped;
  for (Index i = 0; i < lighter.theorems.size(); ++i) {
    if (!is_heavy(certificate.theorems[i])) continue;
    Theorem& theorem = lighter.theorems[i];
    theorem.checks.clear();
    if (!theorem.keeps_parameters()) continue;
    // All that its result type asks for is the theorem itself.
    for (std::size_t part = 0; part + theorem.shared < theorem.proved_by.size(); ++part)
      theorem.checks.push_back({{}, {}, theorem.proved_by[part]});
    wrapped.insert(i);
  }
  return Writer(terms, lighter, std::move(wrapped)).write();
}

}  // namespace surd

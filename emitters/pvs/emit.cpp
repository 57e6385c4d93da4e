#include "emitters/pvs/emit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certificate/opaque.hpp"
#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "emitters/pvs/lemmas.hpp"
#include "emitters/pvs/recursion.hpp"
#include "emitters/pvs/script.hpp"
#include "emitters/pvs/theorems.hpp"
#include "emitters/pvs/types.hpp"

namespace surd {
namespace {

using pvs_output::Dialect;
using pvs_output::lisp;
using pvs_output::PvsPrinter;
using pvs_output::write_script;

/// What a strategy has to know, beside the function's name, to get to its body.
std::string unfolding_of(const Function& function) {
  const PvsForm& form = function.pvs;
  return (form.macro ? " :macro " + lisp(function.theory + "." + function.name) : "") +
         (form.inlined.empty() ? "" : " :inlined " + lisp(form.inlined));
}

std::string some_value(Type type) {
  if (type->is_enumeration()) return type->labels.front();
  if (!type->is_tuple()) return type->is_real() ? "0" : "FALSE";
  std::vector<std::string> parts;
  for (Type part : type->parts)
    parts.push_back((type->is_record() ? type->labels[parts.size()] + " := " : "") + some_value(part));
  return type->is_record() ? "(# " + join(parts, ", ") + " #)" : "(" + join(parts, ", ") + ")";
}

std::string imports_of(const Theory& source) {
  std::string imports = source.library + (source.library.empty() ? "" : "@") + source.name;
  for (const std::string& theory : source.imports) imports += ", " + theory;
  return imports;
}

/// Writes three theories: `main_` with the typed targets, `operators_` with what they compute with, and
/// `steps_` with the twins and the proofs.
class PvsWriter {
 public:
  PvsWriter(Terms& terms, const Certificate& certificate)
      : terms_(terms), certificate_(certificate), vocabulary_(certificate) {}

  Emission write() {
    const std::vector<const Function*> sources = source_functions(certificate_);
    recurs_ =
        std::any_of(sources.begin(), sources.end(), [](const Function* one) { return one->recursive(); });
    if (recurs_) pvs_output::write_descent(steps_);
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

 private:
  const std::string& total(const Function* function) const {
    return vocabulary_.function(function, Dialect::Total);
  }
  const std::string& typed(const Function* function) const {
    return vocabulary_.function(function, Dialect::Typed);
  }

  void define(Text& text, const Function& function) {
    PvsPrinter printer(vocabulary_, Dialect::Total);
    const std::string binders = printer.binders(function.parameters);
    if (function.recursive()) return define_recursive_twin(text, printer, function, binders);
    text.line(2,
              fmt::format("{}{} : {} =", total(&function), binders, PvsPrinter::type(function.body->type)));
    printer.block(text, 4, function.body);
    text.blank();
  }

  /// It takes any real for its counter, so that naming a call raises no TCC.
  void define_recursive_twin(Text& text, PvsPrinter& printer, const Function& function,
                             const std::string& binders) {
    Type result = function.body->type;
    const std::string& counter = printer.name(counter_of(function));
    text.line(2, fmt::format("{}{} : RECURSIVE {} =", total(&function), binders, PvsPrinter::type(result)));
    text.line(4, fmt::format("IF {} >= 0 THEN", counter));
    printer.block(text, 6, function.body);
    text.line(4, fmt::format("ELSE {} ENDIF", some_value(result)));
    pvs_output::write_measure(text, total(&function), counter, true);
    text.blank();
  }

  void write_recursive_unfolding(const Function& function) {
    std::string& name = citations_.unfoldings[&function];
    if (!name.empty()) return;
    name = vocabulary_.names.fresh(total(&function) + "_unfolded");
    PvsPrinter printer(vocabulary_, Dialect::Total);
    const std::string binders = printer.binders(function.parameters);
    Term equation = terms_.make(Op::Equal, {terms_.call(&function, function.parameters), function.body});
    steps_.line(2, fmt::format("{} : LEMMA FORALL {} : {} >= 0 IMPLIES {}", name, binders,
                               printer.name(counter_of(function)), printer.formula(equation)));
    write_script(steps_, name, {fmt::format("(surd-unfold-recursive {})", lisp(total(&function)))});
    steps_.blank();
  }

  /// That a recursive function is its twin: first on each call, by induction. `twins` are for its other
  /// callees.
  void write_recursive_twin_lemma(Text& text, PvsPrinter& printer, const Function& function,
                                  const std::string& binders, std::vector<std::string> twins) {
    const std::string& name = vocabulary_.twin_lemma(&function);
    const std::string call = applied(printer, typed(&function), function.parameters);
    const std::string twin = applied(printer, total(&function), function.parameters);
    const std::string agrees = vocabulary_.names.fresh(total(&function) + "_agrees");
    pvs_output::Induction induction(
        text, vocabulary_, printer,
        {agrees, binders, printer.name(counter_of(function)), call + " = " + twin});
    const std::string smaller = induction.write_replacement(typed(&function), call, twin);
    std::erase(twins, name);
    induction.write_proof({fmt::format("(surd-twin-step {} {} {}{})", lisp(smaller), lisp(total(&function)),
                                       lisp(twins), unfolding_of(function))});
    text.line(2, fmt::format("{} : LEMMA {} = LAMBDA {} : {}", name, typed(&function), binders, twin));
    write_script(text, name, {fmt::format("(surd-pointwise {})", lisp(agrees))});
  }

  std::string twin_lemmas(const Function& function) const {
    TermList parts = function.preconditions;
    parts.push_back(function.body);
    return lisp(pvs_output::twin_lemmas(vocabulary_, parts));
  }

  static std::string applied(PvsPrinter& printer, const std::string& name, const TermList& arguments) {
    return arguments.empty() ? name : fmt::format("{}({})", name, join(printer.expressions(arguments), ", "));
  }

  void write_twin_lemma(Text& text, PvsPrinter& printer, const Function& function,
                        const std::string& binders) {
    const std::string& name = vocabulary_.twin_lemma(&function);
    text.line(2, fmt::format("{} : LEMMA {} = {}{}", name, typed(&function),
                             PvsPrinter::quantifier("LAMBDA", binders),
                             applied(printer, total(&function), function.parameters)));
    write_script(text, name,
                 {fmt::format("(surd-twin {} {})", lisp(total(&function)), twin_lemmas(function))});
  }

  /// PVS writes a macro out wherever it is named, so its lemma is about a call. Any other is about the
  /// function.
  void write_source_twin(PvsPrinter& printer, const Function& function) {
    if (function.recursive()) {
      return write_recursive_twin_lemma(steps_, printer, function, printer.source_binders(function),
                                        pvs_output::twin_lemmas(vocabulary_, {function.body}));
    }
    const PvsForm& form = function.pvs;
    const std::string& name = vocabulary_.twin_lemma(&function);
    std::size_t first = form.macro ? function.parameters.size() : form.formals;
    std::string statement = PvsPrinter::quantifier("FORALL", printer.source_binders(function, 0, first));
    statement += form.macro ? printer.expression(terms_.call(&function, function.parameters))
                            : printer.source_name(function, function.parameters);
    statement += " = ";
    for (const std::size_t count : form.lists) {
      statement += PvsPrinter::quantifier("LAMBDA", printer.source_binders(function, first, first + count));
      first += count;
    }
    steps_.line(2, fmt::format("{} : LEMMA {}{}", name, statement,
                               applied(printer, total(&function), function.parameters)));
    write_script(steps_, name,
                 {function.opaque() ? fmt::format("(surd-opaque-twin {})", lisp(total(&function)))
                                    : fmt::format("(surd-twin {} {}{})", lisp(total(&function)),
                                                  twin_lemmas(function), unfolding_of(function))});
  }

  /// The function itself where its parameters' types allow a call, and any value elsewhere.
  void define_opaque_twin(const Function& function) {
    PvsPrinter printer(vocabulary_, Dialect::Typed);
    Type result = function.body->type;
    steps_.line(2, fmt::format("{}{} : {} =", total(&function), printer.binders(function.parameters),
                               PvsPrinter::type(result)));
    const std::string call = printer.expression(terms_.call(&function, function.parameters));
    const std::string test = join(printer.expressions(function.preconditions, Printer::kComparison), " AND ");
    steps_.line(
        4, test.empty() ? call : fmt::format("IF {} THEN {} ELSE {} ENDIF", test, call, some_value(result)));
    steps_.blank();
  }

  void write_source(const Function& function) {
    if (!vocabulary_.native() && function.origin != Origin::Generated) define(translation_, function);
    if (!vocabulary_.has_twin(&function)) return;
    function.opaque() ? define_opaque_twin(function) : define(steps_, function);
    PvsPrinter printer(vocabulary_, Dialect::Typed);
    printer.keep_names(function.parameters);
    write_source_twin(printer, function);
    steps_.blank();
    if (const Domain* domain = certificate_.definedness.of(&function))
      write_domain(printer, function, *domain);
  }

  /// The source's own TCCs say that it is defined on its types.
  void write_domain(PvsPrinter& printer, const Function& function, const Domain& domain) {
    TermList conditions;
    Term rest = domain.predicate->body;
    for (; rest->op == Op::And; rest = rest->args[1]) conditions.push_back(rest->args[0]);
    conditions.push_back(rest);
    pvs_output::write_predicate(steps_, vocabulary_, total(domain.predicate), function.parameters, conditions,
                                function.recursive() ? counter_of(function) : nullptr);
    std::vector<std::string> callees;
    for (const Condition& condition : domain.conditions) {
      if (condition.kind != Condition::Kind::Call) continue;
      const Function* callee = certificate_.definedness.owner(condition.claim->callee);
      if (callee == &function) continue;
      const std::string pair = lisp(std::vector{vocabulary_.twin_lemma(callee), domain_lemmas_.at(callee)});
      if (std::find(callees.begin(), callees.end(), pair) == callees.end()) callees.push_back(pair);
    }
    const std::string& name = domain_lemmas_[&function] =
        vocabulary_.names.fresh(function.name + "_is_defined");
    if (function.recursive()) {
      pvs_output::Induction induction(
          steps_, vocabulary_, printer,
          {name, printer.source_binders(function), printer.name(counter_of(function)),
           applied(printer, total(domain.predicate), function.parameters)});
      callees.push_back(lisp(std::vector{vocabulary_.twin_lemma(&function), induction.write_use()}));
      induction.write_proof(
          {fmt::format("(surd-defined-step {} ({}) {}{})", lisp(vocabulary_.twin_lemma(&function)),
                       join(callees, " "), twin_lemmas(function), unfolding_of(function))});
      return steps_.blank();
    }
    steps_.line(2, fmt::format("{} : LEMMA {}{}", name,
                               PvsPrinter::quantifier("FORALL", printer.source_binders(function)),
                               applied(printer, total(domain.predicate), function.parameters)));
    write_script(steps_, name,
                 {function.opaque()
                      ? fmt::format("(surd-in-types {})", twin_lemmas(function))
                      : fmt::format("(surd-defined {} ({}) {}{})", lisp(vocabulary_.twin_lemma(&function)),
                                    join(callees, " "), twin_lemmas(function), unfolding_of(function))});
    steps_.blank();
  }

  void write_lemmas() {
    citations_.lemmas.resize(certificate_.lemmas.size());
    for (const Theorem& theorem : certificate_.theorems) {
      const std::vector<bool> needed = pvs_output::pvs_steps(theorem);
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

  void write_lemma(Index number) {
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

  void write_theorem(Index number) {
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

  /// Only its lemma says what such a target assumes and gives.
  void define_on_base_types(Index number, PvsPrinter& printer, const std::string& binders) {
    const Function& target = *certificate_.theorems[number].target;
    main_.line(0, fmt::format("Its side conditions and its value are in {}.", citations_.theorems[number]),
               "  % ");
    main_.line(2, fmt::format("{}{} : {}{} =", typed(&target), binders,
                              target.recursive() ? "RECURSIVE " : "", PvsPrinter::type(target.body->type)));
    printer.block(main_, 4, target.body);
  }

  /// A recursive target has base types, but for its counter.
  void write_recursive(Index number) {
    const Theorem& theorem = certificate_.theorems[number];
    const Function& target = *theorem.target;
    PvsPrinter printer(vocabulary_, Dialect::Total);
    printer.keep_typed(&target);
    std::vector<std::string> types;
    for (Term parameter : target.parameters)
      types.emplace_back(parameter != counter_of(target)             ? ""
                         : least_count(terms_, *theorem.source) == 0 ? "nat"
                                                                     : "posnat");
    const std::string binders = "(" + printer.bindings(target.parameters, types) + ")";
    define_on_base_types(number, printer, binders);
    pvs_output::write_measure(main_, typed(&target), printer.name(counter_of(target)), false);
    main_.blank();
    write_recursive_twin_lemma(main_, printer, target, binders, {});
    main_.blank();
  }

  void write_untyped(Index number) {
    const Function& target = *certificate_.theorems[number].target;
    PvsPrinter printer(vocabulary_, Dialect::Total);
    const std::string binders = printer.binders(target.parameters);
    define_on_base_types(number, printer, binders);
    if (called_.contains(number)) write_twin_lemma(main_, printer, target, binders);
    main_.blank();
  }

  /// The target with its subtypes. Each of its TCCs is one of the checks, which hold on its parameters'
  /// types.
  void write_typed(Index number) {
    const Theorem& theorem = certificate_.theorems[number];
    const Function& target = *theorem.target;
    PvsPrinter printer(vocabulary_, Dialect::Typed);
    const std::string binders = pvs_output::typed_binders(printer, terms_, vocabulary_, theorem);
    TermList parts = theorem.source->preconditions;
    const std::string in_types = lisp(pvs_output::twin_lemmas(vocabulary_, parts));
    // A TCC at a call speaks of the functions in the callee's types.
    for (const Step& step : theorem.steps) {
      const Function* callee =
          step.rule == Rule::Call ? certificate_.theorems[step.reference].source : nullptr;
      if (callee != nullptr)
        parts.insert(parts.end(), callee->preconditions.begin(), callee->preconditions.end());
    }
    TermSet seen;
    walk(target.body, seen, [&](Term term) {
      if (term->op == Op::Call)
        parts.insert(parts.end(), term->callee->preconditions.begin(), term->callee->preconditions.end());
    });
    parts.insert(parts.end(), {theorem.subject, target.body});
    const std::string twins = lisp(pvs_output::twin_lemmas(vocabulary_, parts));

    const std::string lemma = vocabulary_.names.fresh(typed(&target) + "_typed");
    const auto domain = domain_lemmas_.find(theorem.source);
    steps_.line(2, fmt::format("{} : LEMMA {}{}", lemma, PvsPrinter::quantifier("FORALL", binders),
                               applied(printer, citations_.checks[number], target.parameters)));
    PvsPrinter skolems(vocabulary_, Dialect::Typed);
    for (Term parameter : target.parameters) skolems.abbreviate(parameter, printer.name(parameter) + "!1");
    const std::string defined =
        domain == domain_lemmas_.end()
            ? "nil nil"
            : lisp(domain->second) + " " + lisp(skolems.expressions(theorem.subject->args));
    write_script(
        steps_, lemma,
        {fmt::format("(surd-typed {} {} {})", lisp(citations_.theorems[number]), defined, in_types)});
    steps_.blank();

    const std::string head = fmt::format("{}{} :", typed(&target), binders);
    const std::string result = pvs_output::result_type(printer, terms_, theorem) + " =";
    if (head.size() + result.size() + 3 <= kLineWidth) {
      main_.line(2, head + " " + result);
    } else {
      main_.line(2, head);
      main_.line(6, result);
    }
    printer.target_block(main_, 4, target.body);
    write_script(main_, typed(&target) + "_TCC*",
                 {fmt::format("(elim-sqrt :by {} :twins {})", lisp(lemma), twins)});
    if (called_.contains(number)) write_twin_lemma(main_, printer, target, binders);
    main_.blank();
  }

  void write_theory(Text& file, const std::string& name, const std::string& imports, const Text& body) {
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

  void collect_files() {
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

  Terms& terms_;
  const Certificate& certificate_;
  pvs_output::Vocabulary vocabulary_;
  pvs_output::Citations citations_;
  FunctionNames domain_lemmas_;
  std::unordered_set<Index> called_;
  bool recurs_ = false;
  Text main_;
  Text operators_;
  Text translation_;
  Text steps_;
  Emission emission_;
};

}  // namespace

Emission emit_pvs(Terms& terms, const Certificate& certificate) {
  const std::vector<Theorem>& theorems = certificate.theorems;
  if (certificate.format == 1 || std::none_of(theorems.begin(), theorems.end(), pvs_output::has_base_types))
    return PvsWriter(terms, certificate).write();
  Certificate lighter = certificate;
  for (Theorem& theorem : lighter.theorems) {
    if (pvs_output::has_base_types(theorem)) theorem.checks.clear();
  }
  return PvsWriter(terms, lighter).write();
}

}  // namespace surd

#include <fmt/core.h>

#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "emitters/pvs/recursion.hpp"
#include "emitters/pvs/script.hpp"
#include "emitters/pvs/types.hpp"
#include "emitters/pvs/writer.hpp"

// The transformed functions as the user calls them.

namespace surd::pvs_output {
namespace {

/// What the TCCs of a target may speak of. One at a call has the functions in the callee's types.
TermList terms_in_tccs(const Certificate& certificate, const Theorem& theorem, bool wrapped) {
  TermList parts = theorem.source->preconditions;
  const auto add_types = [&parts](const Function* callee) {
    if (callee != nullptr)
      parts.insert(parts.end(), callee->preconditions.begin(), callee->preconditions.end());
  };
  if (!wrapped) {
    for (const Step& step : theorem.steps) {
      if (step.rule == Rule::Call) add_types(certificate.theorems[step.reference].source);
    }
    TermSet seen;
    walk(theorem.target->body, seen, [&](Term term) {
      if (term->op == Op::Call) add_types(term->callee);
    });
  }
  parts.push_back(theorem.subject);
  if (!wrapped) parts.push_back(theorem.target->body);
  return parts;
}

}  // namespace

/// Only its lemma says what such a target assumes and gives.
void Writer::define_on_base_types(Index number, PvsPrinter& printer, const std::string& binders) {
  const Function& target = *certificate_.theorems[number].target;
  main_.line(0, fmt::format("Its side conditions and its value are in {}.", citations_.theorems[number]),
             "  % ");
  main_.line(2, fmt::format("{}{} : {}{} =", typed(&target), binders, target.recursive() ? "RECURSIVE " : "",
                            PvsPrinter::type(target.body->type)));
  printer.block(main_, 4, target.body);
}

/// A recursive target has base types, but for its counter.
void Writer::write_recursive(Index number) {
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
  write_measure(main_, typed(&target), printer.name(counter_of(target)), false);
  main_.blank();
  write_recursive_twin_lemma(main_, printer, target, binders, {});
  main_.blank();
}

void Writer::write_untyped(Index number) {
  const Function& target = *certificate_.theorems[number].target;
  PvsPrinter printer(vocabulary_, Dialect::Total);
  const std::string binders = printer.binders(target.parameters);
  define_on_base_types(number, printer, binders);
  if (called_.contains(number)) write_twin_lemma(main_, printer, target, binders);
  main_.blank();
}

/// That the checks hold on the types of the target's parameters. Returns the lemma's name.
std::string Writer::write_checks_lemma(Index number, PvsPrinter& printer, const std::string& binders) {
  const Theorem& theorem = certificate_.theorems[number];
  const TermList& parameters = theorem.target->parameters;
  std::string lemma = vocabulary_.names.fresh(typed(theorem.target) + "_typed");
  steps_.line(2, fmt::format("{} : LEMMA {}{}", lemma, PvsPrinter::quantifier("FORALL", binders),
                             printer.applied(citations_.checks[number], parameters)));
  PvsPrinter skolems(vocabulary_, Dialect::Typed);
  for (Term parameter : parameters) skolems.abbreviate(parameter, printer.name(parameter) + "!1");
  const auto domain = domain_lemmas_.find(theorem.source);
  const std::string defined =
      domain == domain_lemmas_.end()
          ? "nil nil"
          : lisp(domain->second) + " " + lisp(skolems.expressions(theorem.subject->args));
  write_script(steps_, lemma,
               {fmt::format("(surd-typed {} {} {})", lisp(citations_.theorems[number]), defined,
                            lisp(twin_lemmas(vocabulary_, theorem.source->preconditions)))});
  steps_.blank();
  return lemma;
}

/// The target with its subtypes. Each of its TCCs is one of the checks.
void Writer::write_typed(Index number) {
  const Theorem& theorem = certificate_.theorems[number];
  const Function& target = *theorem.target;
  const bool wrapped = wrapped_.contains(number);
  PvsPrinter printer(vocabulary_, Dialect::Typed);
  const std::string binders = typed_binders(printer, terms_, vocabulary_, theorem);
  const std::string lemma = write_checks_lemma(number, printer, binders);

  if (wrapped) main_.line(0, fmt::format("Its body is that of {}, among the steps.", total(&target)), "  % ");
  const std::string head = fmt::format("{}{} :", typed(&target), binders);
  const std::string result = result_type(printer, terms_, theorem) + " =";
  if (head.size() + result.size() + 3 <= kLineWidth) {
    main_.line(2, head + " " + result);
  } else {
    main_.line(2, head);
    main_.line(6, result);
  }
  wrapped ? main_.line(4, printer.applied(total(&target), target.parameters))
          : printer.target_block(main_, 4, target.body);
  write_script(main_, typed(&target) + "_TCC*",
               {fmt::format("(elim-sqrt :by {} :twins {})", lisp(lemma),
                            lisp(twin_lemmas(vocabulary_, terms_in_tccs(certificate_, theorem, wrapped))))});
  if (called_.contains(number)) write_twin_lemma(main_, printer, target, binders);
  main_.blank();
}

}  // namespace surd::pvs_output

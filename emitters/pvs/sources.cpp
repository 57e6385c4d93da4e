#include <fmt/core.h>

#include <algorithm>

#include "core/recursion.hpp"
#include "emitters/pvs/recursion.hpp"
#include "emitters/pvs/script.hpp"
#include "emitters/pvs/writer.hpp"

// What the output says of each source function: its twin, and where it is defined.

namespace surd::pvs_output {

void Writer::write_source(const Function& function) {
  if (!vocabulary_.native() && function.origin != Origin::Generated) define(translation_, function);
  if (!vocabulary_.has_twin(&function)) return;
  function.opaque() ? define_opaque_twin(function) : define(steps_, function);
  PvsPrinter printer(vocabulary_, Dialect::Typed);
  printer.keep_names(function.parameters);
  write_source_twin(printer, function);
  steps_.blank();
  if (const Domain* domain = certificate_.definedness.of(&function)) write_domain(printer, function, *domain);
}

/// The function itself where its parameters' types allow a call, and any value elsewhere.
void Writer::define_opaque_twin(const Function& function) {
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

/// PVS writes a macro out wherever it is named, so its lemma is about a call. Any other is about the
/// function.
void Writer::write_source_twin(PvsPrinter& printer, const Function& function) {
  if (function.recursive()) {
    return write_recursive_twin_lemma(steps_, printer, function, printer.source_binders(function),
                                      twin_lemmas(vocabulary_, {function.body}));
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
                             printer.applied(total(&function), function.parameters)));
  write_script(steps_, name,
               {function.opaque() ? fmt::format("(surd-opaque-twin {})", lisp(total(&function)))
                                  : fmt::format("(surd-twin {} {}{})", lisp(total(&function)),
                                                twin_lemmas_of(function), unfolding_of(function))});
}

/// The source's own TCCs say that it is defined on its types.
void Writer::write_domain(PvsPrinter& printer, const Function& function, const Domain& domain) {
  TermList conditions;
  Term rest = domain.predicate->body;
  for (; rest->op == Op::And; rest = rest->args[1]) conditions.push_back(rest->args[0]);
  conditions.push_back(rest);
  write_predicate(steps_, vocabulary_, total(domain.predicate), function.parameters, conditions,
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
    Induction induction(steps_, vocabulary_, printer,
                        {name, printer.source_binders(function), printer.name(counter_of(function)),
                         printer.applied(total(domain.predicate), function.parameters)});
    callees.push_back(lisp(std::vector{vocabulary_.twin_lemma(&function), induction.write_use()}));
    induction.write_proof(
        {fmt::format("(surd-defined-step {} ({}) {}{})", lisp(vocabulary_.twin_lemma(&function)),
                     join(callees, " "), twin_lemmas_of(function), unfolding_of(function))});
    return steps_.blank();
  }
  steps_.line(2, fmt::format("{} : LEMMA {}{}", name,
                             PvsPrinter::quantifier("FORALL", printer.source_binders(function)),
                             printer.applied(total(domain.predicate), function.parameters)));
  write_script(steps_, name,
               {function.opaque()
                    ? fmt::format("(surd-in-types {})", twin_lemmas_of(function))
                    : fmt::format("(surd-defined {} ({}) {}{})", lisp(vocabulary_.twin_lemma(&function)),
                                  join(callees, " "), twin_lemmas_of(function), unfolding_of(function))});
  steps_.blank();
}

}  // namespace surd::pvs_output

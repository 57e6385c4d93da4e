#include <fmt/core.h>

#include "core/recursion.hpp"
#include "emitters/pvs/recursion.hpp"
#include "emitters/pvs/script.hpp"
#include "emitters/pvs/writer.hpp"

// Total twins, and the lemmas that equate a function with its twin.

namespace surd::pvs_output {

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

void Writer::define(Text& text, const Function& function) {
  PvsPrinter printer(vocabulary_, Dialect::Total);
  const std::string binders = printer.binders(function.parameters);
  if (function.recursive()) return define_recursive_twin(text, printer, function, binders);
  text.line(2, fmt::format("{}{} : {} =", total(&function), binders, PvsPrinter::type(function.body->type)));
  printer.block(text, 4, function.body);
  text.blank();
}

/// It takes any real for its counter, so that naming a call raises no TCC.
void Writer::define_recursive_twin(Text& text, PvsPrinter& printer, const Function& function,
                                   const std::string& binders) {
  Type result = function.body->type;
  const std::string& counter = printer.name(counter_of(function));
  text.line(2, fmt::format("{}{} : RECURSIVE {} =", total(&function), binders, PvsPrinter::type(result)));
  text.line(4, fmt::format("IF {} >= 0 THEN", counter));
  printer.block(text, 6, function.body);
  text.line(4, fmt::format("ELSE {} ENDIF", some_value(result)));
  write_measure(text, total(&function), counter, true);
  text.blank();
}

void Writer::write_recursive_unfolding(const Function& function) {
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

std::string Writer::twin_lemmas_of(const Function& function) const {
  TermList parts = function.preconditions;
  parts.push_back(function.body);
  return lisp(twin_lemmas(vocabulary_, parts));
}

void Writer::write_twin_lemma(Text& text, PvsPrinter& printer, const Function& function,
                              const std::string& binders) {
  const std::string& name = vocabulary_.twin_lemma(&function);
  text.line(2, fmt::format("{} : LEMMA {} = {}{}", name, typed(&function),
                           PvsPrinter::quantifier("LAMBDA", binders),
                           printer.applied(total(&function), function.parameters)));
  write_script(text, name,
               {fmt::format("(surd-twin {} {})", lisp(total(&function)), twin_lemmas_of(function))});
}

/// That a recursive function is its twin: first on each call, by induction. `twins` are for its other
/// callees.
void Writer::write_recursive_twin_lemma(Text& text, PvsPrinter& printer, const Function& function,
                                        const std::string& binders, std::vector<std::string> twins) {
  const std::string& name = vocabulary_.twin_lemma(&function);
  const std::string call = printer.applied(typed(&function), function.parameters);
  const std::string twin = printer.applied(total(&function), function.parameters);
  const std::string agrees = vocabulary_.names.fresh(total(&function) + "_agrees");
  Induction induction(text, vocabulary_, printer,
                      {agrees, binders, printer.name(counter_of(function)), call + " = " + twin});
  const std::string smaller = induction.write_replacement(typed(&function), call, twin);
  std::erase(twins, name);
  induction.write_proof({fmt::format("(surd-twin-step {} {} {}{})", lisp(smaller), lisp(total(&function)),
                                     lisp(twins), unfolding_of(function))});
  text.line(2, fmt::format("{} : LEMMA {} = LAMBDA {} : {}", name, typed(&function), binders, twin));
  write_script(text, name, {fmt::format("(surd-pointwise {})", lisp(agrees))});
}

}  // namespace surd::pvs_output

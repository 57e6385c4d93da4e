#include "emitters/pvs/lemmas.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "emitters/pvs/script.hpp"

namespace surd::pvs_output {
namespace {

/// The strategies name the variable x of a lemma x!1.
std::string script(const Vocabulary& vocabulary, const Lemma& lemma) {
  PvsPrinter printer(vocabulary, Dialect::Total);
  for (Term variable : lemma.variables) printer.abbreviate(variable, printer.name(variable) + "!1");
  switch (lemma.rule) {
    case Rule::Substitute: return "(surd-substitute)";
    case Rule::Cases: return "(surd-cases)";
    case Rule::Tuple: return "(surd-tuple)";
    case Rule::Identity: return fmt::format("(surd-identity {})", lisp(printer.expressions(lemma.witness)));
    case Rule::Power: return "(surd-power)";
    case Rule::Order:
    case Rule::Sign: return "(surd-signs)";
    case Rule::Stack: {
      const TermList roots(lemma.variables.end() - std::ssize(lemma.hypotheses) / 2, lemma.variables.end());
      return fmt::format("(surd-stack {})", lisp("(: " + join(printer.expressions(roots), ", ") + " :)"));
    }
    default: throw std::logic_error("the library has this lemma");
  }
}

}  // namespace

void write_lemma(Text& text, const Vocabulary& vocabulary, const std::string& name, const Lemma& lemma) {
  PvsPrinter printer(vocabulary, Dialect::Total);
  std::string statement = PvsPrinter::quantifier("FORALL", printer.binders(lemma.variables));
  for (Term hypothesis : lemma.hypotheses) statement += printer.formula(hypothesis, true) + " IMPLIES ";
  text.line(2, fmt::format("{} : LEMMA {}{}", name, statement, printer.formula(lemma.conclusion)));
  write_script(text, name, {script(vocabulary, lemma)});
}

}  // namespace surd::pvs_output

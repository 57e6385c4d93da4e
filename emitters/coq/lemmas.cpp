#include "emitters/coq/lemmas.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace surd::coq_output {
namespace {

std::string identity_script(CoqPrinter& printer, const Vocabulary& vocabulary, const Lemma& lemma,
                            const std::vector<std::string>& hypotheses) {
  std::string script;
  if (hypotheses.size() > lemma.witness.size()) {
    script += fmt::format("apply ({} _ _ _ {}). ", vocabulary.standard("surd_cancel"), hypotheses.back());
  }
  for (std::size_t i = 0; i < lemma.witness.size(); ++i) {
    script += fmt::format("apply ({} {} _ _ _ _ {}). ", vocabulary.standard("surd_combine"),
                          printer.expression(lemma.witness[i], Printer::kAtom), hypotheses[i]);
  }
  return script + "ring.";
}

std::string sign_script(CoqPrinter& printer, const Lemma& lemma) {
  std::string script;
  for (Term product : subterms(lemma, Op::Mul)) {
    script += fmt::format("surd_product {}; ", join(printer.expressions(product->args, Printer::kAtom), " "));
  }
  for (Term sign : subterms(lemma, Op::Sign)) {
    script += fmt::format("surd_signs {}; ", printer.expression(sign->args[0], Printer::kAtom));
  }
  return script + "surd_linear.";
}

std::string stack_script(CoqPrinter& printer, const Lemma& lemma,
                         const std::vector<std::string>& hypotheses) {
  const auto count = static_cast<std::ptrdiff_t>(hypotheses.size() / 2);
  const TermList roots(lemma.variables.end() - count, lemma.variables.end());
  return fmt::format("rewrite {}. surd_stack [{}].", hypotheses.front(),
                     join(printer.expressions(roots), "; "));
}

std::string script(CoqPrinter& printer, const Vocabulary& vocabulary, const Lemma& lemma,
                   const std::vector<std::string>& hypotheses) {
  switch (lemma.rule) {
    case Rule::Substitute: return "surd_substitute.";
    case Rule::Cases: return "surd_cases.";
    case Rule::Tuple: return "surd_tuple.";
    case Rule::Identity:
    case Rule::Power: return identity_script(printer, vocabulary, lemma, hypotheses);
    case Rule::Order:
    case Rule::Sign: return sign_script(printer, lemma);
    case Rule::Stack: return stack_script(printer, lemma, hypotheses);
    default: throw std::logic_error("the library has this lemma");
  }
}

}  // namespace

void write_lemma(Text& text, const Vocabulary& vocabulary, const std::string& name, const Lemma& lemma) {
  CoqPrinter printer(vocabulary);
  std::string statement = printer.quantifier(lemma.variables, true);
  std::vector<std::string> introduced = printer.expressions(lemma.variables);
  std::vector<std::string> hypotheses;
  for (Term hypothesis : lemma.hypotheses) {
    statement += printer.proposition(hypothesis, true) + " -> ";
    introduced.push_back(hypotheses.emplace_back(printer.names.numbered("H")));
  }
  text.line(0, fmt::format("Lemma {} : {}{}.", name, statement, printer.proposition(lemma.conclusion)));
  const std::string intros = introduced.empty() ? "" : "intros " + join(introduced, " ") + ". ";
  text.line(0, fmt::format("Proof. {}{} Qed.", intros, script(printer, vocabulary, lemma, hypotheses)));
}

}  // namespace surd::coq_output

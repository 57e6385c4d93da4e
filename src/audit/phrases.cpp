#include "audit/phrases.hpp"

#include <fmt/core.h>

#include "core/rewrite.hpp"
#include "emitters/common/abbreviations.hpp"

namespace surd {
namespace {

/// A statement of up to this many nodes reads better without abbreviations.
constexpr std::uint32_t kLargestPlain = 80;

/// Coq's tests are Booleans in surd's own notation, so facts are written as the propositions that they
/// decide.
std::string proposition(coq_output::CoqPrinter& printer, Term fact, bool bracketed) {
  const TermList& args = fact->args;
  if (!fact->type->is_bool()) return printer.expression(fact);
  const auto joined = [&](const char* word) {
    const std::string left =
        proposition(printer, args[0], fact->op != Op::Implies || args[0]->op == fact->op);
    const bool chain = args[1]->op == fact->op || fact->op == Op::Implies;
    const std::string text = left + word + proposition(printer, args[1], !chain);
    return bracketed ? "(" + text + ")" : text;
  };
  if (!printer.abbreviated(fact)) {
    if (fact->op == Op::True) return "True";
    if (fact->op == Op::And) return joined(" /\\ ");
    if (fact->op == Op::Or) return joined(" \\/ ");
    if (fact->op == Op::Implies) return joined(" -> ");
    if (fact->op == Op::Not) return "~ " + proposition(printer, args[0], true);
    if (is_comparison(fact->op)) return printer.proposition(fact);
  }
  return printer.expression(fact, Printer::kSum) + " = true";
}

/// `c = true` is c, and `c = false` is its negation.
Term plain(Terms& terms, Term fact) {
  if (fact->op != Op::Equal) return fact;
  if (fact->args[1]->op == Op::True) return fact->args[0];
  return fact->args[1]->op == Op::False ? terms.make(Op::Not, {fact->args[0]}) : fact;
}

}  // namespace

Syntax::Syntax(const Certificate& certificate, const std::vector<const Function*>& sources) {
  if (certificate.source.language == Language::Pvs) {
    pvs_.emplace(certificate, sources);
  } else {
    coq_.emplace(certificate, sources);
  }
}

/// Variables keep their names, unless two have the same.
std::unique_ptr<Printer> Syntax::printer_for(const TermList& terms) const {
  std::unique_ptr<Printer> printer;
  if (pvs_) printer = std::make_unique<pvs_output::PvsPrinter>(*pvs_, pvs_output::Dialect::Typed);
  if (coq_) printer = std::make_unique<coq_output::CoqPrinter>(*coq_);
  TermSet seen;
  std::set<std::string> used;
  const auto keep_name = [&](Term term) {
    if (term->op != Op::Variable || !used.insert(*term->name).second) return;
    printer->names.reserve(*term->name);
    printer->abbreviate(term, *term->name);
  };
  for (Term term : terms) walk(term, seen, keep_name);
  return printer;
}

Syntax::Listing Syntax::listing(const TermList& facts) const {
  const std::unique_ptr<Printer> printer = printer_for(facts);
  Abbreviations shared;
  for (Term fact : facts) {
    if (facts.size() > 1 || fact->size > kLargestPlain) shared.add(fact);
  }
  Listing result;
  for (Term term : shared.choose()) {
    const std::string name = printer->names.numbered("t");
    result.abbreviations.push_back(
        fmt::format("{} {} {}", name, pvs_ ? "=" : ":=", printer->expression(term)));
    printer->abbreviate(term, name);
  }
  for (Term fact : facts) {
    result.facts.push_back(pvs_ ? static_cast<pvs_output::PvsPrinter&>(*printer).formula(fact)
                                : proposition(static_cast<coq_output::CoqPrinter&>(*printer), fact, false));
  }
  return result;
}

std::string Syntax::statement(Term fact) const {
  const Listing parts = listing({fact});
  std::string text;
  for (const std::string& binding : parts.abbreviations) {
    text += pvs_ ? "LET " + binding + " IN " : "let " + binding + " in ";
  }
  return text + parts.facts.front();
}

std::string Syntax::quotation(Term term) const {
  const std::unique_ptr<Printer> printer = printer_for({term});
  if (pvs_ || !is_comparison(term->op)) return printer->expression(term);
  return static_cast<coq_output::CoqPrinter&>(*printer).proposition(term);
}

Term all_of(Terms& terms, const TermList& facts) {
  if (facts.empty()) return terms.truth(true);
  Term all = plain(terms, facts.back());
  for (std::size_t i = facts.size() - 1; i-- > 0;) all = terms.make(Op::And, {plain(terms, facts[i]), all});
  return all;
}

Term on_path(Terms& terms, const TermList& path, Term claim) {
  return path.empty() ? claim : terms.make(Op::Implies, {all_of(terms, path), claim});
}

}  // namespace surd

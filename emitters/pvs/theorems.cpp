#include "emitters/pvs/theorems.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "emitters/common/abbreviations.hpp"
#include "emitters/pvs/recursion.hpp"
#include "emitters/pvs/script.hpp"

namespace surd::pvs_output {
namespace {

Term guarded(Terms& terms, const TermList& guards, Term fact) {
  for (auto guard = guards.rbegin(); guard != guards.rend(); ++guard)
    fact = terms.make(Op::Implies, {*guard, fact});
  return fact;
}

TermList checked_facts(Terms& terms, const Theorem& theorem) {
  TermList facts;
  for (const Check& check : theorem.checks)
    facts.push_back(guarded(terms, check.guards, theorem.steps[check.step].fact));
  return facts;
}

/// Writes the argument of `surd-replay`; pvs/replay/steps.lisp describes it. A step is known by its number,
/// and an abbreviation n!3 by 3.
class ScriptWriter {
 public:
  ScriptWriter(Terms& terms, const Certificate& certificate, const Vocabulary& vocabulary,
               const Citations& citations, Index number)
      : terms_(terms),
        certificate_(certificate),
        vocabulary_(vocabulary),
        citations_(citations),
        theorem_(certificate.theorems[number]),
        checks_(citations.checks[number]),
        printer_(vocabulary, Dialect::Total),
        needed_(pvs_steps(theorem_)) {
    for (Term parameter : theorem_.target->parameters)
      printer_.abbreviate(parameter, printer_.name(parameter) + "!1");
  }

  /// `smaller` is the lemma that gives the theorem from the induction hypothesis, which counts as one more
  /// step.
  std::vector<std::string> write_step_of_induction(const std::string& smaller) {
    smaller_ = smaller;
    parts_ = {fmt::format("(surd-replay-step {}", hypothesis_step())};
    return write();
  }

  std::vector<std::string> write() {
    const TermList checked = checked_facts(terms_, theorem_);
    name_subterms(checked);
    for (Index i = 0; i < theorem_.steps.size(); ++i) {
      if (needed_[i]) add_step(i, statement(theorem_.steps[i]), justification(theorem_.steps[i]));
    }
    std::vector<Index> last = theorem_.proved_by;
    for (std::size_t i = 0; i < checked.size(); ++i) {
      const Check& check = theorem_.checks[i];
      last.push_back(check.bridges.empty() ? check.step : static_cast<Index>(theorem_.steps.size() + i));
      std::vector<Index> premises = check.bridges;
      premises.push_back(check.step);
      if (!check.bridges.empty())
        add_step(last.back(), checked[i], fmt::format("from {}", numbers(premises)));
    }
    TermList all = concluded_facts(terms_, theorem_);
    all.insert(all.end(), checked.begin(), checked.end());
    parts_.push_back(fmt::format("(conclude {} {} {}))", checks_.empty() ? "nil" : lisp(checks_),
                                 numbers(last), all_names(all)));
    return std::move(parts_);
  }

 private:
  Index hypothesis_step() const { return static_cast<Index>(theorem_.steps.size() + theorem_.checks.size()); }

  Term statement(const Step& step) { return guarded(terms_, theorem_.literals(step.path), step.fact); }

  void name_subterms(const TermList& checked) {
    Abbreviations abbreviations;
    for (Index i = 0; i < theorem_.steps.size(); ++i) {
      if (!needed_[i]) continue;
      for (Term argument : theorem_.steps[i].arguments) abbreviations.add(argument);
      abbreviations.add_fact(statement(theorem_.steps[i]));
    }
    for (Term fact : checked) abbreviations.add_fact(fact);
    for (Term term : abbreviations.choose()) {
      const std::size_t number = names_.size() + 2;  // n!1 is a parameter n.
      const std::string type =
          term->type->is_tuple() && term->op != Op::Call ? " " + lisp(PvsPrinter::type(term->type)) : "";
      parts_.push_back(fmt::format("(name {} {}{})", number, lisp(printer_.expression(term)), type));
      printer_.abbreviate(term, fmt::format("n!{}", number));
      names_[term] = static_cast<Index>(number);
    }
  }

  static std::string numbers(const std::vector<Index>& list) {
    std::string text = "(";
    for (const Index number : list) text += (text.size() > 1 ? " " : "") + std::to_string(number);
    return text + ")";
  }

  /// The abbreviations among some terms, outer ones first: the order in which to spell them out.
  std::string names_among(const TermSet& terms) const {
    std::vector<Index> list;
    for (Term term : terms) {
      if (const auto name = names_.find(term); name != names_.end()) list.push_back(name->second);
    }
    std::sort(list.rbegin(), list.rend());
    return numbers(list);
  }

  std::string all_names(const TermList& terms) const {
    TermSet seen;
    for (Term term : terms) walk(term, seen, [](Term) {});
    return names_among(seen);
  }

  /// The abbreviations that hide a part of an instance which the statement itself spells out.
  std::string names_in_instance(const TermList& statement, Substitution put) const {
    TermSet seen;
    TermSet spelt;
    for (Term term : statement) {
      walk(term, seen, [&](Term part) {
        if (!part->args.empty()) spelt.insert(put(part));
      });
    }
    return names_among(spelt);
  }

  std::string by_lemma(const std::string& name, const TermList& arguments, const Step& step,
                       const std::string& names) {
    return fmt::format("lemma {} {} {} {}", lisp(name), lisp(printer_.expressions(arguments)),
                       numbers(step.premises), names);
  }

  std::string justification(const Step& step) {
    if (has_lemma(step.rule)) {
      const Lemma& lemma = certificate_.lemmas[step.reference];
      TermList all = lemma.hypotheses;
      all.push_back(lemma.conclusion);
      return by_lemma(citations_.lemmas[step.reference], step.arguments, step,
                      names_in_instance(all, Substitution(terms_, lemma.variables, step.arguments)));
    }
    if (step.rule == Rule::Call || step.rule == Rule::Induction) {
      const bool own = step.rule == Rule::Induction;
      const Theorem& callee = own ? theorem_ : certificate_.theorems[step.reference];
      Step cited = step;
      if (own) cited.premises.push_back(hypothesis_step());
      TermList all = callee.hypotheses;
      all.push_back(concluded_facts(terms_, callee)[step.part]);
      return by_lemma(
          own ? smaller_ : citations_.theorems[step.reference], step.arguments, cited,
          names_in_instance(all, Substitution(terms_, callee.target->parameters, step.arguments)));
    }
    if (step.rule == Rule::Given) return "given " + all_names({step.fact});
    if (step.rule == Rule::Assume) return "from ()";
    if (step.rule == Rule::Defined) {
      Term predicate = theorem_.steps[step.premises.front()].fact;
      return fmt::format("part {} {} {}", lisp(vocabulary_.function(predicate->callee, Dialect::Total)),
                         step.premises.front(), all_names({statement(step), predicate}));
    }
    Term call = step.fact->args[0];
    if (call->callee->recursive())
      return by_lemma(citations_.unfoldings.at(call->callee), call->args, step, all_names({step.fact}));
    if (unfolds_own(theorem_, step)) {
      return fmt::format("unfold {} {}", lisp(vocabulary_.function(call->callee, Dialect::Total)),
                         all_names({step.fact}));
    }
    Term general = terms_.call(call->callee, call->callee->parameters);
    return by_lemma(citations_.unfoldings.at(call->callee), call->args, step,
                    names_in_instance({general, unfold(terms_, general)},
                                      Substitution(terms_, general->args, call->args)));
  }

  void add_step(Index number, Term fact, const std::string& reason) {
    parts_.push_back(fmt::format("({} {} {})", number, lisp(printer_.formula(fact)), reason));
  }

  Terms& terms_;
  const Certificate& certificate_;
  const Vocabulary& vocabulary_;
  const Citations& citations_;
  const Theorem& theorem_;
  const std::string& checks_;
  PvsPrinter printer_;
  std::vector<bool> needed_;
  std::unordered_map<Term, Index> names_;
  std::string smaller_;
  std::vector<std::string> parts_{"(surd-replay"};
};

}  // namespace

std::vector<bool> pvs_steps(const Theorem& theorem) {
  std::vector<Index> goals = theorem.proved_by;
  for (const Check& check : theorem.checks) {
    goals.push_back(check.step);
    goals.insert(goals.end(), check.bridges.begin(), check.bridges.end());
  }
  return needed_steps(theorem.steps, goals);
}

void write_predicate(Text& text, const Vocabulary& vocabulary, const std::string& name,
                     const TermList& parameters, const TermList& facts, Term counter) {
  PvsPrinter printer(vocabulary, Dialect::Total);
  text.line(2, fmt::format("{}{} : {}bool =", name, printer.binders(parameters),
                           counter != nullptr ? "RECURSIVE " : ""));
  if (counter != nullptr) text.line(4, printer.name(counter) + " >= 0 AND (");
  Abbreviations abbreviations;
  for (Term fact : facts) abbreviations.add_fact(fact);
  for (Term term : abbreviations.choose()) {
    const std::string local = printer.names.numbered("t");
    text.line(
        4, fmt::format("LET {} : {} = {} IN", local, PvsPrinter::type(term->type), printer.expression(term)));
    printer.abbreviate(term, local);
  }
  for (const Term& fact : facts)
    text.line(4, printer.formula(fact, true) + (&fact == &facts.back() ? "" : " AND"));
  if (counter != nullptr) {
    text.extend(")");
    write_measure(text, name, printer.name(counter), true);
  }
  text.blank();
}

void write_theorem(Text& text, Terms& terms, const Certificate& certificate, Vocabulary& vocabulary,
                   const Citations& citations, Index number) {
  const Theorem& theorem = certificate.theorems[number];
  const TermList& parameters = theorem.target->parameters;
  const std::string& checks = citations.checks[number];
  if (!checks.empty()) write_predicate(text, vocabulary, checks, parameters, checked_facts(terms, theorem));
  PvsPrinter printer(vocabulary, Dialect::Total);
  const std::string binders = printer.binders(parameters);
  std::string statement;
  for (Term hypothesis : theorem.hypotheses) statement += printer.formula(hypothesis) + " IMPLIES ";
  std::vector<std::string> conclusions;
  for (Term fact : concluded_facts(terms, theorem)) conclusions.push_back(printer.formula(fact));
  if (!checks.empty()) conclusions.push_back(printer.applied(checks, parameters));
  statement += join(conclusions, " AND ");
  const std::string& name = citations.theorems[number];
  if (theorem.target->recursive()) {
    Induction induction(text, vocabulary, printer,
                        {name, binders, printer.name(counter_of(*theorem.target)), statement});
    const std::string smaller = induction.write_use();
    induction.write_proof(
        ScriptWriter(terms, certificate, vocabulary, citations, number).write_step_of_induction(smaller));
  } else {
    text.line(2, fmt::format("{} : LEMMA {}{}", name, PvsPrinter::quantifier("FORALL", binders), statement));
    write_script(text, name, ScriptWriter(terms, certificate, vocabulary, citations, number).write());
  }
  text.blank();
}

}  // namespace surd::pvs_output

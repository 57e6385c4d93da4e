#include "emitters/coq/theorems.hpp"

#include <fmt/core.h>

#include "core/recursion.hpp"
#include "core/rewrite.hpp"
#include "emitters/common/abbreviations.hpp"

namespace surd::coq_output {
namespace {

// Above this size as a tree, the lets of a definition are matched with names one by one, not written out.
constexpr std::uint32_t kLargestTree = 3000;

/// The values of a function's lets on a call's arguments, in the order of evaluation.
TermList let_values(Terms& terms, Term call) {
  Substitution dag(terms, call->callee->parameters, call->args);
  dag(call->callee->body);
  TermList values;
  const std::function<void(Term)> visit = [&](Term term) {
    for (; term->op == Op::Let; term = term->args[1]) {
      visit(term->args[0]);
      values.push_back(dag(term->args[0]));
    }
    for (Term arg : term->args) visit(arg);
  };
  visit(call->callee->body);
  return values;
}

class TheoremWriter {
 public:
  TheoremWriter(Text& text, Terms& terms, const Certificate& certificate, const Vocabulary& vocabulary,
                const Citations& citations, const Theorem& theorem)
      : text_(text),
        terms_(terms),
        certificate_(certificate),
        vocabulary_(vocabulary),
        citations_(citations),
        theorem_(theorem),
        printer_(vocabulary),
        needed_(coq_steps(theorem)),
        step_names_(theorem.steps.size()) {
    introduced_ = printer_.expressions(theorem.target->parameters);
    for (std::size_t i = 0; i < theorem.hypotheses.size(); ++i)
      introduced_.push_back(printer_.names.numbered("G"));
  }

  void write(const std::string& name) {
    Term call = terms_.call(theorem_.target, theorem_.target->parameters);
    std::string conclusion;
    if (theorem_.result_names.empty()) {
      conclusion = printer_.proposition(concluded_facts(terms_, theorem_).front());
    } else {
      printer_.abbreviate(theorem_.result, printer_.names.fresh("r"));
      conclusion = fmt::format("let {} := {} in ", printer_.name(theorem_.result), printer_.expression(call));
      conclusion += conjunction(theorem_.conclusions);
    }
    state(name, conclusion);
    text_.line(0, "Proof.");
    if (theorem_.target->recursive()) {
      start_induction();
    } else if (!introduced_.empty()) {
      text_.line(2, "intros " + join(introduced_, " ") + ".");
    }
    name_subterms();
    for (Index i = 0; i < theorem_.steps.size(); ++i) {
      if (needed_[i]) write_step(i);
    }
    std::vector<std::string> proofs;
    for (const Index step : theorem_.proved_by) proofs.push_back(step_names_[step]);
    text_.line(2, fmt::format("exact {}.", paired(vocabulary_, proofs)));
    text_.line(0, "Qed.");
  }

  void restate(const std::string& name, const std::string& steps) {
    Term call = terms_.call(theorem_.target, theorem_.target->parameters);
    const std::vector<std::string> parts = name_result(terms_, printer_, theorem_);
    const TermList claims(theorem_.conclusions.begin(), theorem_.conclusions.end() - theorem_.shared);
    const std::string called = printer_.expression(call);
    state(name, fmt::format("let {} := {} in {}", parts.size() == 1 ? parts[0] : printer_.pattern(parts),
                            called, conjunction(claims)));
    const std::string all = printer_.names.fresh("H");
    std::vector<std::string> proofs;
    for (std::size_t i = 0; i < claims.size(); ++i)
      proofs.push_back(conjunct(vocabulary_, all, i, theorem_.conclusions.size()));
    const std::string arguments = join(introduced_, " ");
    text_.line(0, fmt::format("Proof. {}pose proof ({}) as {}.",
                              arguments.empty() ? "" : "intros " + arguments + ". ",
                              arguments.empty() ? steps : steps + " " + arguments, all));
    if (parts.size() > 1) text_.line(2, fmt::format("destruct ({}) as {}.", called, intro_pattern(parts)));
    text_.line(2, fmt::format("exact {}.", paired(vocabulary_, proofs)));
    text_.line(0, "Qed.");
  }

 private:
  /// The hypothesis is about the counter's predecessor, and any values of the other parameters.
  void start_induction() {
    const std::string& counter = printer_.name(counter_of(*theorem_.target));
    const std::vector<std::string> all = printer_.expressions(theorem_.target->parameters);
    std::vector<std::string> others = all;
    std::erase(others, counter);
    hypothesis_ = printer_.names.fresh("IH");
    const std::string revert = others.empty() ? "" : " revert " + join(others, " ") + ".";
    text_.line(2, fmt::format("intros {}.{} induction {} as [{} {}] using surd_induction.", join(all, " "),
                              revert, counter, counter, hypothesis_));
    others = introduced_;
    std::erase(others, counter);
    if (!others.empty()) text_.line(2, "intros " + join(others, " ") + ".");
  }

  std::string by_induction(Step step) {
    const std::string descends = cite(step.premises.back(), theorem_.paths[step.path].depth);
    step.premises.pop_back();
    step.arguments.erase(step.arguments.begin() +
                         static_cast<std::ptrdiff_t>(theorem_.target->counter.value_or(0)));
    const std::string whole = application(hypothesis_ + " " + descends, step, theorem_.hypotheses);
    return conjunct(vocabulary_, "(" + whole + ")", step.part, theorem_.conclusions.size());
  }

  void state(const std::string& name, const std::string& conclusion) {
    std::string statement = printer_.quantifier(theorem_.target->parameters, false);
    for (Term hypothesis : theorem_.hypotheses) statement += printer_.proposition(hypothesis) + " -> ";
    text_.line(0, fmt::format("Lemma {} : {}{}.", name, statement, conclusion));
  }

  std::string conjunction(const TermList& facts) {
    std::vector<std::string> parts;
    for (Term fact : facts) parts.push_back(printer_.proposition(fact));
    return join(parts, " /\\ ");
  }

  void name_subterms() {
    Abbreviations abbreviations;
    for (Index i = 0; i < theorem_.steps.size(); ++i) {
      if (!needed_[i]) continue;
      const Step& step = theorem_.steps[i];
      for (Term argument : step.arguments) abbreviations.add(argument);
      for (Term literal : theorem_.literals(step.path)) abbreviations.add_fact(literal);
      if (step.rule != Rule::Definition) continue;
      if (!unfolds_own(theorem_, step)) {
        for (Term argument : step.fact->args[0]->args) abbreviations.add(argument);
        continue;
      }
      abbreviations.add(step.fact->args[1]);
      if (step.fact->args[1]->size <= kLargestTree) continue;
      for (Term value : folds_[i] = let_values(terms_, step.fact->args[0])) abbreviations.add(value, true);
    }
    for (Term term : abbreviations.choose()) {
      const std::string name = printer_.names.numbered("n");
      text_.line(2, fmt::format("pose ({} := {}).", name, printer_.expression(term)));
      printer_.abbreviate(term, name);
    }
  }

  const std::string& assumption(Index depth) {
    while (assumptions_.size() < depth) assumptions_.push_back(printer_.names.numbered("P"));
    return assumptions_[depth - 1];
  }

  /// A step's fact under the assumptions of its path. One that is a branch deeper than `depth` stays an
  /// implication.
  std::string cite(Index number, Index depth) {
    std::string text = step_names_[number];
    const Index own = std::min(depth, theorem_.paths[theorem_.steps[number].path].depth);
    for (Index i = 1; i <= own; ++i) text += " " + assumption(i);
    return own == 0 ? text : "(" + text + ")";
  }

  std::string application(std::string head, const Step& step, const TermList& hypotheses) {
    const Index depth = theorem_.paths[step.path].depth;
    for (Term argument : step.arguments) head += " " + printer_.expression(argument, Printer::kAtom);
    for (std::size_t i = 0; i < step.premises.size(); ++i) {
      const bool deeper = theorem_.paths[theorem_.steps[step.premises[i]].path].depth > depth;
      const std::string proof = cite(step.premises[i], depth);
      head +=
          hypotheses[i]->op == Op::Implies && !deeper ? fmt::format(" (fun _ => {})", proof) : " " + proof;
    }
    return head;
  }

  std::string proof_term(const Step& step) {
    if (has_lemma(step.rule)) {
      return application(citations_.lemmas[step.reference], step,
                         certificate_.lemmas[step.reference].hypotheses);
    }
    if (step.rule == Rule::Assume) return assumption(theorem_.paths[step.path].depth);
    if (step.rule == Rule::Induction) return by_induction(step);
    if (step.rule == Rule::Call) {
      const Theorem& callee = certificate_.theorems[step.reference];
      const std::string whole = application(citations_.theorems[step.reference], step, callee.hypotheses);
      return callee.conclusions.size() == 1
                 ? whole
                 : conjunct(vocabulary_, "(" + whole + ")", step.part, callee.conclusions.size());
    }
    Term call = step.fact->args[0];
    std::string text = citations_.unfoldings.at(call->callee);
    for (Term argument : call->args) text += " " + printer_.expression(argument, Printer::kAtom);
    return text;
  }

  void write_unfolding(Index number) {
    const Step& step = theorem_.steps[number];
    Term call = step.fact->args[0];
    std::string script = fmt::format("cbv beta delta [{}]; ", vocabulary_.function(call->callee));
    if (call->callee->recursive()) {
      script = fmt::format("etransitivity; [exact ({} {})|]; ", citations_.unfoldings.at(call->callee),
                           join(printer_.expressions(call->args, Printer::kAtom), " "));
    }
    for (Term value : folds_[number]) {
      if (printer_.abbreviated(value)) script += fmt::format("surd_fold {}; ", printer_.name(value));
    }
    const std::string left = printer_.spelled_out(call);
    text_.line(2, fmt::format("assert ({} : {} = {}) by ({}surd_read).", step_names_[number], left,
                              printer_.expression(step.fact->args[1], Printer::kSum), script));
  }

  void write_step(Index number) {
    const Step& step = theorem_.steps[number];
    if (step.rule == Rule::Given) {
      step_names_[number] = introduced_[theorem_.target->parameters.size() + step.reference];
      return;
    }
    step_names_[number] = printer_.names.numbered("H");
    if (step.rule == Rule::Definition && unfolds_own(theorem_, step)) return write_unfolding(number);
    std::string proof;
    if (step.rule == Rule::Defined) {
      const Domain& domain = *certificate_.definedness.of(theorem_.source);
      proof =
          conjunct(vocabulary_, step_names_[step.premises.front()], step.reference, domain.conditions.size());
    } else {
      Index depth = 0;
      for (Term literal : theorem_.literals(step.path)) {
        proof += fmt::format("({} : {}) ", assumption(++depth), printer_.proposition(literal));
      }
      proof = (depth == 0 ? "" : "fun " + proof + "=> ") + proof_term(step);
    }
    text_.line(2, fmt::format("pose proof ({}) as {}.", proof, step_names_[number]));
  }

  Text& text_;
  Terms& terms_;
  const Certificate& certificate_;
  const Vocabulary& vocabulary_;
  const Citations& citations_;
  const Theorem& theorem_;
  CoqPrinter printer_;
  std::vector<bool> needed_;
  std::vector<std::string> introduced_;
  std::vector<std::string> step_names_;
  std::vector<std::string> assumptions_;
  std::string hypothesis_;
  std::unordered_map<Index, TermList> folds_;
};

}  // namespace

std::string paired(const Vocabulary& vocabulary, const std::vector<std::string>& proofs) {
  std::string all;
  for (std::size_t i = 0; i + 1 < proofs.size(); ++i)
    all += fmt::format("({} {} ", vocabulary.standard("conj"), proofs[i]);
  return all + proofs.back() + std::string(proofs.size() - 1, ')');
}

std::string conjunct(const Vocabulary& vocabulary, std::string proof, std::size_t which, std::size_t count) {
  for (std::size_t i = 0; i < which; ++i) proof = fmt::format("({} {})", vocabulary.standard("proj2"), proof);
  return which + 1 < count ? fmt::format("({} {})", vocabulary.standard("proj1"), proof) : proof;
}

std::vector<std::string> name_result(Terms& terms, CoqPrinter& printer, const Theorem& theorem) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < theorem.result_names.size(); ++i) {
    parts.push_back(printer.names.fresh(theorem.result_names[i]));
    printer.abbreviate(theorem.result_names.size() == 1 ? theorem.result : terms.project(theorem.result, i),
                       parts.back());
  }
  return parts;
}

std::string intro_pattern(const std::vector<std::string>& parts) {
  std::string shape = parts.front();
  for (std::size_t i = 1; i < parts.size(); ++i) shape = fmt::format("[{} {}]", shape, parts[i]);
  return shape;
}

std::vector<bool> coq_steps(const Theorem& theorem) {
  return needed_steps(theorem.steps, theorem.proved_by);
}

void write_theorem(Text& text, Terms& terms, const Certificate& certificate, const Vocabulary& vocabulary,
                   const Citations& citations, Index number, const std::string& readable) {
  const Theorem& theorem = certificate.theorems[number];
  TheoremWriter(text, terms, certificate, vocabulary, citations, theorem).write(citations.theorems[number]);
  if (theorem.result_names.empty()) return;
  text.blank();
  TheoremWriter(text, terms, certificate, vocabulary, citations, theorem)
      .restate(readable, citations.theorems[number]);
}

}  // namespace surd::coq_output

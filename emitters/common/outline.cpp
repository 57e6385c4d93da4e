#include "emitters/common/outline.hpp"

#include <algorithm>

#include "core/rewrite.hpp"

namespace surd {

void name_sources(const Theory& source, bool native, const std::vector<const Function*>& functions,
                  const std::function<bool(const Function&)>& is_clear, Names& names, FunctionNames& into) {
  if (native) {
    for (const std::string& name : source.declared) names.reserve(name);
  }
  for (const Function* function : functions) {
    if (function->origin == Origin::Generated) continue;
    if (!native) {
      into[function] = names.fresh(function->name);
      continue;
    }
    names.reserve(function->name);
    const bool bare =
        function->origin == Origin::Library ? !source.declared.contains(function->name) : is_clear(*function);
    into[function] = bare ? function->name : function->theory + "." + function->name;
  }
}

void name_generated(const Certificate& certificate, Names& names, FunctionNames& into) {
  for (const bool own : {true, false}) {
    for (const Theorem& theorem : certificate.theorems) {
      if (theorem.keeps_parameters() != own) continue;
      const std::string& name = theorem.target->name;
      into[theorem.target] = theorem.source == nullptr ? names.numbered(name) : names.fresh(name);
    }
  }
  for (const Function* guard : certificate.guards) into[guard] = names.fresh(guard->name);
}

bool uses_stack(const Certificate& certificate) {
  return std::any_of(certificate.lemmas.begin(), certificate.lemmas.end(),
                     [](const Lemma& lemma) { return lemma.rule == Rule::Stack; });
}

bool unfolds_own(const Theorem& theorem, const Step& step) {
  Term call = step.fact->args[0];
  if (!call->callee->pvs.notation.empty()) return false;
  return call == theorem.subject || call->callee == theorem.target;
}

std::vector<const Function*> unfolded_helpers(const Certificate& certificate) {
  std::vector<const Function*> helpers;
  std::unordered_set<const Function*> seen;
  for (const Theorem& theorem : certificate.theorems) {
    for (const Step& step : theorem.steps) {
      if (step.rule != Rule::Definition || unfolds_own(theorem, step)) continue;
      if (const Function* callee = step.fact->args[0]->callee; seen.insert(callee).second)
        helpers.push_back(callee);
    }
  }
  return helpers;
}

TermList subterms(const Lemma& lemma, Op op) {
  TermList found;
  TermSet seen;
  const auto visit = [&](Term term) {
    if (term->op == op) found.push_back(term);
  };
  for (Term hypothesis : lemma.hypotheses) walk(hypothesis, seen, visit);
  walk(lemma.conclusion, seen, visit);
  return found;
}

}  // namespace surd

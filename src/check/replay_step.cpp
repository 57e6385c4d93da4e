#include <algorithm>

#include "check/proof_context.hpp"
#include "core/recursion.hpp"
#include "core/rewrite.hpp"

namespace surd::replaying {
namespace {

class StepChecker {
 public:
  StepChecker(Context& context, const Theorem& theorem, Index number)
      : context_(context),
        terms_(context.terms),
        theorem_(theorem),
        number_(number),
        step_(theorem.steps[number]) {}

  void check() {
    entry(theorem_.paths, step_.path, "path");
    for (const Index premise : step_.premises) require(premise < number_, "a premise is not an earlier step");
    require(step_.rule == Rule::Call || step_.rule == Rule::Induction || step_.part == 0,
            "only a call has a part");
    require(is_comparison(step_.fact->op) || owner_of(step_.fact) != nullptr,
            "its fact is neither a comparison nor a definedness predicate");
    require(derived() == step_.fact, "its rule does not give the fact that it states");
  }

 private:
  const Function* owner_of(Term fact) const { return context_.certificate.definedness.owner(fact->callee); }

  /// The fact that the step's rule gives.
  Term derived() {
    switch (step_.rule) {
      case Rule::Given: return by_hypothesis();
      case Rule::Assume: return by_path();
      case Rule::Definition: return by_definition();
      case Rule::Defined: return by_domain();
      case Rule::Call: return by_theorem();
      case Rule::Induction: return by_induction();
      default: return by_lemma();
    }
  }

  void require_only(std::size_t premises, bool refers) const {
    require(step_.arguments.empty() && step_.premises.size() == premises && (refers || step_.reference == 0),
            "its rule takes other operands");
  }

  Term by_hypothesis() const {
    require_only(0, true);
    return entry(theorem_.hypotheses, step_.reference, "hypothesis");
  }

  Term by_path() const {
    require_only(0, false);
    return theorem_.paths[step_.path].literal;
  }

  Term by_definition() {
    require(step_.fact->op == Op::Equal && step_.fact->args[0]->op == Op::Call, "it unfolds no call");
    Term call = step_.fact->args[0];
    require(!call->callee->opaque(), "it unfolds an opaque call");
    require(call->callee->has_body(), "it unfolds a primitive");
    const bool counted = call->callee->recursive() && counter_in(*call->callee, call->args)->type->is_real();
    require_only(counted ? 1 : 0, false);
    if (counted)
      discharge(descends(terms_, counter_in(*call->callee, call->args)), theorem_.steps[step_.premises[0]]);
    Substitution put(terms_, call->callee->parameters, call->args);
    return terms_.make(Op::Equal, {call, put(context_.bodies.at(call->callee))});
  }

  Term by_domain() {
    require_only(1, true);
    const Step& premise = theorem_.steps[step_.premises[0]];
    const Definedness& definedness = context_.certificate.definedness;
    const Function* owner = owner_of(premise.fact);
    require(owner != nullptr && owner == theorem_.source, "its premise is not that the source is defined");
    require(leads_to(theorem_, premise.path, step_.path), "its premise lies on another path");
    const Condition& condition = entry(definedness.of(owner)->conditions, step_.reference, "condition");
    Substitution put(terms_, owner->parameters, premise.fact->args);
    require(put(condition.path) == theorem_.literals(step_.path), "the condition lies on another path");
    return put(condition.claim);
  }

  Term by_theorem() {
    const TermList& concluded = entry(context_.concluded, step_.reference, "earlier theorem");
    const Theorem& callee = context_.certificate.theorems[step_.reference];
    return instance(callee.target->parameters, callee.hypotheses, entry(concluded, step_.part, "conclusion"));
  }

  /// The theorem itself, at the predecessor of a counter that has one.
  Term by_induction() {
    const Function& target = *theorem_.target;
    require(target.recursive() && step_.reference == 0, "there is no recursion to follow");
    require_fit(target.parameters, step_.arguments);
    require(is_predecessor(counter_in(target, step_.arguments), counter_of(target)),
            "it is not about the predecessor of the counter");
    require(!step_.premises.empty(), "it does not show that the counter has a predecessor");
    discharge(descends(terms_, counter_of(target)), theorem_.steps[step_.premises.back()]);
    const TermList concluded = concluded_facts(terms_, theorem_);
    return instance(target.parameters, theorem_.hypotheses, entry(concluded, step_.part, "conclusion"), 1);
  }

  Term by_lemma() {
    const Lemma& lemma = entry(context_.certificate.lemmas, step_.reference, "lemma");
    require(lemma.rule == step_.rule, "it cites a lemma of another rule");
    return instance(lemma.variables, lemma.hypotheses, lemma.conclusion);
  }

  /// The last `others` premises are not for hypotheses.
  Term instance(const TermList& variables, const TermList& hypotheses, Term conclusion,
                std::size_t others = 0) {
    require_fit(variables, step_.arguments);
    require(step_.premises.size() == hypotheses.size() + others,
            "it does not have one premise for each hypothesis");
    Substitution put(terms_, variables, step_.arguments);
    within("premise", hypotheses.size(),
           [&](Index i) { discharge(put(hypotheses[i]), theorem_.steps[step_.premises[i]]); });
    return put(conclusion);
  }

  /// A proof of P in the branch at c is a proof of `c implies P` before that branch.
  void discharge(Term wanted, const Step& premise) const {
    Index path = premise.path;
    if (wanted->op == Op::Implies && premise.fact == wanted->args[1]) {
      if (theorem_.paths[path].literal == wanted->args[0]) path = theorem_.paths[path].parent;
    } else {
      require(premise.fact == wanted, "it is not the hypothesis");
    }
    require(leads_to(theorem_, path, step_.path), "it lies on another path");
  }

  Context& context_;
  Terms& terms_;
  const Theorem& theorem_;
  Index number_;
  const Step& step_;
};

}  // namespace

bool leads_to(const Theorem& theorem, Index above, Index path) {
  while (above != 0 && path > above) path = theorem.paths[path].parent;
  return above == 0 || path == above;
}

void require_fit(const TermList& variables, const TermList& terms) {
  require(std::equal(variables.begin(), variables.end(), terms.begin(), terms.end(),
                     [](Term variable, Term term) { return variable->type == term->type; }),
          "the terms do not fit the variables in number and type");
}

void check_step(Context& context, const Theorem& theorem, Index number) {
  StepChecker(context, theorem, number).check();
}

}  // namespace surd::replaying

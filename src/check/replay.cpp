#include "check/replay.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certificate/sign_logic.hpp"
#include "check/proof_context.hpp"
#include "core/recursion.hpp"
#include "core/rewrite.hpp"

namespace surd {
namespace replaying {

Scope::Scope(const Context& context, const TermList& variables) : context_(context) {
  for (Term variable : variables)
    require(variable->op == Op::Variable && closed_.insert(variable).second, "variables are not distinct");
}

void Scope::require_closed(Term term) {
  if (!closed_.insert(term).second) return;
  if (term->op == Op::Variable) throw Flaw{fmt::format("the variable {} is free", *term->name)};
  require(term->op != Op::Let && term->op != Op::At, "a let stands outside a function");
  if (term->op == Op::Call && !context_.bodies.contains(term->callee))
    throw Flaw{fmt::format("{} is not defined at this point", term->callee->name)};
  require_closed(term->args);
}

void Scope::require_closed(const TermList& list) {
  for (Term term : list) require_closed(term);
}

namespace {

void admit_source(Context& context, const Function* function) {
  if (function->origin == Origin::Generated) {
    // A guard is transformed like a source function when its argument has a root.
    const std::vector<const Function*>& guards = context.certificate.guards;
    return require(std::find(guards.begin(), guards.end(), function) != guards.end(),
                   "a theorem's source is neither a function of the source nor a guard");
  }
  context.bodies[function] = Substitution(context.terms)(function->body);
  if (const Domain* domain = context.certificate.definedness.of(function))
    context.bodies[domain->predicate] = domain->predicate->body;
}

/// A guard or a target. Its meaning is its dag, which the outputs are compared with.
void admit_generated(Context& context, const Function* function) {
  require(function->origin == Origin::Generated && !context.bodies.contains(function),
          "its function is not a new one");
  require(function->body->exact(), "its function has a square root or a division");
  Term body = Substitution(context.terms)(function->body);
  require(body->height <= kTallestTerm, "its function is nested too deeply");
  if (function->recursive()) context.bodies[function] = body;
  Scope(context, function->parameters).require_closed(body);
  context.bodies[function] = body;
}

/// A recursive target counts down as its source does, so it has a value wherever that has one.
void check_recursion(Context& context, const Theorem& theorem) {
  const Function* source = theorem.source;
  require(source != nullptr && source->recursive() &&
              counter_in(*source, theorem.subject->args) == counter_of(*theorem.target),
          "its target does not recur on the source's counter");
  try {
    require_descent(context.terms, *theorem.target, least_count(context.terms, *source));
  } catch (const Error& error) {
    throw Flaw{fmt::format("in its target, {}", error.what())};
  }
}

void check_lemma(Context& context, const Lemma& lemma) {
  Scope scope(context, lemma.variables);
  scope.require_closed(lemma.hypotheses);
  scope.require_closed(lemma.conclusion);
  scope.require_closed(lemma.witness);
  const auto is_formula = [](Term term) { return term->type->is_bool(); };
  require(is_formula(lemma.conclusion) &&
              std::all_of(lemma.hypotheses.begin(), lemma.hypotheses.end(), is_formula),
          "it is not made of formulas");
  require(lemma.rule == Rule::Identity || lemma.witness.empty(), "only an identity has a witness");
  if (!accepted(context.terms, lemma))
    throw Flaw{fmt::format("it is not an instance of the rule {}", rule_name(lemma.rule))};
}

bool is_literal(Term term) {
  return term->op == Op::Equal && (term->args[1]->op == Op::True || term->args[1]->op == Op::False);
}

class TheoremChecker {
 public:
  TheoremChecker(Context& context, const Theorem& theorem)
      : context_(context), theorem_(theorem), scope_(context, theorem.target->parameters) {}

  void check() {
    admit_generated(context_, theorem_.target);
    check_statement(context_, theorem_);
    if (theorem_.target->recursive()) check_recursion(context_, theorem_);
    require(!theorem_.paths.empty() && theorem_.paths[0].literal == nullptr, "path 0 is not the empty one");
    within("path", theorem_.paths.size(), [this](Index i) { check_path(i); });
    within("step", theorem_.steps.size(), [this](Index i) {
      scope_.require_closed(theorem_.steps[i].arguments);
      scope_.require_closed(theorem_.steps[i].fact);
      check_step(context_, theorem_, i);
    });
    TermList facts = concluded_facts(context_.terms, theorem_);
    require(facts.size() == theorem_.proved_by.size(), "it does not cite one step for each conclusion");
    within("conclusion", facts.size(), [&](Index i) {
      const Step& step = cite(theorem_.proved_by[i]);
      if (step.fact != facts[i] || step.path != 0)
        throw Flaw{fmt::format("step {} does not prove it", theorem_.proved_by[i])};
    });
    within("template", theorem_.templates.size(), [this](Index i) { check_template(theorem_.templates[i]); });
    within("check", theorem_.checks.size(), [this](Index i) { check_guards(theorem_.checks[i]); });
    const std::vector<bool> needed = needed_steps(theorem_.steps, cited_);
    within("step", needed.size(), [&](Index i) { require(needed[i], "nothing uses it"); });
    context_.concluded.push_back(std::move(facts));
  }

 private:
  const Step& cite(Index step) { return entry(theorem_.steps, cited_.emplace_back(step), "step"); }

  void check_path(Index number) {
    if (number == 0) return;
    const Path& path = theorem_.paths[number];
    require(path.parent < number && is_literal(path.literal), "it is not a branch of an earlier path");
    scope_.require_closed(path.literal);
  }

  void check_template(const Template& shape) {
    TermSet holes;
    for (Term hole : shape.holes)
      require(hole->op == Op::Variable && holes.insert(hole).second, "holes are not distinct variables");
    for (Term side : shape.side) require(stated_signs(side).has_value(), "a side condition states no sign");
    require(!shape.instances.empty(), "it has no instance");
    within("instance", shape.instances.size(), [&](Index i) { check_instance(shape, shape.instances[i]); });
  }

  void check_instance(const Template& shape, const Template::Instance& instance) {
    require_fit(shape.holes, instance.substitution);
    scope_.require_closed(instance.substitution);
    for (Term term : instance.substitution)
      require(term->exact(), "a hole is filled with a root or a quotient");
    const std::size_t sides = shape.side.size();
    require(instance.evidence.size() == sides + shape.values.size(),
            "it does not cite one step for each side condition and value");
    Substitution put(context_.terms, shape.holes, instance.substitution);
    for (std::size_t i = 0; i < instance.evidence.size(); ++i) {
      Term fact = cite(instance.evidence[i]).fact;
      const bool fits = i < sides ? fact == put(shape.side[i])
                                  : fact->op == Op::Equal && fact->args[0] == put(shape.values[i - sides]);
      if (!fits) throw Flaw{fmt::format("step {} is not about this instance", instance.evidence[i])};
    }
  }

  /// The guards, in the target's terms, must give the step's path, in the source's.
  void check_guards(const Check& check) {
    const Index path = cite(check.step).path;
    const TermList literals = theorem_.literals(path);
    require(check.guards.size() == literals.size(), "it does not have one guard for each branch of its step");
    auto next = check.bridges.begin();
    for (std::size_t i = 0; i < literals.size(); ++i) {
      Term guard = check.guards[i];
      if (guard == literals[i]) continue;
      require(is_literal(guard) && guard->args[1] == literals[i]->args[1] && next != check.bridges.end(),
              "a guard is not the branch that its step lies on");
      const Step& bridge = cite(*next++);
      require(bridge.fact->op == Op::Equal &&
                  bridge.fact->args == TermList{guard->args[0], literals[i]->args[0]} &&
                  leads_to(theorem_, bridge.path, path) && theorem_.literals(bridge.path).size() <= i,
              "a bridge does not equate its guard with the source's condition");
    }
    require(next == check.bridges.end(), "a bridge has no guard");
  }

  Context& context_;
  const Theorem& theorem_;
  Scope scope_;
  std::vector<Index> cited_;
};

void check_certificate(Context& context) {
  const Certificate& certificate = context.certificate;
  for (const Function* function : source_functions(certificate)) admit_source(context, function);
  within("guard", certificate.guards.size(), [&](Index i) {
    require(!certificate.guards[i]->recursive(), "it is recursive");
    admit_generated(context, certificate.guards[i]);
  });
  // A lemma may mention any function, whose meaning no rule looks at; steps confine it to those defined.
  Context open{context.terms, certificate, context.bodies};
  for (const Theorem& theorem : certificate.theorems) open.bodies.emplace(theorem.target, nullptr);
  within("lemma", certificate.lemmas.size(), [&](Index i) { check_lemma(open, certificate.lemmas[i]); });
  std::vector<bool> used(certificate.lemmas.size());
  for (const Theorem& theorem : certificate.theorems) {
    try {
      TheoremChecker(context, theorem).check();
    } catch (const Flaw& flaw) {
      throw Flaw{
          fmt::format("theorem {} ({}): {}", context.concluded.size(), theorem.target->name, flaw.why)};
    }
    for (const Step& step : theorem.steps) {
      if (has_lemma(step.rule)) used[step.reference] = true;
    }
  }
  within("lemma", used.size(), [&](Index i) { require(used[i], "no step cites it"); });
}

void check_obligations(const Bundle& bundle) {
  const std::vector<Obligation> due = obligations(bundle.certificate);
  const auto same = [](const Obligation& a, const Obligation& b) {
    return a.id == b.id && a.kind == b.kind && a.definition == b.definition && a.path == b.path &&
           a.claim == b.claim && a.theorem == b.theorem && a.step == b.step;
  };
  const auto [owed, listed] =
      std::mismatch(due.begin(), due.end(), bundle.listed.begin(), bundle.listed.end(), same);
  if (owed != due.end()) throw Flaw{fmt::format("the obligation {} is missing or misstated", owed->id)};
  if (listed != bundle.listed.end()) throw Flaw{fmt::format("the obligation {} does not arise", listed->id)};
}

void check_or_reject(const std::string& subject, const std::function<void()>& check) {
  try {
    check();
  } catch (const Flaw& flaw) {
    throw Error(Fault::Rejected, {}, fmt::format("{} does not hold: {}", subject, flaw.why));
  }
}

}  // namespace
}  // namespace replaying

void replay_proof(Terms& terms, const Certificate& certificate) {
  replaying::Context context{terms, certificate};
  replaying::check_or_reject("the certificate", [&] { replaying::check_certificate(context); });
}

void replay(Terms& terms, const Bundle& bundle) {
  replaying::Context context{terms, bundle.certificate};
  replaying::check_or_reject(bundle.path, [&] {
    replaying::check_certificate(context);
    replaying::check_obligations(bundle);
    replaying::require(!bundle.outputs.empty() || !bundle.plain.empty(), "it names no output");
  });
  for (const OutputRecord& output : bundle.outputs) replay_output(terms, bundle, output);
}

}  // namespace surd

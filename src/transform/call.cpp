#include "transform/call.hpp"

#include <algorithm>
#include <stdexcept>

#include "transform/recursion.hpp"

namespace surd {
namespace {

/// That the callee is defined on the arguments as the target holds them; none if it has no conditions.
std::optional<Claim> defined_on(Draft& draft, const Domain* domain, const Values& arguments) {
  if (domain == nullptr) return std::nullopt;
  const auto [sources, targets, equations] = columns_of(arguments);
  const std::optional<Fact> assumed = draft.proof.find(draft.terms.call(domain->predicate, sources));
  if (!assumed) throw std::logic_error("a call is not among the conditions of definedness");
  Term goal = draft.terms.call(domain->predicate, targets);
  return Claim{goal, draft.proof.transport(goal, *assumed, equations)};
}

/// Replaces returned radicands and divisors by the terms that the caller has for them already.
void share(Draft& draft, std::vector<Claim>& claims, std::size_t shared) {
  Terms& terms = draft.terms;
  TermMap replacements;
  Facts equations;
  for (; shared > 0; --shared, claims.pop_back()) {
    const auto [statement, fact] = claims.back();
    Term part = statement->args[0];
    Term meaning = statement->args[1];
    Facts& earlier = draft.computed[meaning];
    const auto first =
        std::find_if(earlier.begin(), earlier.end(), [&](Fact one) { return draft.proof.usable(one); });
    if (draft.scope().sees(meaning)) {
      replacements[part] = meaning;
      equations.push_back(fact);
    } else if (first != earlier.end()) {
      Term kept = replacements[part] = draft.proof.statement(*first)->args[0];
      equations.push_back(draft.proof.transport(terms.make(Op::Equal, {part, kept}), fact, {*first}));
    } else {
      earlier.push_back(fact);
      draft.meanings[part] = fact;
    }
  }
  if (replacements.empty()) return;
  for (Claim& claim : claims) {
    Substitution replace(terms, replacements);
    claim.statement =
        terms.make(claim.statement->op, {replace(claim.statement->args[0]), claim.statement->args[1]});
    claim.fact = draft.proof.transport(claim.statement, claim.fact, equations);
  }
}

class Caller {
 public:
  Caller(Draft& draft, Versions& versions, const Callee& callee, const Values& arguments, Term source)
      : draft_(draft),
        terms_(draft.terms),
        versions_(versions),
        callee_(callee),
        arguments_(arguments),
        source_(source) {}

  Value run() {
    Values scalars;
    for (const Value& argument : arguments_) flatten(draft_, argument, scalars);
    const Shape shape = versions_.shape_for(draft_, callee_, scalars);
    const bool inner = draft_.recursion != nullptr && draft_.recursion->callee.function == callee_.function;
    const Version& version = inner
                                 ? *draft_.recursion
                                 : versions_.version(callee_, shape, draft_.proof.place, callee_.recursive());
    const Fitting fitting = fit(draft_, shape, shape.instances.size() - 1, scalars);
    const TermList& substitution = shape.instances.back().substitution;
    if (!version.keeps_parameters()) {
      record_template(draft_, Template::Role::Parameters, shape);
      record_instance(draft_, substitution, fitting);
    }
    const Values passed = as_passed(version, fitting);
    TermList targets;
    for (const Value& argument : passed) targets.push_back(argument.target);
    std::vector<Claim> claims =
        conclusions(version, version.arrange(targets, substitution), premises(fitting, passed));
    share(draft_, claims, theorem(version).shared);
    return result(version, claims, passed);
  }

 private:
  const Theorem& theorem(const Version& version) const {
    return &version == draft_.recursion ? draft_.theorem : versions_.certificate().theorems[version.theorem];
  }

  /// For each argument, what the callee's theorem takes it to be, with the equation to the source's.
  Values as_passed(const Version& version, const Fitting& fitting) {
    Values passed;
    auto next = fitting.equations.cbegin();
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      const Value assembled = assemble(draft_, arguments_[i].source, next);
      passed.push_back(callee_.function != nullptr && version.whole[i] ? arguments_[i] : assembled);
    }
    return passed;
  }

  std::vector<Index> premises(const Fitting& fitting, const Values& passed) {
    std::vector<Claim> claims;
    for (std::size_t i = 0; i < fitting.side.size(); ++i)
      claims.push_back({fitting.side[i], fitting.side_facts[i]});
    const Domain* domain = versions_.certificate().definedness.of(callee_.function);
    if (const std::optional<Claim> defined = defined_on(draft_, domain, passed)) claims.push_back(*defined);
    std::vector<Index> steps;
    for (const Claim& claim : claims) {
      steps.push_back(draft_.proof.written(claim.fact, claim.statement));
      const bool typed = claim.statement->op != Op::Call || !callee_.function->preconditions.empty();
      if (callee_.function != nullptr && typed) draft_.check(claim.fact, claim.statement);
    }
    return steps;
  }

  std::vector<Claim> conclusions(const Version& version, const TermList& arguments,
                                 std::vector<Index> premises) {
    const bool inner = &version == draft_.recursion;
    if (inner) premises.push_back(descent(draft_).step);
    const Theorem& proved = theorem(version);
    Term target = terms_.call(proved.target, arguments);
    if (!version.result_holes.empty()) {
      const std::string& name = callee_.function->name;
      const int count = ++draft_.calls[callee_.function];
      draft_.scope().bind(target,
                          hole_names(count == 1 ? name : name + std::to_string(count), version.result_holes));
    }
    Substitution put(terms_, proved.target->parameters, arguments);
    put.add(proved.result, target);
    Index path = 0;
    for (const Index premise : premises) path = std::max(path, draft_.proof.path_of({premise}));
    std::vector<Claim> claims;
    for (Index part = 0; part < proved.conclusions.size(); ++part) {
      Term statement = put(proved.conclusions[part]);
      claims.push_back({statement, draft_.proof.add({inner ? Rule::Induction : Rule::Call, path,
                                                     inner ? 0 : version.theorem, part, statement, arguments,
                                                     premises, nullptr})});
    }
    return claims;
  }

  /// Turns the equations, which speak of the arguments as they were passed, into the value of the source's
  /// call.
  Value result(const Version& version, std::vector<Claim> claims, const Values& passed) {
    Facts equations;
    for (const Value& argument : passed) equations.push_back(argument.fact);
    const TermList sources = version.result_holes.empty() ? TermList{source_} : scalars(terms_, source_);
    for (std::size_t i = 0; i < sources.size(); ++i) {
      Claim& claim = claims[theorem(version).side_conditions + i];
      claim.statement = terms_.make(Op::Equal, {claim.statement->args[0], sources[i]});
      claim.fact = draft_.proof.transport(claim.statement, claim.fact, equations);
    }
    return receive(draft_, source_, claims, theorem(version).side_conditions);
  }

  Draft& draft_;
  Terms& terms_;
  Versions& versions_;
  const Callee& callee_;
  const Values& arguments_;
  Term source_;
};

}  // namespace

Value call(Draft& draft, Versions& versions, const Callee& callee, const Values& arguments) {
  TermList sources;
  for (const Value& argument : arguments) sources.push_back(argument.source);
  const Function* function = callee.function;
  Term source =
      function != nullptr ? draft.terms.call(function, sources) : draft.terms.make(callee.relation, sources);
  const bool exact =
      std::all_of(arguments.begin(), arguments.end(), [](const Value& value) { return value.exact(); });
  if (!exact || (function != nullptr && !function->body->exact())) {
    return Caller(draft, versions, callee, arguments, source).run();
  }
  if (function != nullptr && !function->preconditions.empty()) {
    const std::optional<Claim> defined =
        defined_on(draft, versions.certificate().definedness.of(function), arguments);
    if (defined) draft.check(defined->fact, defined->statement);
  }
  return congruent(draft, source, arguments);
}

}  // namespace surd

#include "transform/join.hpp"

#include <algorithm>

#include "transform/recursion.hpp"

namespace surd {
namespace {

// A term that is offered to callers for sharing is written into the theorem, so it has to be small.
constexpr std::uint32_t kLargestShared = 400;
constexpr std::uint32_t kLargestOuter = 32;

void collect_leaves(const Decision& decision, std::vector<const Decision*>& leaves) {
  if (decision.arms.empty()) return leaves.push_back(&decision);
  for (const Decision& arm : decision.arms) collect_leaves(arm, leaves);
}

/// Whether a scope can compute the term by + - * from what it has.
bool computable(const Scope& scope, Term term) {
  if (scope.sees(term)) return true;
  return term->op >= Op::Neg && term->op <= Op::Mul && term->size <= kLargestOuter &&
         std::all_of(term->args.begin(), term->args.end(), [&](Term arg) { return computable(scope, arg); });
}

class Joiner {
 public:
  Joiner(Draft& draft, const Decision& decision) : draft_(draft), terms_(draft.terms), decision_(decision) {
    collect_leaves(decision, leaves_);
  }

  Joined join(Template::Role role, ShapeOptions options) {
    joined_.subject = terms_.variable("subject", decision_.source->type);
    if (std::all_of(leaves_.begin(), leaves_.end(),
                    [](const Decision* leaf) { return leaf->value.exact(); })) {
      keep_exact();
    } else {
      by_template(role, std::move(options));
    }
    std::size_t next = 0;
    std::tie(joined_.target, joined_.facts) = fold(decision_, next);
    return joined_;
  }

  Joined join(Shape shape) {
    if (shape.holes.empty()) return join(Template::Role::Result, {});
    joined_.subject = terms_.variable("subject", decision_.source->type);
    std::vector<Values> values(leaves_.size());
    for (std::size_t b = 0; b < leaves_.size(); ++b) {
      const Draft::Visit visit(draft_, *leaves_[b]->scope);
      flatten(draft_, leaves_[b]->value, values[b]);
      add_instance(draft_, shape, values[b]);
    }
    fit_leaves(Template::Role::Result, shape, values);
    std::size_t next = 0;
    std::tie(joined_.target, joined_.facts) = fold(decision_, next);
    return joined_;
  }

  /// Notes, for each last branch, the claims about the subject that the function's result type makes there.
  void check_leaves(const Decision& decision, Term subject, Fact unfolding, std::size_t& next) {
    const Draft::Visit visit(draft_, *decision.scope);
    if (!decision.arms.empty()) {
      for (std::size_t arm = 0; arm < 2; ++arm) {
        check_leaves(decision.arms[arm], subject, select(decision, arm, subject, unfolding), next);
      }
      return;
    }
    const auto& [target, facts] = ends_[next++];
    if (target->op == Op::If) draft_.scope().bind(target, {"t"});
    Substitution put(terms_, {joined_.result, joined_.subject}, {target, subject});
    for (std::size_t i = 0; i + joined_.shared < joined_.claims.size(); ++i) {
      const std::vector<Move> moves{{joined_.result, target, target, {}},
                                    {joined_.subject, decision.source, subject, unfolding}};
      draft_.check(
          i < joined_.side_conditions ? facts[i] : draft_.proof.carry(joined_.claims[i], moves, facts[i]),
          put(joined_.claims[i]));
    }
  }

 private:
  void keep_exact() {
    joined_.result = terms_.variable("result", decision_.source->type);
    joined_.claims = {terms_.make(Op::Equal, {joined_.result, joined_.subject})};
    for (const Decision* leaf : leaves_) ends_.push_back({leaf->value.target, {leaf->value.fact}});
  }

  void by_template(Template::Role role, ShapeOptions options) {
    std::vector<Values> values(leaves_.size());
    Branches branches;
    for (std::size_t b = 0; b < leaves_.size(); ++b) {
      const Draft::Visit visit(draft_, *leaves_[b]->scope);
      flatten(draft_, leaves_[b]->value, values[b]);
      add_branch(draft_, values[b], branches, options);
    }
    Shape shape = generalise(draft_.workspace, branches, options);
    if (shape.holes.empty()) {
      options.always = ShapeOptions::Always::Coefficients;
      shape = generalise(draft_.workspace, branches, options);
    }
    fit_leaves(role, shape, values);
    if (role == Template::Role::Result) offer_shared(shape);
  }

  void fit_leaves(Template::Role role, const Shape& shape, const std::vector<Values>& values) {
    record_template(draft_, role, shape);
    for (std::size_t b = 0; b < leaves_.size(); ++b) {
      const Draft::Visit visit(draft_, *leaves_[b]->scope);
      const Fitting fitting = fit(draft_, shape, b, values[b]);
      record_instance(draft_, shape.instances[b].substitution, fitting);
      Facts facts = fitting.side_facts;
      for (const Value& equation : fitting.equations) facts.push_back(equation.fact);
      ends_.push_back({pack(shape.instances[b].substitution), std::move(facts)});
    }
    state_claims(shape);
  }

  Term pack(const TermList& parts) {
    return parts.size() == 1 ? parts.front() : terms_.make(Op::Tuple, parts);
  }

  Term hole_term(std::size_t hole) {
    return joined_.holes.size() == 1 ? joined_.result : terms_.project(joined_.result, hole);
  }

  void state_claims(const Shape& shape) {
    joined_.holes = shape.holes;
    joined_.result = terms_.variable("result", ends_.front().first->type);
    Substitution put(terms_);
    for (std::size_t i = 0; i < shape.holes.size(); ++i) put.add(shape.holes[i].variable, hole_term(i));
    joined_.claims = put(shape.side);
    joined_.side_conditions = shape.side.size();
    const TermList sources = scalars(terms_, joined_.subject);
    for (std::size_t i = 0; i < sources.size(); ++i) {
      joined_.claims.push_back(terms_.make(Op::Equal, {put(shape.values[i]), sources[i]}));
    }
  }

  /// Tells callers each radicand and divisor that is one term of the parameters on all branches.
  void offer_shared(const Shape& shape) {
    for (std::size_t i = 0; i < shape.holes.size(); ++i) {
      Term term = shape.instances.front().substitution[i];
      const auto same = [&](const Shape::Instance& instance) { return instance.substitution[i] == term; };
      if (!shape.holes[i].shareable || !std::all_of(shape.instances.begin(), shape.instances.end(), same))
        continue;
      const Fact known = meaning_of(term);
      if (!known.trivial()) term = draft_.proof.statement(known)->args[1];
      if (term->size > kLargestShared) continue;
      joined_.claims.push_back(terms_.make(Op::Equal, {hole_term(i), term}));
      ++joined_.shared;
      for (auto& end : ends_) end.second.push_back(known);
    }
  }

  /// For a part of a call's result: that it is the term which the callee offered.
  Fact meaning_of(Term part) const {
    const auto found = draft_.meanings.find(part);
    return found != draft_.meanings.end() && draft_.proof.usable(found->second) ? found->second : Fact();
  }

  std::pair<Term, Facts> fold(const Decision& decision, std::size_t& next) {
    if (decision.arms.empty()) return ends_[next++];
    const auto yes = fold(decision.arms[0], next);
    const auto no = fold(decision.arms[1], next);
    const Draft::Visit visit(draft_, *decision.scope);
    draft_.proof.place = decision.place;
    Term target = terms_.make(Op::If, {decision.value.target, yes.first, no.first});
    decision.scope->arms[target] = {decision.arms[0].scope, decision.arms[1].scope};
    Facts facts;
    for (std::size_t i = 0; i < joined_.claims.size(); ++i) {
      facts.push_back(by_cases(joined_.claims[i], decision, target, {yes.second[i], no.second[i]}));
    }
    return {target, facts};
  }

  Fact by_cases(Term claim, const Decision& decision, Term target, Facts premises) {
    Schema schema(terms_);
    TermList sources{schema.fresh(decision.value.source)};
    TermList targets{decision.value.fact.trivial() ? sources[0] : schema.fresh(decision.value.target)};
    TermList hypotheses;
    for (std::size_t arm = 1; arm <= 2; ++arm) {
      targets.push_back(schema.fresh(target->args[arm]));
      sources.push_back(schema.fresh(decision.source->args[arm]));
      Term there = schema.around(claim, {{joined_.result, targets[arm]}, {joined_.subject, sources[arm]}});
      hypotheses.push_back(terms_.make(Op::Implies, {literal(terms_, sources[0], arm == 1), there}));
    }
    if (sources[0] != targets[0]) {
      hypotheses.push_back(terms_.make(Op::Equal, {targets[0], sources[0]}));
      premises.push_back(decision.value.fact);
    }
    const TermMap whole{{joined_.result, terms_.make(Op::If, targets)},
                        {joined_.subject, terms_.make(Op::If, sources)}};
    return draft_.proof.apply(Rule::Cases, schema, hypotheses, schema.around(claim, whole), premises);
  }

  /// From subject = the decision's source to subject = one arm, on that arm's path.
  Fact select(const Decision& decision, std::size_t arm, Term subject, Fact unfolding) {
    const Draft::Visit visit(draft_, *decision.arms[arm].scope);
    Schema schema(terms_);
    TermList parts;
    for (Term part : decision.source->args) parts.push_back(schema.fresh(part));
    Term whole = schema.fresh(subject);
    const Path& path = draft_.proof.path(draft_.proof.here);
    const Fact taken =
        draft_.proof.add({Rule::Assume, draft_.proof.here, 0, 0, path.literal, {}, {}, decision.place});
    return draft_.proof.apply(
        Rule::Cases, schema,
        {terms_.make(Op::Equal, {whole, terms_.make(Op::If, parts)}), literal(terms_, parts[0], arm == 0)},
        terms_.make(Op::Equal, {whole, parts[arm + 1]}), {unfolding, taken});
  }

  Draft& draft_;
  Terms& terms_;
  const Decision& decision_;
  std::vector<const Decision*> leaves_;
  std::vector<std::pair<Term, Facts>> ends_;  ///< For each last branch, its target and the claims of it.
  Joined joined_;
};

}  // namespace

std::vector<std::string> hole_names(const std::string& base, const std::vector<Hole>& holes) {
  const bool several =
      std::any_of(holes.begin(), holes.end(), [](const Hole& hole) { return hole.value > 0; });
  std::vector<std::string> names;
  names.reserve(holes.size());
  for (const Hole& hole : holes)
    names.push_back(base + (several ? std::to_string(hole.value + 1) : "") + hole.suffix);
  return names;
}

Value join_value(Draft& draft, const Decision& decision, const std::function<Use()>& use) {
  ShapeOptions options;
  options.outer = [&decision](Term term) { return computable(*decision.scope, term); };
  options.outer_signs = [&draft](Term term) { return draft.signs.of(term); };
  options.use = use;
  const Joined joined = Joiner(draft, decision).join(Template::Role::Join, options);
  if (joined.holes.empty()) {
    if (!joined.target->type->is_bool()) draft.scope().bind(joined.target, {"t"});
    return {decision.source, joined.target, joined.facts.front(), {}, {}};
  }
  draft.scope().bind(joined.target, hole_names("t", joined.holes));
  Substitution put(draft.terms, {joined.result, joined.subject}, {joined.target, decision.source});
  std::vector<Claim> claims;
  for (std::size_t i = 0; i < joined.claims.size(); ++i)
    claims.push_back({put(joined.claims[i]), joined.facts[i]});
  return receive(draft, decision.source, claims, joined.side_conditions);
}

Joined join_fixed_result(Draft& draft, const Decision& decision, const Shape& shape) {
  return Joiner(draft, decision).join(shape);
}

Joined join_result(Draft& draft, const Decision& decision, Fact unfolding) {
  // What a caller has, and knows the sign of, is what the side conditions of the parameters speak about.
  std::unordered_map<Term, SignSet> stated;
  TermSet inherited;
  for (Term hypothesis : draft.theorem.hypotheses) {
    if (hypothesis->op == Op::Call) continue;
    stated[hypothesis->args[0]] = signs_of(hypothesis->op);
    walk(hypothesis->args[0], inherited, [](Term) {});
  }
  ShapeOptions options;
  options.outer = [&](Term term) {
    return integer_value(term) || (term->op == Op::Variable && inherited.contains(term));
  };
  options.outer_signs = [&stated](Term term) {
    if (const auto value = integer_value(term)) return *value > 0 ? kPositive : kAnySign;
    return stated.contains(term) ? stated.at(term) : kAnySign;
  };
  options.always = ShapeOptions::Always::Variables;
  Joiner joiner(draft, decision);
  Joined joined = joiner.join(Template::Role::Result, options);
  std::size_t next = 0;
  if (draft.theorem.source != nullptr) joiner.check_leaves(decision, draft.theorem.subject, unfolding, next);
  return joined;
}

}  // namespace surd

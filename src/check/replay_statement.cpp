#include <algorithm>

#include "certificate/sign_logic.hpp"
#include "check/proof_context.hpp"
#include "core/rewrite.hpp"

// A true theorem can still be worthless: it may assume too much, or equate the source with itself.

namespace surd::replaying {
namespace {

/// Templates are arithmetic on variables and their parts. They call nothing and test nothing.
class Templates {
 public:
  void add(Term value) {
    walk(value, seen_, [this](Term term) {
      require(term->op <= Op::Power || term->op == Op::Tuple || term->op == Op::Project,
              "a template holds a call or a test");
      if (term->op == Op::Sqrt) radicands_.insert(term->args[0]);
      if (term->op == Op::Div) divisors_.insert(term->args[1]);
    });
  }

  /// Whether a fact says that a radicand is not negative, or that a divisor is positive or not 0.
  bool is_side_condition(Term fact) const {
    const SignSet signs = stated_signs(fact).value_or(kAnySign);
    if (signs == kNonNegative) return radicands_.contains(fact->args[0]);
    return (signs == kPositive || signs == kNonZero) && divisors_.contains(fact->args[0]);
  }

 private:
  TermSet seen_;
  TermSet radicands_;
  TermSet divisors_;
};

void check_subject(const Theorem& theorem) {
  Term subject = theorem.subject;
  if (theorem.source == nullptr) {
    return require(is_comparison(subject->op) && subject->args[0]->type->is_real(),
                   "the subject is not a comparison of reals");
  }
  require(subject->callee == theorem.source, "the subject is not a call of the source");
  require(theorem.target->name == theorem.source->name + "_e", "the target is not named after the source");
  if (theorem.keeps_parameters()) {
    require(subject->args == theorem.source->parameters, "the subject is not on the source's own parameters");
  } else if (!theorem.target->recursive()) {
    require(!std::all_of(subject->args.begin(), subject->args.end(), [](Term arg) { return arg->exact(); }),
            "the target has neither the source's parameters nor a template for them");
  }
}

void check_hypotheses(Context& context, const Theorem& theorem) {
  Templates arguments;
  for (Term argument : theorem.subject->args) arguments.add(argument);
  std::size_t sides = theorem.hypotheses.size();
  if (const Domain* domain = context.certificate.definedness.of(theorem.source)) {
    require(sides-- > 0 &&
                theorem.hypotheses.back() == context.terms.call(domain->predicate, theorem.subject->args),
            "the last hypothesis is not that the source is defined");
  }
  within("hypothesis", sides, [&](Index i) {
    Term fact = theorem.hypotheses[i];
    // An operator is made for the signs that its callers know, and each of them has to prove those.
    require(theorem.source == nullptr ? stated_signs(fact).has_value() : arguments.is_side_condition(fact),
            "it is not a side condition of the parameters' template");
  });
}

void check_conclusions(Terms& terms, const Theorem& theorem) {
  const TermList& all = theorem.conclusions;
  if (theorem.result_names.empty()) {
    return require(theorem.result->type == theorem.subject->type && theorem.side_conditions == 0 &&
                       theorem.shared == 0 &&
                       all == TermList{terms.make(Op::Equal, {theorem.result, theorem.subject})},
                   "it does not conclude that the result is the subject");
  }
  require(!theorem.subject->type->is_bool(), "a test has a template for its result");
  require(theorem.result_names.size() == std::max<std::size_t>(1, theorem.result->type->parts.size()),
          "the result does not have one name for each part");
  const TermList parts = scalars(terms, theorem.subject);
  require(all.size() == parts.size() + theorem.side_conditions + theorem.shared,
          "it does not have one equation for each part of the subject");
  Templates values;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Term equation = all[theorem.side_conditions + i];
    require(equation->op == Op::Equal && equation->args[1] == parts[i],
            "a part of the subject has no equation");
    values.add(equation->args[0]);
  }
  for (std::size_t i = 0; i < theorem.side_conditions; ++i)
    require(values.is_side_condition(all[i]), "a side condition is not one of the result's template");
  for (std::size_t i = all.size() - theorem.shared; i < all.size(); ++i)
    require(all[i]->op == Op::Equal, "a shared part has no equation");
}

}  // namespace

void check_statement(Context& context, const Theorem& theorem) {
  require(theorem.result->type == theorem.target->body->type, "the result is not of the target's type");
  TermList variables = theorem.target->parameters;
  Scope parameters(context, variables);
  parameters.require_closed(theorem.subject);
  parameters.require_closed(theorem.hypotheses);
  variables.push_back(theorem.result);
  Scope(context, variables).require_closed(theorem.conclusions);
  check_subject(theorem);
  check_hypotheses(context, theorem);
  check_conclusions(context.terms, theorem);
}

}  // namespace surd::replaying

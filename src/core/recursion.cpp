#include "core/recursion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/rewrite.hpp"

namespace surd {
namespace recurring {
namespace {

using Outcome = std::optional<bool>;

/// What the tests that compare a counter with a literal decide, at one value of the counter.
class Tests {
 public:
  Tests(Term counter, int value) : counter_(counter), value_(value) {}

  Outcome of(Term dag) {
    if (const auto found = known_.find(dag); found != known_.end()) return found->second;
    const Outcome outcome = is_comparison(dag->op) ? compare(dag) : connect(dag);
    return known_[dag] = outcome;
  }

 private:
  Outcome compare(Term test) const {
    const bool left = test->args[0] == counter_;
    const std::optional<mpz_class> other = integer_value(test->args[left ? 1 : 0]);
    if (!other || (!left && test->args[1] != counter_)) return std::nullopt;
    const int order = left ? -cmp(*other, value_) : cmp(*other, value_);
    switch (test->op) {
      case Op::Less: return order < 0;
      case Op::LessEq: return order <= 0;
      case Op::Greater: return order > 0;
      case Op::GreaterEq: return order >= 0;
      default: return (order == 0) == (test->op == Op::Equal);
    }
  }

  Outcome connect(Term term) {
    if (term->op < Op::Not || term->op > Op::Implies) return std::nullopt;
    Outcome left = of(term->args[0]);
    if (left.has_value() && (term->op == Op::Not || term->op == Op::Implies)) left = !*left;
    if (term->op == Op::Not) return left;
    const Outcome right = of(term->args[1]);
    const bool deciding = term->op != Op::And;
    if (left == deciding || right == deciding) return deciding;
    return left.has_value() ? right : std::nullopt;
  }

  Term counter_;
  int value_;
  std::unordered_map<Term, Outcome> known_;
};

class Descent {
 public:
  Descent(Terms& terms, const Function& function, int least)
      : function_(function), least_(least), dag_(terms), tests_(counter_of(function), least) {
    dag_(function.body);
  }

  /// `reached` says whether the term may be evaluated at the least count.
  void visit(Term term, bool reached, const Location& place) {
    if (!term->has_recursion || !seen_.emplace(term, reached).second) return;
    if (term->callee == &function_) check_call(term, reached, place);
    const bool branches = term->op >= Op::And && term->op <= Op::If;
    for (std::size_t i = 0; i < term->args.size(); ++i) {
      const bool closing = term->op == Op::Or || i == 2;
      const bool skipped = branches && i > 0 && tests_.of(dag_(term->args[0])) == closing;
      visit(term->args[i], reached && !skipped, term->op == Op::At ? *term->location : place);
    }
  }

 private:
  void check_call(Term call, bool reached, const Location& place) {
    Term counter = counter_of(function_);
    const std::string& name = *counter->name;
    if (!is_predecessor(dag_(counter_in(function_, call->args)), counter)) {
      throw Error::unsupported(
          place, fmt::format("recursion on anything but {} is outside the subset that surd reads",
                             counter->type->is_real() ? name + " - 1" : "the predecessor of " + name));
    }
    if (reached) {
      throw Error::unsupported(
          place,
          fmt::format(
              "recursion has to stop at {0} = {1}, but no test of {0} keeps this call from being made there",
              name, least_));
    }
  }

  const Function& function_;
  int least_;
  Substitution dag_;
  Tests tests_;
  std::set<std::pair<Term, bool>> seen_;
};

}  // namespace
}  // namespace recurring

Term counter_in(const Function& function, const TermList& arguments) {
  return arguments.at(function.counter.value_or(arguments.size()));
}

bool is_predecessor(Term term, Term counter) {
  if (term->args.empty() || term->args[0] != counter) return false;
  if (term->op == Op::Call) return term->callee->primitive == Primitive::Predecessor;
  return term->op == Op::Sub && integer_value(term->args[1]) == 1;
}

Term descends(Terms& terms, Term counter) {
  if (counter->type->is_real()) return terms.make(Op::GreaterEq, {counter, terms.integer(0)});
  return terms.make(Op::Equal,
                    {terms.make(Op::Equal, {counter, terms.natural_number(0)}), terms.truth(false)});
}

int least_count(Terms& terms, const Function& function) {
  recurring::Tests tests(counter_of(function), 0);
  const TermList conditions = Substitution(terms)(function.preconditions);
  return std::any_of(conditions.begin(), conditions.end(), [&](Term one) { return tests.of(one) == false; })
             ? 1
             : 0;
}

void require_descent(Terms& terms, const Function& function, int least) {
  recurring::Descent(terms, function, least).visit(function.body, true, function.location);
}

const Function* define_recursive(Terms& terms, Function function, const Function* stand_in) {
  Function* made = terms.declare(std::move(function));
  const auto leading = made->parameters.end() - std::ssize(stand_in->parameters);
  TermMap tied;
  TermSet seen;
  walk(made->body, seen, [&](Term term) {
    TermList args;
    if (term->callee == stand_in) args.assign(made->parameters.begin(), leading);
    for (Term arg : term->args) args.push_back(tied.at(arg));
    tied[term] =
        term->callee == stand_in ? terms.call(made, std::move(args)) : terms.rebuild(term, std::move(args));
  });
  Terms::complete(*made, tied.at(made->body));
  return made;
}

}  // namespace surd

#include "certificate/definedness.hpp"

#include <set>
#include <utility>

#include "core/rewrite.hpp"

namespace surd {
namespace {

class Collector {
 public:
  Collector(Terms& terms, Definedness& definedness, const Function& function)
      : terms_(terms), definedness_(definedness), dag_(terms), place_(&function.location) {
    for (Term subtype : dag_(function.preconditions)) {
      note(Condition::Kind::Subtype, is_comparison(subtype->op) ? subtype : literal(terms, subtype, true));
    }
    dag_(function.body);
    visit(function.body);
  }

  std::vector<Condition> take() { return std::move(conditions_); }

 private:
  void note(Condition::Kind kind, Term claim) {
    if (seen_.emplace(claim, path_).second) conditions_.push_back({kind, path_, claim, place_});
  }

  void visit_under(Term condition, bool value, Term term) {
    path_.push_back(literal(terms_, dag_(condition), value));
    visit(term);
    path_.pop_back();
  }

  void visit(Term term) {
    const TermList& args = term->args;
    if (term->op == Op::At) {
      const Location* outer = std::exchange(place_, term->location);
      visit(args[0]);
      place_ = outer;
    } else if (term->op == Op::If) {
      visit(args[0]);
      visit_under(args[0], true, args[1]);
      visit_under(args[0], false, args[2]);
    } else if (term->op == Op::And || term->op == Op::Or || term->op == Op::Implies) {
      visit(args[0]);
      visit_under(args[0], opens_right_side(term->op), args[1]);
    } else {
      for (Term arg : args) visit(arg);
      note_own(term);
    }
  }

  void note_own(Term term) {
    if (term->op == Op::Sqrt) {
      Term radicand = dag_(term->args[0]);
      if (radicand->op != Op::Number) note(Condition::Kind::Radicand, against_zero(Op::GreaterEq, radicand));
    } else if (term->op == Op::Div) {
      Term divisor = dag_(term->args[1]);
      if (integer_value(divisor).value_or(0) == 0)
        note(Condition::Kind::Divisor, against_zero(Op::NotEqual, divisor));
    } else if (term->op == Op::Call) {
      const Function* predicate = definedness_.add(terms_, term->callee).predicate;
      if (predicate != nullptr) note(Condition::Kind::Call, terms_.call(predicate, dag_(term->args)));
    }
  }

  Term against_zero(Op op, Term term) { return terms_.make(op, {term, terms_.integer(0)}); }

  Terms& terms_;
  Definedness& definedness_;
  Substitution dag_;
  const Location* place_;
  TermList path_;
  std::set<std::pair<Term, TermList>> seen_;
  std::vector<Condition> conditions_;
};

Term conjunction(Terms& terms, const std::vector<Condition>& conditions) {
  Term all = nullptr;
  for (auto condition = conditions.rbegin(); condition != conditions.rend(); ++condition) {
    Term one = condition->claim;
    for (auto guard = condition->path.rbegin(); guard != condition->path.rend(); ++guard) {
      one = terms.make(Op::Implies, {*guard, one});
    }
    all = all == nullptr ? one : terms.make(Op::And, {one, all});
  }
  return all;
}

}  // namespace

const Domain& Definedness::add(Terms& terms, const Function* function) {
  if (const auto found = domains_.find(function); found != domains_.end()) return found->second;
  Domain& domain = domains_[function];
  const auto declare = [&] {
    Function heading;
    heading.name = function->name + "_defined";
    heading.origin = Origin::Generated;
    heading.location = function->location;
    heading.parameters = function->parameters;
    heading.counter = function->counter;
    heading.body = domain.conditions.empty() ? terms.truth(true) : conjunction(terms, domain.conditions);
    Function* made = terms.declare(std::move(heading));
    owners_.emplace(domain.predicate = made, function);
    return made;
  };
  // The predicate of a recursive function calls itself. It has conditions, as its counter has a subtype.
  Function* predicate = function->recursive() ? declare() : nullptr;
  domain.conditions = Collector(terms, *this, *function).take();
  if (domain.conditions.empty()) return domain;
  Terms::complete(predicate != nullptr ? *predicate : *declare(), conjunction(terms, domain.conditions));
  return domain;
}

const Domain* Definedness::of(const Function* function) const {
  const auto found = domains_.find(function);
  return found == domains_.end() || found->second.predicate == nullptr ? nullptr : &found->second;
}

const Function* Definedness::owner(const Function* predicate) const {
  const auto found = owners_.find(predicate);
  return found == owners_.end() ? nullptr : found->second;
}

Term literal(Terms& terms, Term condition, bool value) {
  return terms.make(Op::Equal, {condition, terms.truth(value)});
}

}  // namespace surd

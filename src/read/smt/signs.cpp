#include "read/smt/signs.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace surd::smt {
namespace {

/// By the signs of left - right for which each holds, from 1.
constexpr std::array kRelations{Op::Less, Op::Equal, Op::LessEq, Op::Greater, Op::NotEqual, Op::GreaterEq};

Signs single(int sign) {
  return sign < 0 ? kBelow : sign == 0 ? kAt : kAbove;
}

/// All that `rule` gives for a sign from each set.
template <class Rule>
Signs over_pairs(Signs left, Signs right, Rule rule) {
  Signs all = 0;
  for (const int a : {-1, 0, 1}) {
    for (const int b : {-1, 0, 1}) {
      if ((left & single(a)) != 0 && (right & single(b)) != 0) all |= rule(a, b);
    }
  }
  return all;
}

Signs of_sum(Signs left, Signs right) {
  return over_pairs(left, right, [](int a, int b) { return a * b < 0 ? kAnywhere : single(a + b); });
}

Signs of_product(Signs left, Signs right) {
  return over_pairs(left, right, [](int a, int b) { return single(a * b); });
}

Signs of_negation(Signs signs) {
  return of_product(signs, kBelow);
}

Signs of_square(Signs signs) {
  return of_product(signs, signs) & ~kBelow;
}

class FactFinder {
 public:
  explicit FactFinder(Builder& builder) : builder_(builder) {}

  void visit(Term formula, bool holds) {
    if (!seen_.emplace(formula, holds).second) return;
    const TermList& args = formula->args;
    if (formula->op == Op::Not) return visit(args[0], !holds);
    if (holds ? formula->op == Op::And : formula->op == Op::Or || formula->op == Op::Implies) {
      visit(args[0], formula->op != Op::Or);
      visit(args[1], holds);
    } else if (is_comparison(formula->op) && formula->exact() && args[0]->type->is_real()) {
      const auto stated = static_cast<Signs>(std::find(kRelations.begin(), kRelations.end(), formula->op) -
                                             kRelations.begin() + 1);
      const Signs signs = holds ? stated : kAnywhere & ~stated;
      note(args[0], args[1], signs);
      note(args[1], args[0], of_negation(signs));
    }
  }

  std::vector<SignFact> facts;

 private:
  void note(Term left, Term right, Signs difference) {
    facts.push_back({builder_.terms.make(Op::Sub, {left, right}), difference});
    if (const std::optional<mpq_class> bound = builder_.value(right))
      facts.push_back({left, of_sum(difference, single(sgn(*bound)))});
  }

  Builder& builder_;
  std::set<std::pair<Term, bool>> seen_;
};

}  // namespace

Op relation_for(Signs signs) {
  return kRelations.at(signs - 1);
}

std::vector<SignFact> sign_facts(Builder& builder, Term formula) {
  FactFinder finder(builder);
  finder.visit(formula, true);
  return std::move(finder.facts);
}

void SignTable::add(const SignFact& fact) {
  facts_.try_emplace(fact.subject, kAnywhere).first->second &= fact.signs;
}

Signs SignTable::of(Term term) {
  if (const auto found = known_.find(term); found != known_.end()) return found->second;
  Signs signs = by_operator(term);
  if (const auto fact = facts_.find(term); fact != facts_.end()) signs &= fact->second;
  return known_[term] = signs == 0 ? kAbove : signs;
}

Signs SignTable::by_operator(Term term) {
  if (const std::optional<mpq_class> number = builder_->value(term)) return single(sgn(*number));
  const TermList& args = term->args;
  switch (term->op) {
    case Op::Neg: return of_negation(of(args[0]));
    case Op::Add: return of_sum(of(args[0]), of(args[1]));
    case Op::Sub: return of_sum(of(args[0]), of_negation(of(args[1])));
    case Op::Mul:
      if (args[0] == args[1]) return of_square(of(args[0]));
      if (args[0]->op == Op::Mul && args[0]->args[1] == args[1])
        return of_product(of(args[0]->args[0]), of_square(of(args[1])));
      return of_product(of(args[0]), of(args[1]));
    case Op::Div: return of_product(of(args[0]), of(args[1]));
    case Op::Sqrt: return (of(args[0]) & kAbove) | (of(args[0]) == kAbove ? 0 : kAt);
    case Op::Power:
      return term->index == 0 ? kAbove : term->index % 2 == 0 ? of_square(of(args[0])) : of(args[0]);
    case Op::If: {
      const bool absolute = args[1]->op == Op::Neg && args[1]->args[0] == args[2] &&
                            args[0]->op == Op::Less &&
                            args[0]->args == TermList{args[2], builder_->terms.integer(0)};
      return absolute ? of_square(of(args[2])) : of(args[1]) | of(args[2]);
    }
    default: return kAnywhere;
  }
}

}  // namespace surd::smt

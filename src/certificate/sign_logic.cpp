#include "certificate/sign_logic.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>

namespace surd {
namespace {

constexpr std::size_t kMostVariables = 6;
constexpr std::uint32_t kLargestTerm = 64;
constexpr std::array<SignSet, 3> kEachSign{kNegative, kZero, kPositive};

/// The truth values that a formula can have, as bits.
using Truth = unsigned;
constexpr Truth kFalse = 1;
constexpr Truth kTrue = 2;

SignSet combine(SignSet a, SignSet b, SignSet (*table)(SignSet, SignSet)) {
  SignSet all = 0;
  for (const SignSet x : kEachSign) {
    for (const SignSet y : kEachSign) {
      if ((a & x) != 0 && (b & y) != 0) all |= table(x, y);
    }
  }
  return all;
}

SignSet sum(SignSet a, SignSet b) {
  if (a == kZero || a == b) return b;
  return b == kZero ? a : kAnySign;
}

SignSet product(SignSet a, SignSet b) {
  if (a == kZero || b == kZero) return kZero;
  return a == b ? kPositive : kNegative;
}

/// Known to be -1, 0 or 1, so that its sign is its value.
bool is_unit(Term term) {
  if (term->op == Op::Number) return *term->number <= 1;
  if (term->op == Op::Neg || term->op == Op::Mul)
    return std::all_of(term->args.begin(), term->args.end(), is_unit);
  return term->op == Op::Sign;
}

/// One sign for each variable.
struct World {
  const TermList& variables;
  std::array<SignSet, kMostVariables> signs{};

  SignSet sign(Term term) const {
    const TermList& args = term->args;
    switch (term->op) {
      case Op::Number: return *term->number == 0 ? kZero : kPositive;
      case Op::Variable: {
        const auto found = std::find(variables.begin(), variables.end(), term);
        return found == variables.end() ? kAnySign : signs.at(found - variables.begin());
      }
      case Op::Neg: return mirrored(sign(args[0]));
      case Op::Sign: return sign(args[0]);
      case Op::Add: return combine(sign(args[0]), sign(args[1]), sum);
      case Op::Sub: return combine(sign(args[0]), mirrored(sign(args[1])), sum);
      case Op::Mul: return combine(sign(args[0]), sign(args[1]), product);
      default: return kAnySign;
    }
  }

  SignSet difference(Term a, Term b) const {
    const SignSet left = sign(a);
    const SignSet right = sign(b);
    const bool decided = std::find(kEachSign.begin(), kEachSign.end(), left) != kEachSign.end();
    if (left == right && decided && is_unit(a) && is_unit(b)) return kZero;
    return combine(left, mirrored(right), sum);
  }
};

/// Evaluates comparisons of reals, through `difference`, and equations between them.
Truth truth(Term formula, const std::function<SignSet(Term, Term)>& difference) {
  if (formula->op == Op::True) return kTrue;
  if (formula->op == Op::False) return kFalse;
  if (!is_comparison(formula->op)) return kTrue | kFalse;
  const TermList& args = formula->args;
  if (args[0]->type->is_real()) {
    const SignSet signs = difference(args[0], args[1]);
    const SignSet wanted = signs_of(formula->op);
    return ((signs & wanted) != 0 ? kTrue : 0) | (within(signs, wanted) ? 0 : kFalse);
  }
  if (formula->op != Op::Equal || !args[0]->type->is_bool()) return kTrue | kFalse;
  const Truth left = truth(args[0], difference);
  const Truth right = truth(args[1], difference);
  if (left == (kTrue | kFalse) || right == (kTrue | kFalse)) return kTrue | kFalse;
  return left == right ? kTrue : kFalse;
}

bool allowed(const TermList& hypotheses, const std::function<SignSet(Term, Term)>& difference) {
  return std::all_of(hypotheses.begin(), hypotheses.end(),
                     [&](Term h) { return truth(h, difference) != kFalse; });
}

void each_allowed_world(const TermList& variables, const TermList& hypotheses,
                        const std::function<void(const World&)>& visit) {
  World world{variables};
  const std::function<void(std::size_t)> choose = [&](std::size_t i) {
    if (i == variables.size()) {
      if (allowed(hypotheses, [&](Term a, Term b) { return world.difference(a, b); })) visit(world);
      return;
    }
    for (const SignSet sign : kEachSign) {
      world.signs.at(i) = sign;
      choose(i + 1);
    }
  };
  choose(0);
}

bool is_small(const Lemma& lemma) {
  return lemma.variables.size() <= kMostVariables && lemma.conclusion->size <= kLargestTerm &&
         std::all_of(lemma.hypotheses.begin(), lemma.hypotheses.end(),
                     [](Term h) { return h->size <= kLargestTerm; });
}

}  // namespace

SignSet mirrored(SignSet signs) {
  return (signs & kZero) | ((signs & kNegative) != 0 ? kPositive : 0) |
         ((signs & kPositive) != 0 ? kNegative : 0);
}

SignSet signs_of(Op comparison) {
  switch (comparison) {
    case Op::Less: return kNegative;
    case Op::LessEq: return kNonPositive;
    case Op::Greater: return kPositive;
    case Op::GreaterEq: return kNonNegative;
    case Op::Equal: return kZero;
    case Op::NotEqual: return kNonZero;
    default: throw std::logic_error("not a comparison");
  }
}

Op comparison_for(SignSet signs) {
  for (const Op op : {Op::Less, Op::LessEq, Op::Greater, Op::GreaterEq, Op::Equal, Op::NotEqual}) {
    if (signs_of(op) == signs) return op;
  }
  throw std::logic_error("no comparison stands for these signs");
}

std::optional<SignSet> stated_signs(Term fact) {
  if (!is_comparison(fact->op) || fact->args[1]->op != Op::Number || *fact->args[1]->number != 0)
    return std::nullopt;
  return signs_of(fact->op);
}

SignSet possible_signs(const TermList& variables, const TermList& hypotheses, Term term) {
  SignSet all = 0;
  each_allowed_world(variables, hypotheses, [&](const World& world) { all |= world.sign(term); });
  return all;
}

bool follows_by_signs(const Lemma& lemma) {
  if (!is_small(lemma)) return false;
  bool holds = true;
  each_allowed_world(lemma.variables, lemma.hypotheses, [&](const World& world) {
    holds = holds && truth(lemma.conclusion, [&](Term a, Term b) { return world.difference(a, b); }) == kTrue;
  });
  return holds;
}

bool follows_by_order(const Lemma& lemma) {
  if (lemma.variables.size() != 2 || !is_small(lemma)) return false;
  return std::all_of(kEachSign.begin(), kEachSign.end(), [&](SignSet order) {
    const auto difference = [&](Term a, Term b) {
      const TermList pair = a->op == Op::Sub && integer_value(b) == 0 ? a->args : TermList{a, b};
      if (pair == lemma.variables) return order;
      return pair == TermList{lemma.variables[1], lemma.variables[0]} ? mirrored(order) : kAnySign;
    };
    return !allowed(lemma.hypotheses, difference) || truth(lemma.conclusion, difference) == kTrue;
  });
}

}  // namespace surd

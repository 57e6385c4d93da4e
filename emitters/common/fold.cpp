#include "emitters/common/fold.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>

#include "certificate/sign_logic.hpp"

namespace surd {
namespace folding {
namespace {

// Squaring a constant again and again would fill the memory.
constexpr std::size_t kLongestBits = 4096;
constexpr std::size_t kMostStackTerms = 1'000'000;

std::optional<mpz_class> short_integer(Term term) {
  std::optional<mpz_class> value = integer_value(term);
  if (value && mpz_sizeinbase(value->get_mpz_t(), 2) > kLongestBits) value.reset();
  return value;
}

bool is_truth(Term term) {
  return term->op == Op::True || term->op == Op::False;
}

Term arithmetic(Terms& terms, Op op, Term a, Term b) {
  const std::optional<mpz_class> left = short_integer(a);
  const std::optional<mpz_class> right = short_integer(b);
  if (left && right) {
    return terms.integer(op == Op::Add   ? mpz_class(*left + *right)
                         : op == Op::Sub ? mpz_class(*left - *right)
                                         : mpz_class(*left * *right));
  }
  if (op != Op::Mul) {
    if (right == 0) return a;
    if (left == 0) return op == Op::Add ? b : folded(terms, Op::Neg, {b});
    return nullptr;
  }
  if (left == 0 || right == 1) return a;
  if (right == 0 || left == 1) return b;
  return left == -1 || right == -1 ? folded(terms, Op::Neg, {left == -1 ? b : a}) : nullptr;
}

Term negation(Terms& terms, Term term) {
  if (is_truth(term)) return terms.truth(term->op == Op::False);
  if (is_comparison(term->op)) return terms.make(comparison_for(kAnySign & ~signs_of(term->op)), term->args);
  return term->op == Op::Not ? term->args[0] : nullptr;
}

/// Null if there is nothing to work out.
Term simpler(Terms& terms, Op op, const TermList& args) {
  Term a = args.front();
  Term b = args.back();
  switch (op) {
    case Op::Neg: return a->op == Op::Neg ? a->args[0] : integer_value(a) == 0 ? a : nullptr;
    case Op::Add:
    case Op::Sub:
    case Op::Mul: return arithmetic(terms, op, a, b);
    case Op::Not: return negation(terms, a);
    case Op::And:
    case Op::Or: {
      Term neutral = terms.truth(op == Op::And);
      if (a == neutral || b == neutral) return a == neutral ? b : a;
      return is_truth(a) || a == b ? a : is_truth(b) ? b : nullptr;
    }
    case Op::Implies:
      return is_truth(a) || is_truth(b) ? folded(terms, Op::Or, {folded(terms, Op::Not, {a}), b}) : nullptr;
    case Op::If: return a->op == Op::True || args[1] == b ? args[1] : a->op == Op::False ? b : nullptr;
    default: break;
  }
  const std::optional<mpz_class> left = integer_value(a);
  if (left && op == Op::Sign) return terms.integer(sgn(*left));
  const std::optional<mpz_class> right = integer_value(b);
  if (!left || !right || !is_comparison(op)) return nullptr;
  return terms.truth((signs_of(op) & (*left < *right    ? kNegative
                                      : *left == *right ? kZero
                                                        : kPositive)) != 0);
}

/// Arithmetic on the trees of a Stack. At a level, a pair (r, p) is r + p * sqrt(that level's radicand).
class Tower {
 public:
  Tower(Terms& terms, Term stack) : terms_(terms), stack_(stack), most_(terms.count() + kMostStackTerms) {}

  Term sign(std::size_t level, Term x) {
    if (x->op != Op::Tuple) return folded(terms_, Op::Sign, {x});
    Term r = x->args[0];
    Term p = x->args[1];
    const std::size_t below = level + 1;
    if (r == zero_) return folded(terms_, Op::Mul, {sign(below, p), sign(below, stack_->args[level])});
    Term d = sum(Op::Sub, product(below, stack_->args[level], product(below, p, p)), product(below, r, r));
    return terms_.make(Op::Pick, {sign(below, p), sign(below, r), sign(below, d)});
  }

 private:
  Term low(Term x) const { return x->op == Op::Tuple ? x->args[0] : x; }
  Term high(Term x) const { return x->op == Op::Tuple ? x->args[1] : zero_; }
  Term pair(Term r, Term p) { return p == zero_ && r->op != Op::Tuple ? r : terms_.make(Op::Tuple, {r, p}); }

  Term sum(Op op, Term x, Term y) {
    if (x->op != Op::Tuple && y->op != Op::Tuple) return folded(terms_, op, {x, y});
    Term r = sum(op, low(x), low(y));
    return pair(r, sum(op, high(x), high(y)));
  }

  Term product(std::size_t level, Term x, Term y) {
    if (x == zero_ || y == zero_) return zero_;
    if (x->op != Op::Tuple && y->op != Op::Tuple) return folded(terms_, Op::Mul, {x, y});
    Term& known = products_[{level, x, y}];
    if (known != nullptr) return known;
    if (terms_.count() + products_.size() > most_) {
      throw Error(Fault::Limit, {},
                  fmt::format("a test with {} roots is too large to write out; PVS and Coq can take it",
                              stack_->args.size() - 1));
    }
    const std::size_t below = level + 1;
    Term lows = product(below, low(x), low(y));
    Term r = sum(Op::Add, lows, product(below, stack_->args[level], product(below, high(x), high(y))));
    Term cross = product(below, low(x), high(y));
    return known = pair(r, sum(Op::Add, cross, x == y ? cross : product(below, high(x), low(y))));
  }

  Terms& terms_;
  Term stack_;
  std::size_t most_;
  Term zero_ = terms_.integer(0);
  std::map<std::tuple<std::size_t, Term, Term>, Term> products_;
};

}  // namespace
}  // namespace folding

Term folded(Terms& terms, Op op, TermList args) {
  Term simpler = args.empty() ? nullptr : folding::simpler(terms, op, args);
  return simpler != nullptr ? simpler : terms.make(op, std::move(args));
}

Term instance(Terms& terms, Term dag, TermMap& replacements) {
  if (const auto found = replacements.find(dag); found != replacements.end()) return found->second;
  TermList args;
  for (Term arg : dag->args) args.push_back(instance(terms, arg, replacements));
  Term simpler = args == dag->args ? dag : folding::simpler(terms, dag->op, args);
  return replacements[dag] = simpler != nullptr ? simpler : terms.rebuild(dag, std::move(args));
}

Term unstacked(Terms& terms, Term stack) {
  return folding::Tower(terms, stack).sign(1, stack->args[0]);
}

}  // namespace surd

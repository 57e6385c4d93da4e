#include "flow/fold.hpp"

namespace surd::flow {
namespace {

// A program can square a number in each statement.
constexpr std::size_t kMostFoldedBits = 4096;

std::size_t bits_of(const mpq_class& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

std::optional<mpq_class> computed(Op op, const mpq_class& a, const mpq_class& b) {
  if ((op == Op::Div || op == Op::IntDiv || op == Op::Mod) && b == 0) return std::nullopt;
  mpq_class result;
  switch (op) {
    case Op::Neg: return -a;
    case Op::Add: return a + b;
    case Op::Sub: return a - b;
    case Op::Mul: return a * b;
    case Op::Div: return a / b;
    case Op::Abs: return abs(a);
    case Op::Min: return std::min(a, b);
    case Op::Max: return std::max(a, b);
    case Op::Power:
      if (b * bits_of(a) > 2 * kMostFoldedBits) return std::nullopt;
      mpz_pow_ui(result.get_num_mpz_t(), a.get_num_mpz_t(), b.get_num().get_ui());
      mpz_pow_ui(result.get_den_mpz_t(), a.get_den_mpz_t(), b.get_num().get_ui());
      return result;
    case Op::Sqrt:
      if (a < 0) return std::nullopt;
      result = mpq_class(sqrt(a.get_num()), sqrt(a.get_den()));
      result.canonicalize();
      return result * result == a ? std::optional(result) : std::nullopt;
    case Op::IntDiv:
    case Op::Mod:
      mpz_mod(result.get_num_mpz_t(), a.get_num_mpz_t(), b.get_num_mpz_t());
      return op == Op::Mod ? result : mpq_class((a - result) / b);
    default: return std::nullopt;
  }
}

bool is_number(Expr expr, int value) {
  return expr->number != nullptr && *expr->number == value;
}

/// Null if no law applies.
Expr by_law(Pool& pool, Op op, const Exprs& args) {
  const Expr a = args.front();
  const Expr b = args.back();
  switch (op) {
    case Op::Add: return is_number(a, 0) ? b : is_number(b, 0) ? a : nullptr;
    case Op::Sub:
      return is_number(b, 0)   ? a
             : a == b          ? pool.number(0)
             : is_number(a, 0) ? pool.make(Op::Neg, {b})
                               : nullptr;
    case Op::Mul:
      return is_number(a, 0) || is_number(b, 1) ? a : is_number(b, 0) || is_number(a, 1) ? b : nullptr;
    case Op::Div:
    case Op::IntDiv: return is_number(b, 1) ? a : nullptr;
    case Op::If: return pool.choice(a, args[1], b);
    case Op::Not: return pool.negation(a);
    case Op::And: return pool.all(args);
    case Op::Or: return pool.any(args);
    case Op::Implies: return b->op == Op::False ? pool.negation(a) : pool.implication(a, b);
    default: return imp::is_comparison(op) && a == b ? pool.truth(imp::holds_at(op, 0)) : nullptr;
  }
}

void gather_literals(Pool& pool, Expr condition, bool outcome, Exprs& all) {
  if (condition->op == Op::Not) return gather_literals(pool, condition->args[0], !outcome, all);
  if (condition->op == (outcome ? Op::And : Op::Or)) {
    for (const Expr part : condition->args) gather_literals(pool, part, outcome, all);
  } else if (!condition->args.empty()) {
    all.push_back(outcome                             ? condition
                  : imp::is_comparison(condition->op) ? pool.make(opposite(condition->op), condition->args)
                                                      : pool.negation(condition));
  }
}

}  // namespace

Expr fold(Pool& pool, Op op, Exprs args) {
  const mpq_class* a = args.front()->number;
  const mpq_class* b = args.back()->number;
  if (a != nullptr && b != nullptr) {
    if (imp::is_comparison(op)) return pool.truth(imp::holds_at(op, cmp(*a, *b)));
    const std::optional<mpq_class> value = computed(op, *a, *b);
    if (value && bits_of(*value) <= kMostFoldedBits) return pool.number(*value);
  }
  const Expr simpler = by_law(pool, op, args);
  return simpler != nullptr ? simpler : pool.make(op, std::move(args));
}

Expr folded(Pool& pool, Expr expr) {
  Exprs args;
  for (const Expr arg : expr->args) args.push_back(folded(pool, arg));
  return args.empty() ? expr : fold(pool, expr->op, std::move(args));
}

Op opposite(Op comparison) {
  switch (comparison) {
    case Op::Less: return Op::GreaterEq;
    case Op::LessEq: return Op::Greater;
    case Op::Greater: return Op::LessEq;
    case Op::GreaterEq: return Op::Less;
    case Op::Equal: return Op::NotEqual;
    default: return Op::Equal;
  }
}

Exprs literals(Pool& pool, Expr condition, bool outcome) {
  Exprs all;
  gather_literals(pool, condition, outcome, all);
  return all;
}

}  // namespace surd::flow

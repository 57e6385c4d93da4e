#include "check/witness/brief.hpp"

#include "check/witness/arrays.hpp"
#include "check/witness/script.hpp"
#include "check/witness/signs.hpp"

namespace surd::witness {
namespace {

// With more quotients, cases and factors of powers than this, multiplying out may take long, and comes
// second.
constexpr double kMostQuickOperations = 16;

bool is_quick_to_expand(Expr formula) {
  using imp::Op;
  double count = 0;
  imp::for_each_subterm(formula, [&](Expr part) {
    if (part->op == Op::Power) count += part->args[1]->number->get_d();
    if (part->op == Op::Div || part->op == Op::Abs || part->op == Op::Min || part->op == Op::Max) ++count;
  });
  return count <= kMostQuickOperations;
}

}  // namespace

Brief::Brief(Pool& pool, Query query)
    : pool_(pool), formula_(query.formula(pool)), exact_(!formula_->inexact && !formula_->whole_arrays) {
  if (exact_) return;
  to_single_elements(pool, query);
  formula_ = query.formula(pool);
}

std::string Brief::commands(bool first) {
  const bool as_written = has_second() && first != is_quick_to_expand(formula_);
  Script script(pool_, as_written ? Script::Products::AsWritten : Script::Products::Sorted);
  try {
    script.deny(formula_->inexact && !as_written ? in_signs(pool_, formula_) : formula_);
  } catch (const Error&) {
    script.deny(formula_);
  }
  exact_ &= script.exact();
  return script.commands();
}

}  // namespace surd::witness

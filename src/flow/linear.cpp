#include "flow/linear.hpp"

namespace surd::flow {
namespace {

constexpr std::size_t kMostConstraints = 200;

mpq_class coefficient_of(const Polynomial& form, const imp::Monomial& atom) {
  const auto found = form.find(atom);
  return found == form.end() ? mpq_class(0) : found->second;
}

/// False if it cannot hold.
bool tighten(Constraint& constraint) {
  Polynomial& form = constraint.form;
  if (const std::optional<mpq_class> value = imp::constant_value(form))
    return imp::holds_at(constraint.op, sgn(*value));
  mpq_class constant = coefficient_of(form, {});
  form.erase(imp::Monomial());
  const mpq_class scale = 1 / imp::content(form);
  form = imp::scaled(form, scale);
  constant *= scale;
  if (std::all_of(form.begin(), form.end(),
                  [](const auto& term) { return term.first[0]->sort == imp::Sort::Int; })) {
    const bool whole = constant.get_den() == 1;
    if (constraint.op == Op::Equal && !whole) return false;
    mpz_class floor;
    mpz_fdiv_q(floor.get_mpz_t(), constant.get_num_mpz_t(), constant.get_den_mpz_t());
    constant = floor - (constraint.op == Op::Greater && whole ? 1 : 0);
    if (constraint.op == Op::Greater) constraint.op = Op::GreaterEq;
  }
  imp::add_multiple(form, imp::constant_polynomial(constant), 1);
  return true;
}

bool use_equation(std::vector<Constraint>& constraints) {
  const auto equation = std::find_if(constraints.begin(), constraints.end(),
                                     [](const Constraint& one) { return one.op == Op::Equal; });
  if (equation == constraints.end()) return false;
  const Polynomial form = std::move(equation->form);
  constraints.erase(equation);
  auto pivot = form.begin();
  for (auto term = form.begin(); term != form.end(); ++term) {
    if (!term->first.empty() && abs(term->second) < abs(pivot->second)) pivot = term;
  }
  for (Constraint& other : constraints)
    imp::add_multiple(other.form, form, -coefficient_of(other.form, pivot->first) / pivot->second);
  return true;
}

std::vector<Constraint> without_first_atom(const std::vector<Constraint>& constraints) {
  const imp::Monomial& atom = constraints[0].form.begin()->first;
  std::vector<Constraint> rest;
  for (const Constraint& lower : constraints) {
    const mpq_class rise = coefficient_of(lower.form, atom);
    if (rise == 0) rest.push_back(lower);
    if (rise <= 0) continue;
    for (const Constraint& upper : constraints) {
      const mpq_class fall = -coefficient_of(upper.form, atom);
      if (fall <= 0) continue;
      rest.push_back({lower.op == Op::Greater ? lower.op : upper.op, lower.form});
      imp::add_multiple(rest.back().form, upper.form, rise / fall);
    }
  }
  return rest;
}

}  // namespace

Constraint constraint_of(Op op, Expr a, Expr b) {
  const bool reversed = op == Op::Less || op == Op::LessEq;
  Constraint result{op == Op::Less     ? Op::Greater
                    : op == Op::LessEq ? Op::GreaterEq
                                       : op,
                    imp::linear_form(reversed ? b : a)};
  imp::add_multiple(result.form, imp::linear_form(reversed ? a : b), -1);
  return result;
}

bool contradictory(std::vector<Constraint> constraints) {
  while (constraints.size() <= kMostConstraints) {
    if (!std::all_of(constraints.begin(), constraints.end(), tighten)) return true;
    std::erase_if(constraints,
                  [](const Constraint& one) { return imp::constant_value(one.form).has_value(); });
    if (constraints.empty()) break;
    if (!use_equation(constraints)) constraints = without_first_atom(constraints);
  }
  return false;
}

}  // namespace surd::flow

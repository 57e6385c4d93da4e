#include "transform/shape.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace surd {
namespace {

using Always = ShapeOptions::Always;

/// A product of roots: the numbers of slots, and roots that are kept.
using Product = std::pair<std::vector<std::size_t>, std::vector<std::uint32_t>>;

/// A form of the template before its roots have terms.
struct Row {
  std::vector<std::size_t> slots;
  TermList kept;
  TermList by_branch;
  Term coefficient = nullptr;
};
using Table = std::map<Product, Row>;

enum class Part { Numerator, Divisor, Radicand };

class Generaliser {
 public:
  Generaliser(Workspace& workspace, const Branches& branches, const ShapeOptions& options)
      : workspace_(workspace),
        terms_(workspace.terms),
        branches_(branches),
        options_(options),
        plan_(plan_slots(
            workspace.roots, branches, [this](Term root) { return is_outer_root(root); }, options.use)) {
    shape_.instances.resize(branches.size());
  }

  Shape run() {
    const std::size_t count = branches_.front().size();
    std::vector<std::pair<Table, Table>> fractions;
    for (std::size_t value = 0; value < count; ++value) fractions.push_back(fraction_tables(value));
    std::vector<Table> radicands;
    for (std::size_t slot = 0; slot < plan_.slots.size(); ++slot) radicands.push_back(radicand_table(slot));
    for (std::size_t slot = 0; slot < radicands.size(); ++slot) add_root(slot, form(radicands[slot]));
    for (std::size_t value = 0; value < count; ++value) {
      add_value(value, {form(fractions[value].first), form(fractions[value].second)});
    }
    return std::move(shape_);
  }

 private:
  bool is_outer(Term term) const { return options_.outer && options_.outer(term); }

  bool is_outer_root(Term root) const {
    const Form& radicand = *workspace_.roots.radicand(root);
    const auto outer = [this](const Monomial& monomial) { return is_outer(monomial.coefficient); };
    return std::all_of(radicand.monomials.begin(), radicand.monomials.end(), outer) &&
           within(options_.outer_signs(radicand.term), kNonNegative);
  }

  /// An outer divisor that every branch with a denominator has: the others are extended by it.
  Term common_divisor(std::size_t value) const {
    Term common = nullptr;
    for (const std::vector<Fraction>& branch : branches_) {
      const Form& denominator = branch[value].denominator;
      if (denominator.is_one()) continue;
      if (denominator.top() != nullptr || (common != nullptr && common != denominator.term)) return nullptr;
      common = denominator.term;
    }
    return common != nullptr && is_outer(common) && within(options_.outer_signs(common), kNonZero) ? common
                                                                                                   : nullptr;
  }

  void enter(Table& table, std::size_t b, std::size_t group, const Form& form, Term scale) {
    for (const Monomial& monomial : form.monomials) {
      Row row;
      Product product;
      for (Term root : monomial.factors) {
        const auto slot = std::find_if(plan_.slots.begin(), plan_.slots.end(),
                                       [&](const Slot& s) { return s.group == group && s.roots[b] == root; });
        if (slot != plan_.slots.end()) {
          row.slots.push_back(slot - plan_.slots.begin());
        } else {
          row.kept.push_back(root);
          product.second.push_back(root->id);
        }
      }
      std::sort(row.slots.rbegin(), row.slots.rend());
      product.first = row.slots;
      row.by_branch.assign(branches_.size(), terms_.integer(0));
      Term coefficient = monomial.coefficient;
      if (scale != terms_.integer(1)) {
        coefficient = coefficient == terms_.integer(1) ? scale : terms_.make(Op::Mul, {coefficient, scale});
      }
      table.try_emplace(product, std::move(row)).first->second.by_branch[b] = coefficient;
    }
  }

  std::pair<Table, Table> fraction_tables(std::size_t value) {
    Term divisor = common_divisor(value);
    Table numerator;
    Table denominator;
    bool whole = true;
    for (std::size_t b = 0; b < branches_.size(); ++b) {
      const Fraction& fraction = branches_[b][value];
      whole = whole && fraction.denominator.is_one();
      Term scale = divisor != nullptr && fraction.denominator.is_one() ? divisor : terms_.integer(1);
      shape_.instances[b].scales.push_back(scale);
      enter(numerator, b, plan_.group[value], fraction.numerator, scale);
      enter(denominator, b, plan_.group[value], fraction.denominator, scale);
    }
    if (numerator.empty() && options_.always >= Always::Coefficients && !options_.keeps_zero) {
      numerator[{}].by_branch.assign(branches_.size(), terms_.integer(0));
    }
    const bool plain = numerator.size() == 1 && numerator.contains({});
    fill(numerator, Part::Numerator, value, plain ? (whole ? "" : "_n") : "_", !plain);
    if (whole || divisor != nullptr) {
      denominator.begin()->second.coefficient = whole ? terms_.integer(1) : divisor;
    } else {
      fill(denominator, Part::Divisor, value, "_d", denominator.size() > 1);
    }
    return {std::move(numerator), std::move(denominator)};
  }

  Table radicand_table(std::size_t number) {
    const Slot& slot = plan_.slots[number];
    Table table;
    std::size_t first_value = branches_.front().size();
    for (std::size_t b = 0; b < branches_.size(); ++b) {
      if (slot.roots[b] == nullptr) continue;
      enter(table, b, slot.group, *workspace_.roots.radicand(slot.roots[b]), terms_.integer(1));
      for (std::size_t value = 0; value < first_value; ++value) {
        TermList own;
        workspace_.roots.gather(branches_[b][value], own);
        if (std::find(own.begin(), own.end(), slot.roots[b]) != own.end()) first_value = value;
      }
    }
    const std::string name = plan_.slots.size() == 1 ? "_q" : fmt::format("_q{}", number + 1);
    fill(table, Part::Radicand, first_value, table.size() > 1 ? name + "_" : name, table.size() > 1);
    return table;
  }

  /// Chooses each coefficient: the term that all branches have, a hole that is there already, or a new one.
  void fill(Table& table, Part part, std::size_t value, const std::string& suffix, bool numbered) {
    const bool whole = part != Part::Numerator && table.size() == 1 && table.contains({});
    std::size_t number = 0;
    for (auto& [product, row] : table) {
      ++number;
      const TermList& all = row.by_branch;
      const bool same = std::count(all.begin(), all.end(), all.front()) == std::ssize(all);
      const bool constant =
          std::all_of(all.begin(), all.end(), [](Term t) { return integer_value(t).has_value(); });
      const bool forced = options_.always == Always::Everything ||
                          (part == Part::Numerator &&
                           options_.always >= (constant ? Always::Coefficients : Always::Variables));
      if (same && !forced && (constant || is_outer(all.front()))) {
        row.coefficient = all.front();
        continue;
      }
      const bool merges = options_.always == Always::Everything ? whole && part == Part::Divisor && !constant
                                                                : whole || !constant;
      if (const auto known = by_branches_.find(all);
          merges && known != by_branches_.end() && shape_.holes[known->second].shareable == whole) {
        row.coefficient = shape_.holes[known->second].variable;
        continue;
      }
      if (merges) by_branches_[all] = shape_.holes.size();
      row.coefficient = terms_.placeholder(shape_.holes.size(), all.front()->type);
      shape_.holes.push_back(
          {row.coefficient, value, numbered ? fmt::format("{}{}", suffix, number) : suffix, whole});
      for (std::size_t b = 0; b < all.size(); ++b) shape_.instances[b].substitution.push_back(all[b]);
    }
  }

  Form form(const Table& table) {
    std::vector<Monomial> monomials;
    for (const auto& [product, row] : table) {
      TermList factors = row.kept;
      for (const std::size_t slot : row.slots) factors.push_back(shape_.roots[slot]);
      std::sort(factors.rbegin(), factors.rend(), ById());
      monomials.push_back({std::move(factors), row.coefficient});
    }
    std::sort(monomials.begin(), monomials.end(),
              [](const Monomial& a, const Monomial& b) { return MonomialOrder()(a.factors, b.factors); });
    return make_form(terms_, std::move(monomials));
  }

  void add_root(std::size_t slot, const Form& radicand) {
    shape_.roots.push_back(workspace_.roots.add(terms_, radicand));
    shape_.side.push_back(terms_.make(Op::GreaterEq, {radicand.term, terms_.integer(0)}));
    for (std::size_t b = 0; b < branches_.size(); ++b)
      shape_.instances[b].roots.push_back(plan_.slots[slot].roots[b]);
  }

  void add_value(std::size_t value, Fraction fraction) {
    Term numerator = fraction.numerator.term;
    Term divisor = fraction.denominator.term;
    shape_.values.push_back(fraction.denominator.is_one() ? numerator
                                                          : terms_.make(Op::Div, {numerator, divisor}));
    shape_.fractions.push_back(std::move(fraction));
    if (integer_value(divisor) || divisor == common_divisor(value)) return;
    SignSet signs = 0;
    for (const std::vector<SignSet>& branch : options_.divisor_signs) signs |= branch[value];
    Term condition =
        terms_.make(signs == kPositive ? Op::Greater : Op::NotEqual, {divisor, terms_.integer(0)});
    if (std::find(shape_.side.begin(), shape_.side.end(), condition) == shape_.side.end())
      shape_.side.push_back(condition);
  }

  Workspace& workspace_;
  Terms& terms_;
  const Branches& branches_;
  const ShapeOptions& options_;
  SlotPlan plan_;
  Shape shape_;
  ListMap<std::size_t> by_branches_;
};

}  // namespace

TermList Shape::variables() const {
  TermList all;
  all.reserve(holes.size());
  for (const Hole& hole : holes) all.push_back(hole.variable);
  return all;
}

Shape generalise(Workspace& workspace, const Branches& branches, const ShapeOptions& options) {
  return Generaliser(workspace, branches, options).run();
}

}  // namespace surd

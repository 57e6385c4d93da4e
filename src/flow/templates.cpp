#include "flow/templates.hpp"

#include <fmt/core.h>

namespace surd::flow {

namespace {

// Nested roots repeat their radicands.
constexpr std::uint32_t kLargestTemplate = 20'000;

}  // namespace

void Template::widen(const Template& other) {
  parts.resize(std::max(parts.size(), other.parts.size()));
  for (std::size_t i = 0; i < other.parts.size(); ++i)
    parts[i].insert(other.parts[i].begin(), other.parts[i].end());
}

VariableId Holes::hole(VariableId owner, std::size_t part, imp::Monomial roots) {
  for (Expr& root : roots) root = originals_.contains(root) ? originals_.at(root) : root;
  std::sort(roots.begin(), roots.end(), imp::ByAge());
  auto& made = holes_[{owner, part}];
  if (const auto found = made.find(roots); found != made.end()) return found->second;
  const std::size_t number = roots.empty() ? 1 : made.size() + (made.contains({}) ? 1 : 2);
  std::string suffix = part == 0 ? "" : part == 1 ? "d" : part == 2 ? "q" : fmt::format("q{}_", part - 1);
  if (part == 0 || number > 1) suffix += with_roots_ ? std::to_string(number) : "n";
  if (suffix.ends_with('_')) suffix.pop_back();
  const VariableId id =
      pool_.add({pool_[owner].name + "_" + suffix, imp::Sort::Real, pool_[owner].dimensions});
  owners_[id] = owner;
  if (part == 1 && roots.empty()) divisors_.insert(id);
  return made[roots] = id;
}

std::vector<VariableId> Holes::of(VariableId owner, const Template& shape) {
  std::vector<VariableId> all;
  for (std::size_t part = 0; part < shape.parts.size(); ++part) {
    for (auto roots = shape.parts[part].rbegin(); roots != shape.parts[part].rend(); ++roots)
      all.push_back(hole(owner, part, *roots));
  }
  return all;
}

Expr Holes::value(VariableId owner, const Template& shape) {
  Exprs own;
  const auto sum_of = [&](std::size_t part) {
    Expr sum = nullptr;
    for (auto roots = shape.parts[part].rbegin(); roots != shape.parts[part].rend(); ++roots) {
      Expr term = each_of(hole(owner, part, *roots));
      for (const Expr root : *roots)
        term = pool_.make(Op::Mul, {term, root->op == Op::Bound ? own.at(root->variable) : root});
      sum = sum == nullptr ? term : pool_.make(Op::Add, {sum, term});
    }
    if (sum != nullptr && sum->size > kLargestTemplate)
      throw Error(Fault::Limit, {}, fmt::format("the template for {} is too large", pool_[owner].name));
    return sum == nullptr ? pool_.number(0) : sum;
  };
  for (std::size_t part = 2; part < shape.parts.size(); ++part)
    own.push_back(pool_.make(Op::Sqrt, {sum_of(part)}));
  const Expr top = sum_of(0);
  return spread(owner, shape.parts[1].empty() ? top : pool_.make(Op::Div, {top, sum_of(1)}));
}

Expr Holes::spread(VariableId variable, Expr each) const {
  return pool_[variable].dimensions == 0 ? each : pool_.fill(pool_[variable].dimensions, each);
}

Expr Holes::each_of(VariableId variable) const {
  const Expr whole = pool_.variable(variable);
  return whole->dimensions == 0 ? whole : pool_.element(whole);
}

bool Holes::depends_on(Expr expr, const VariableSet& variables) const {
  const Exprs& leaves = pool_.leaves(expr);
  return std::any_of(leaves.begin(), leaves.end(), [&](Expr leaf) {
    const auto owner = owners_.find(leaf->variable);
    return variables.contains(owner == owners_.end() ? leaf->variable : owner->second);
  });
}

Exprs Holes::shared_roots(const Template& shape) {
  std::set<Expr, imp::ByAge> found;
  for (const Shape& part : shape.parts) {
    for (const imp::Monomial& roots : part)
      std::copy_if(roots.begin(), roots.end(), std::inserter(found, found.end()),
                   [](Expr root) { return root->op == Op::Sqrt; });
  }
  return {found.begin(), found.end()};
}

std::pair<Template, Holes::Values> Holes::fit(VariableId owner, const imp::Fraction& value,
                                              const std::function<bool(Expr)>& own) {
  const mpq_class scale = imp::content(value.top).get_den();
  std::vector<Polynomial> parts{imp::scaled(value.top, scale),
                                imp::scaled(algebra_.product(value.bottom), scale)};
  Polynomial both;
  for (const Polynomial& part : parts) both.insert(part.begin(), part.end());
  std::unordered_map<Expr, Expr> keys;
  for (const Expr root : algebra_.roots(both)) {
    const Exprs under = algebra_.roots(*algebra_.radicand(root));
    const bool kept = own(root) || std::any_of(under.begin(), under.end(),
                                               [&](Expr inner) { return keys.at(inner) != inner; });
    if (parts.size() > Pool::kDeepestBinder) throw Error(Fault::Limit, {}, "this value has too many roots");
    keys[root] = kept ? slot(parts.size() - 2) : root;
    if (kept) parts.push_back(*algebra_.radicand(root));
  }
  Template shape{std::vector<Shape>(parts.size())};
  Values values;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (part == 1 && value.bottom.empty() && scale == 1) continue;
    std::map<imp::Monomial, Polynomial, imp::MonomialOrder> coefficients;
    if (part == 1) coefficients[{}];
    for (const auto& [monomial, coefficient] : parts[part]) {
      imp::Monomial roots;
      imp::Monomial rest;
      for (const Expr atom : monomial)
        keys.contains(atom) ? roots.push_back(keys.at(atom)) : rest.push_back(atom);
      std::sort(roots.begin(), roots.end(), imp::ByAge());
      coefficients[roots].emplace(rest, coefficient);
    }
    for (auto entry = coefficients.rbegin(); entry != coefficients.rend(); ++entry) {
      shape.parts[part].insert(entry->first);
      values[hole(owner, part, entry->first)] = imp::expression_of(pool_, entry->second);
    }
  }
  const auto exact = [&](const Polynomial& factor) { return algebra_.roots(factor).empty(); };
  if (value.bottom.size() > 1 && std::all_of(value.bottom.begin(), value.bottom.end(), exact)) {
    Expr product = scale == 1 ? nullptr : pool_.number(scale);
    for (const Polynomial& factor : value.bottom) {
      const Expr one = imp::expression_of(pool_, factor);
      product = product == nullptr ? one : pool_.make(Op::Mul, {product, one});
    }
    values[hole(owner, 1, {})] = product;
  }
  return {std::move(shape), std::move(values)};
}

}  // namespace surd::flow

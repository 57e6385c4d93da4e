#include "core/imp/expression.hpp"

namespace surd::imp {
namespace {

constexpr std::uint64_t kHugeTree = 1U << 30U;
// Remembering a smaller tree costs more than walking it again.
constexpr std::uint32_t kWorthRemembering = 12;

Sort widest(const Exprs& args, std::size_t from) {
  Sort sort = Sort::Bool;
  for (std::size_t i = from; i < args.size(); ++i) sort = std::max(sort, args[i]->sort);
  return sort;
}

Sort sort_of(Op op, const Exprs& args) {
  if (op == Op::Div || op == Op::Sqrt) return Sort::Real;
  if (op == Op::Select) return args[0]->sort;
  if (op == Op::Sum) return args[3]->sort;
  return op >= Op::Less ? Sort::Bool : widest(args, op == Op::If ? 1 : 0);
}

void walk(Expr expr, const std::function<void(Expr)>& visit, std::unordered_set<Expr>& seen) {
  if (!seen.insert(expr).second) return;
  visit(expr);
  for (const Expr arg : expr->args) walk(arg, visit, seen);
}

void gather_conjuncts(Expr condition, Exprs& parts) {
  if (condition->op == Op::And) {
    for (const Expr arg : condition->args) gather_conjuncts(arg, parts);
  } else if (condition->op != Op::True) {
    parts.push_back(condition);
  }
}

}  // namespace

bool holds_at(Op comparison, int sign) {
  switch (comparison) {
    case Op::Less: return sign < 0;
    case Op::LessEq: return sign <= 0;
    case Op::Greater: return sign > 0;
    case Op::GreaterEq: return sign >= 0;
    case Op::Equal: return sign == 0;
    default: return sign != 0;
  }
}

std::size_t Pool::Hash::operator()(Expr expr) const {
  std::size_t hash = static_cast<std::size_t>(expr->op) * 2 + (expr->primed ? 1 : 0);
  hash = hash * 1'000'003 + expr->variable;
  for (const Expr arg : expr->args) hash = hash * 0x9E3779B97F4A7C15U + arg->id;
  return hash;
}

bool Pool::Same::operator()(Expr a, Expr b) const {
  return a->op == b->op && a->variable == b->variable && a->primed == b->primed && a->name == b->name &&
         a->args == b->args;
}

std::optional<VariableId> Pool::find(const std::string& name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

VariableId Pool::add(Variable variable) {
  const std::string stem = variable.name;
  while (by_name_.contains(variable.name)) variable.name = stem + "_" + std::to_string(++suffixes_[stem]);
  const auto id = static_cast<VariableId>(variables_.size());
  by_name_.emplace(variable.name, id);
  variables_.push_back(std::move(variable));
  return id;
}

Expr Pool::intern(ExprNode node) {
  if (const auto found = interned_.find(&node); found != interned_.end()) return *found;
  node.id = static_cast<std::uint32_t>(nodes_.size());
  return *interned_.insert(&nodes_.emplace_back(std::move(node))).first;
}

Expr Pool::number(const mpq_class& value) {
  const auto [entry, added] = numbers_.try_emplace(value);
  if (added) {
    const bool whole = value.get_den() == 1;
    entry->second = &nodes_.emplace_back(ExprNode{.sort = whole ? Sort::Int : Sort::Real,
                                                  .inexact = !whole,
                                                  .id = static_cast<std::uint32_t>(nodes_.size()),
                                                  .number = &entry->first});
  }
  return entry->second;
}

Expr Pool::truth(bool value) {
  return intern({.op = value ? Op::True : Op::False, .sort = Sort::Bool});
}

Expr Pool::variable(VariableId id, bool primed) {
  const Variable& named = variables_[id];
  return intern({.op = Op::Variable,
                 .sort = named.sort,
                 .primed = primed,
                 .ground = false,
                 .dimensions = named.dimensions,
                 .variable = id,
                 .name = &named.name});
}

Expr Pool::bound(const std::string& name, std::uint32_t depth) {
  return intern({.op = Op::Bound,
                 .ground = false,
                 .variable = depth,
                 .open = std::uint64_t{1} << depth,
                 .name = &*bound_names_.insert(name).first});
}

Expr Pool::make(Op op, Exprs args) {
  ExprNode node{.op = op, .sort = sort_of(op, args)};
  node.inexact = op == Op::Div || op == Op::Sqrt;
  node.pointwise = op == Op::Element;
  node.ground = !node.pointwise;
  const bool closes = op == Op::Fill || op == Op::Everywhere;
  node.whole_arrays = node.pointwise || closes;
  node.quantified = is_binder(op) || node.whole_arrays;
  if (op == Op::Fill) node.dimensions = args[0]->number->get_num().get_ui();
  if (op == Op::Store || op == Op::If) node.dimensions = args[op == Op::If ? 1 : 0]->dimensions;
  std::uint64_t size = 1;
  for (const Expr arg : args) {
    node.inexact |= arg->inexact;
    node.quantified |= arg->quantified;
    node.whole_arrays |= arg->whole_arrays;
    node.pointwise |= arg->pointwise && !closes;
    node.ground &= arg->ground;
    node.open |= arg->open;
    node.height = std::max(node.height, arg->height + 1);
    size += arg->size;
  }
  if (is_binder(op)) node.open = args[1]->open | args[2]->open | (args[3]->open & ~args[0]->open);
  node.size = static_cast<std::uint32_t>(std::min(size, kHugeTree));
  node.args = std::move(args);
  return intern(std::move(node));
}

Expr Pool::select(Expr array, Exprs subscripts) {
  if (subscripts.empty()) return array;
  subscripts.insert(subscripts.begin(), array);
  return make(Op::Select, std::move(subscripts));
}

Expr Pool::connect(Op op, const Exprs& parts) {
  const Op neutral = op == Op::And ? Op::True : Op::False;
  const Op absorbing = op == Op::And ? Op::False : Op::True;
  Exprs kept;
  std::unordered_map<Expr, bool> negated;
  for (const Expr part : parts) {
    if (part->op == absorbing) return part;
    if (part->op == neutral) continue;
    const bool is_not = part->op == Op::Not;
    const auto [entry, added] = negated.try_emplace(is_not ? part->args[0] : part, is_not);
    if (entry->second != is_not) return truth(op == Op::Or);
    if (added) kept.push_back(part);
  }
  if (kept.empty()) return truth(op == Op::And);
  return kept.size() == 1 ? kept[0] : make(op, std::move(kept));
}

Expr Pool::negation(Expr condition) {
  if (condition->op == Op::True || condition->op == Op::False) return truth(condition->op == Op::False);
  return condition->op == Op::Not ? condition->args[0] : make(Op::Not, {condition});
}

Expr Pool::implication(Expr premise, Expr conclusion) {
  if (premise->op == Op::True || conclusion->op == Op::True) return conclusion;
  if (premise->op == Op::False || premise == conclusion) return truth(true);
  return make(Op::Implies, {premise, conclusion});
}

Expr Pool::equality(Expr a, Expr b) {
  if (a == b) return truth(true);
  if (a->op == Op::Store && b->op == Op::Store &&
      std::equal(a->args.begin(), a->args.end() - 1, b->args.begin()))
    return equality(a->args.back(), b->args.back());
  return make(Op::Equal, {a, b});
}

Expr Pool::choice(Expr condition, Expr a, Expr b) {
  if (a == b || condition->op == Op::True) return a;
  return condition->op == Op::False ? b : make(Op::If, {condition, a, b});
}

Expr Pool::domain(Expr expr) {
  if (expr->args.empty()) return truth(true);
  if (const auto found = domains_.find(expr); found != domains_.end()) return found->second;
  const Expr result = own_domain(expr);
  return domains_[expr] = result;
}

Expr Pool::own_domain(Expr expr) {
  const Exprs& args = expr->args;
  if (expr->op == Op::And || expr->op == Op::Or || expr->op == Op::Implies) {
    Expr rest = domain(args.back());
    for (std::size_t i = args.size() - 1; i-- > 0;)
      rest = all({domain(args[i]), implication(expr->op == Op::Or ? negation(args[i]) : args[i], rest)});
    return rest;
  }
  if (expr->op == Op::If) {
    return all({domain(args[0]), implication(args[0], domain(args[1])),
                implication(negation(args[0]), domain(args[2]))});
  }
  if (expr->op == Op::Fill || expr->op == Op::Everywhere) return everywhere(domain(args.back()));
  if (is_binder(expr->op)) {
    const Expr inner = domain(args[3]);
    return all({domain(args[1]), domain(args[2]),
                inner->op == Op::True ? inner : make(Op::ForAll, {args[0], args[1], args[2], inner})});
  }
  Exprs parts;
  for (const Expr arg : args) parts.push_back(domain(arg));
  if (expr->op == Op::Div || expr->op == Op::IntDiv || expr->op == Op::Mod || expr->op == Op::Sqrt) {
    const Op demand = expr->op == Op::Sqrt ? Op::GreaterEq : Op::NotEqual;
    const Expr last = args.back();
    parts.push_back(last->op == Op::Number ? truth(holds_at(demand, sgn(*last->number)))
                                           : make(demand, {last, number(0)}));
  }
  return all(parts);
}

const Exprs& Pool::leaves(Expr expr) {
  const auto [entry, added] = leaves_.try_emplace(expr);
  Exprs& found = entry->second;
  if (added) {
    for_each_subterm(expr, [&](Expr part) {
      if (part->op == Op::Variable) found.push_back(part);
    });
  }
  return found;
}

bool Pool::mentions(Expr expr, const VariableSet& variables) {
  const Exprs& found = leaves(expr);
  return std::any_of(found.begin(), found.end(),
                     [&](Expr leaf) { return variables.contains(leaf->variable); });
}

bool Pool::mentions(Expr expr, VariableId id) {
  const Exprs& found = leaves(expr);
  return std::any_of(found.begin(), found.end(), [&](Expr leaf) { return leaf->variable == id; });
}

std::uint32_t Pool::fact_number(Expr condition) {
  const auto [entry, added] = fact_numbers_.try_emplace(condition, facts_.size());
  if (added) {
    facts_.push_back(condition);
    for (const Expr leaf : leaves(condition)) about_[leaf->variable].insert(entry->second);
  }
  return entry->second;
}

Facts Pool::facts(const Exprs& conditions) {
  Facts all;
  for (const Expr condition : conditions) all.insert(fact_number(condition));
  return all;
}

Exprs Pool::conditions(const Facts& facts) const {
  Exprs all;
  for (const std::uint32_t number : facts.members()) all.push_back(facts_[number]);
  return all;
}

Expr Pool::rewrite(Expr expr, const Valuation& replace, Memo& memo) {
  if (expr->ground) return expr;
  if (const Expr given = replace(expr)) return given;
  if (expr->args.empty()) return expr;
  if (const auto found = memo.find(expr); found != memo.end()) return found->second;
  Exprs args;
  args.reserve(expr->args.size());
  for (const Expr arg : expr->args) args.push_back(rewrite(arg, replace, memo));
  Expr result = expr;
  if (expr->op == Op::Element) {
    result = element(args[0]);
  } else if (expr->op == Op::Select && args[0]->op == Op::Fill) {
    result = at(args[0]->args[1], {args.begin() + 1, args.end()});
  } else if (args != expr->args) {
    result = make(expr->op, std::move(args));
  }
  if (expr->size > kWorthRemembering) memo.emplace(expr, result);
  return result;
}

Expr Pool::substitute(Expr expr, const Valuation& value) {
  Memo memo;
  return rewrite(
      expr, [&](Expr part) { return part->op == Op::Variable ? value(part) : nullptr; }, memo);
}

Expr Pool::substitute(Expr expr, VariableId id, Expr value) {
  return substitute(expr, [&](Expr leaf) { return leaf->variable == id ? value : leaf; });
}

Expr Pool::instance(Expr binder, Expr value) {
  const Expr index = binder->args[0];
  Memo memo;
  return rewrite(
      binder->args[3],
      [&](Expr part) { return part == index                     ? value
                              : (part->open & index->open) == 0 ? part
                                                                : nullptr; },
      memo);
}

Expr Pool::at(Expr body, const Exprs& subscripts) {
  const auto replace = [&](Expr part) {
    if (part->op == Op::Element) return select(part->args[0], subscripts);
    return part->pointwise ? nullptr : part;
  };
  Memo memo;
  return rewrite(body, replace, memo);
}

Expr Pool::primed(Expr expr) {
  return substitute(expr, [&](Expr leaf) { return variable(leaf->variable, true); });
}

Exprs conjuncts(Expr condition) {
  Exprs parts;
  gather_conjuncts(condition, parts);
  return parts;
}

Exprs arrays_in(Expr body) {
  Exprs arrays;
  std::unordered_set<Expr> seen;
  for (Exprs waiting{body}; !waiting.empty();) {
    const Expr part = waiting.back();
    waiting.pop_back();
    if (!part->pointwise || !seen.insert(part).second) continue;
    if (part->op == Op::Element) arrays.push_back(part->args[0]);
    waiting.insert(waiting.end(), part->args.begin(), part->args.end());
  }
  return arrays;
}

void for_each_subterm(Expr expr, const std::function<void(Expr)>& visit) {
  std::unordered_set<Expr> seen;
  walk(expr, visit, seen);
}

}  // namespace surd::imp

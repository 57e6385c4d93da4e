#include "fixed/graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace surd::fixed {
namespace {

// An operation on two choices by one condition is done in each arm, where ties and constants show. Each
// level may double the nodes that it makes.
constexpr int kDeepestSpread = 2;
constexpr std::size_t kMostConstantBits = std::size_t{1} << 22U;

SignSet sum_signs(SignSet a, SignSet b) {
  if (((a | b) & kNonZero) == kNonZero) return kAnySign;
  return static_cast<SignSet>(((a | b) & kNonZero) | (a & b & kZero));
}

SignSet product_signs(SignSet a, SignSet b) {
  SignSet signs = (a | b) & kZero;
  if ((a & kPositive) != 0) signs |= b;
  if ((a & kNegative) != 0) signs |= mirrored(b);
  return signs;
}

std::optional<Ref> only_sign(SignSet signs) {
  if (signs == kZero) return kNought;
  if (signs == kPositive) return kOne;
  return signs == kNegative ? std::optional(-kOne) : std::nullopt;
}

}  // namespace

std::optional<std::int64_t> power_of_two(const mpq_class& value) {
  const mpz_srcptr top = value.get_num_mpz_t();
  const mpz_srcptr bottom = value.get_den_mpz_t();
  if (value <= 0 || mpz_popcount(top) != 1 || mpz_popcount(bottom) != 1) return std::nullopt;
  return static_cast<std::int64_t>(mpz_scan1(top, 0)) - static_cast<std::int64_t>(mpz_scan1(bottom, 0));
}

Graph::Graph() {
  constant(0);
  constant(1);
}

Ref Graph::intern(Node node) {
  const auto next = static_cast<Id>(nodes_.size());
  const Id id = interned_.find_or_add(static_cast<std::uint8_t>(node.kind), node.index, node.args, next);
  if (id != next) return {id};
  if (nodes_.size() >= kMostNodes)
    throw Error(Fault::Limit, {}, fmt::format("it has more than {} operations", kMostNodes));
  for (const Ref arg : node.args) {
    node.height = std::max(node.height, (*this)[arg].height + 1);
    node.rounded = node.rounded || (!node.small && (*this)[arg].rounded);
  }
  nodes_.push_back(std::move(node));
  return {id};
}

template <class Operation>
std::optional<Ref> Graph::by_arms(Ref a, Ref b, Operation operation) {
  const Node& x = (*this)[a];
  const Node& y = (*this)[b];
  if (spread_ >= kDeepestSpread || x.kind != Kind::Select || y.kind != Kind::Select || x.args[0] != y.args[0])
    return std::nullopt;
  ++spread_;
  const Ref yes = operation(arm(a, true), arm(b, true));
  const Ref no = operation(arm(a, false), arm(b, false));
  --spread_;
  return select(x.args[0], yes, no);
}

std::optional<mpq_class> Graph::value(Ref ref) const {
  if ((*this)[ref].kind != Kind::Constant) return std::nullopt;
  const mpq_class& magnitude = constants_[(*this)[ref].index];
  return ref.negated ? mpq_class(-magnitude) : magnitude;
}

Ref Graph::input(std::size_t index, bool is_truth) {
  return intern(
      {Kind::Input, {}, static_cast<std::uint32_t>(index), is_truth ? kNonZero : kAnySign, is_truth});
}

Ref Graph::constant(const mpq_class& value) {
  if (value < 0) return -constant(-value);
  if (mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2) > kMostConstantBits)
    throw Error(Fault::Limit, {}, fmt::format("it has a constant of more than {} bits", kMostConstantBits));
  const auto [entry, fresh] = positions_.try_emplace(value, static_cast<std::uint32_t>(constants_.size()));
  if (fresh) constants_.push_back(value);
  return intern({Kind::Constant,
                 {},
                 entry->second,
                 value == 0 ? kZero : kPositive,
                 value.get_den() == 1 && value <= 1});
}

Ref Graph::add(Ref a, Ref b) {
  if (a.id < b.id) std::swap(a, b);
  if (b == kNought) return a;
  if (a == -b) return kNought;
  if (a.negated) return -add(-a, -b);
  if (const auto x = value(a), y = value(b); x && y) return constant(*x + *y);
  if (const auto spread = by_arms(a, b, [this](Ref x, Ref y) { return add(x, y); })) return *spread;
  return intern({Kind::Add, {a, b}, 0, sum_signs(signs(a), signs(b))});
}

Ref Graph::mul(Ref a, Ref b) {
  if (a.id < b.id) std::swap(a, b);
  if (a.negated || b.negated) return mul({a.id}, {b.id}).negated_if(a.negated != b.negated);
  if (b == kNought) return kNought;
  if (b == kOne) return a;
  if (a == b && (*this)[a].is_truth()) return kOne;
  if (const auto x = value(a), y = value(b); x && y) return constant(*x * *y);
  if (const auto spread = by_arms(a, b, [this](Ref x, Ref y) { return mul(x, y); })) return *spread;
  const auto possible =
      static_cast<SignSet>(product_signs(signs(a), signs(b)) & (a == b ? kNonNegative : kAnySign));
  return intern({Kind::Mul, {a, b}, 0, possible, (*this)[a].small && (*this)[b].small});
}

Ref Graph::quotient(Ref a, Ref b) {
  if (a.negated || b.negated) return quotient({a.id}, {b.id}).negated_if(a.negated != b.negated);
  if (a == kNought || b == kNought) return kNought;
  if (const auto divisor = value(b); divisor && power_of_two(*divisor)) return mul(a, constant(1 / *divisor));
  if (const auto spread = by_arms(a, b, [this](Ref x, Ref y) { return quotient(x, y); })) return *spread;
  return intern({Kind::Quotient, {a, b}, 0, product_signs(signs(a), signs(b)), false, true});
}

Ref Graph::root(Ref a) {
  if ((signs(a) & kPositive) == 0) return kNought;
  if (a == kOne) return kOne;
  return intern({Kind::Root, {a}, 0, signs(a) == kPositive ? kPositive : kNonNegative, false, true});
}

Ref Graph::compare(Ref a, Ref b) {
  if (a == b) return kNought;
  if (a.id < b.id) return -compare(b, a);
  if (a.negated) return -compare(-a, -b);
  if (const auto x = value(a), y = value(b); x && y) return constant(sgn(*x - *y));
  const SignSet possible = b == kNought ? signs(a) : sum_signs(signs(a), signs(-b));
  if (const auto sign = only_sign(possible)) return *sign;
  if (b == kNought && (*this)[a].small) return a;
  if (const auto spread = by_arms(a, b, [this](Ref x, Ref y) { return compare(x, y); })) return *spread;
  return intern({Kind::Compare, {a, b}, 0, possible, true});
}

Ref Graph::test(SignSet signs, Ref sign) {
  if (sign.negated) return test(mirrored(signs), -sign);
  if ((signs & kZero) != 0) return -test(kAnySign & ~signs, sign);
  const Node& node = (*this)[sign];
  signs &= node.signs;
  if (signs == 0) return kFalse;
  if (signs == node.signs) return kTrue;
  if (node.is_truth()) return sign.negated_if(signs == kNegative);
  if (const auto spread = by_arms(sign, sign, [&](Ref x, Ref) { return test(signs, x); })) return *spread;
  return intern({Kind::Test, {sign}, signs, kNonZero, true});
}

Ref Graph::multiple(Ref a, Ref b) {
  if (b == kNought) return kTrue;
  if (const auto x = value(a), y = value(b); x && y)
    return mpq_class(*x / *y).get_den() == 1 ? kTrue : kFalse;
  if ((*this)[a].small && b.id == kOne.id) return kTrue;
  return intern({Kind::Multiple, {{a.id}, {b.id}}, 0, kNonZero, true});
}

Ref Graph::select(Ref condition, Ref yes, Ref no) {
  if (condition.negated) return select(-condition, no, yes);
  if (condition == kTrue) return yes;
  const auto given = [&](Ref ref, bool holds) {
    if (ref.id == condition.id) return kTrue.negated_if(ref.negated == holds);
    return (*this)[ref].kind == Kind::Select && (*this)[ref].args[0] == condition ? arm(ref, holds) : ref;
  };
  yes = given(yes, true);
  no = given(no, false);
  if (yes == no) return yes;
  if (yes == kNought ? no.negated : yes.negated) return -select(condition, -yes, -no);
  if (yes == kTrue && no == kFalse) return condition;
  const auto possible = static_cast<SignSet>(signs(yes) | signs(no));
  return intern({Kind::Select, {condition, yes, no}, 0, possible, (*this)[yes].small && (*this)[no].small});
}

Id Graph::duplicate(Id id) {
  nodes_.push_back(nodes_[id]);
  return static_cast<Id>(nodes_.size() - 1);
}

Refs Graph::conjuncts(Ref truth) const {
  Refs all;
  std::set<Ref> seen{kTrue};
  for (Refs open{truth}; !open.empty();) {
    const Ref next = open.back();
    open.pop_back();
    if (!seen.insert(next).second) continue;
    if ((*this)[next].kind == Kind::Select && (arm(next, true) == kFalse || arm(next, false) == kFalse)) {
      const bool holds = arm(next, false) == kFalse;
      open.push_back(arm(next, holds));
      open.push_back((*this)[next].args[0].negated_if(!holds));
    } else {
      all.push_back(next);
    }
  }
  return all;
}

}  // namespace surd::fixed

#include "eval/normal_form.hpp"

#include <unordered_map>
#include <unordered_set>

#include "eval/real_node.hpp"

namespace surd {
namespace {

using Element = Tower::Element;
using Kind = RealNode::Kind;

/// Each level that a division clears doubles the length of the coefficients; but divisors that are never
/// cleared pile up in a long chain. Up to this level they are cleared at once.
constexpr std::size_t kCheapDivision = 3;

struct Fraction {
  Element top;
  Element bottom;
};

class Conversion {
 public:
  Conversion(Tower& tower, const RealNode& number) : tower_(tower), one_(tower.constant(1)) {
    std::unordered_set<const RealNode*> seen;
    take_roots_of_rationals(number, seen);
  }

  const Fraction& of(const RealNode& node) {
    if (const auto found = done_.find(&node); found != done_.end()) return found->second;
    Fraction value = compute(node);
    if (value.top->is_zero() || value.bottom->level <= kCheapDivision) value = {cleared(value), one_};
    return done_.emplace(&node, std::move(value)).first->second;
  }

  Element cleared(const Fraction& value) {
    return value.top->is_zero() ? value.top : tower_.divide(value.top, value.bottom);
  }

 private:
  /// The tower finds roots fastest when those of rationals are at its bottom.
  void take_roots_of_rationals(const RealNode& node, std::unordered_set<const RealNode*>& seen) {
    if (node.is_rational() || !seen.insert(&node).second) return;
    if (node.kind == Kind::Sqrt && node.left->is_rational()) of(node);
    take_roots_of_rationals(*node.left, seen);
    if (node.right) take_roots_of_rationals(*node.right, seen);
  }

  Fraction compute(const RealNode& node) {
    if (node.is_rational()) return {tower_.constant(node.rational), one_};
    if (node.bounds && node.bounds->sign() == 0) return {tower_.constant(0), one_};
    const Fraction& a = of(*node.left);
    if (node.kind == Kind::Sqrt) return {tower_.root(cleared(a)), one_};
    return combine(node.kind, a, of(*node.right));
  }

  Fraction combine(Kind kind, const Fraction& a, const Fraction& b) {
    if (kind == Kind::Mul) return {tower_.multiply(a.top, b.top), tower_.multiply(a.bottom, b.bottom)};
    const bool common = Tower::same(a.bottom, b.bottom);
    const Element x = common ? a.top : tower_.multiply(a.top, b.bottom);
    const Element y = common ? b.top : tower_.multiply(b.top, a.bottom);
    if (kind == Kind::Div) return {x, y};
    const Element top = kind == Kind::Add ? tower_.add(x, y) : tower_.subtract(x, y);
    return {top, common || top->is_zero() ? a.bottom : tower_.multiply(a.bottom, b.bottom)};
  }

  Tower& tower_;
  Element one_;
  std::unordered_map<const RealNode*, Fraction> done_;
};

}  // namespace

Element normal_form(Tower& tower, const RealNode& number) {
  Conversion conversion(tower, number);
  return conversion.cleared(conversion.of(number));
}

bool vanishes(Tower& tower, const RealNode& number) {
  return Conversion(tower, number).of(number).top->is_zero();
}

}  // namespace surd

#include "check/witness/signs.hpp"

#include "check/witness/atoms.hpp"

namespace surd::witness {
namespace {

using imp::Polynomial;

constexpr std::size_t kMostSigns = 20'000;
constexpr std::size_t kLargestSquared = 24;

class SignEncoder {
 public:
  explicit SignEncoder(Pool& pool)
      : pool_(pool),
        algebra_(pool,
                 [this](const Polynomial& a, const Polynomial& b, const Polynomial& product) {
                   products_.emplace(key_of(product), Product{a, b, product});
                 }),
        atoms_(pool, algebra_, [this](Expr condition) { return plain(condition); }) {}

  Expr encode(Expr formula) {
    atoms_.survey(formula);
    const Expr body = plain(formula);
    for (const Polynomial& polynomial : asked_) {
      if (polynomial.size() <= kLargestSquared) algebra_.multiply(polynomial, polynomial);
    }
    for (std::size_t done = 0; done != asked_.size();) explain_products(done++);
    return pool_.implication(pool_.all(premises_), body);
  }

 private:
  struct Signs {
    Expr positive;
    Expr negative;
  };
  struct Product {
    Polynomial a;
    Polynomial b;
    Polynomial result;
  };

  Expr key_of(const Polynomial& polynomial) { return imp::expression_of(pool_, imp::primitive(polynomial)); }

  Expr is_zero(const Signs& signs) { return pool_.negation(pool_.any({signs.positive, signs.negative})); }

  Signs times(const Signs& a, const Signs& b) {
    return {pool_.any({pool_.all({a.positive, b.positive}), pool_.all({a.negative, b.negative})}),
            pool_.any({pool_.all({a.positive, b.negative}), pool_.all({a.negative, b.positive})})};
  }

  /// Two ways to the sign of a number agree, if the roots in the polynomials are defined.
  void agree(const Signs& a, const Signs& b, std::initializer_list<const Polynomial*> polynomials) {
    Exprs defined;
    for (const Polynomial* polynomial : polynomials) {
      for (const Expr root : algebra_.roots(*polynomial))
        defined.push_back(pool_.negation(signs_of(*algebra_.radicand(root)).negative));
    }
    premises_.push_back(pool_.implication(
        pool_.all(defined),
        pool_.all({pool_.equality(a.positive, b.positive), pool_.equality(a.negative, b.negative)})));
  }

  /// With d = p*p*q - r*r, p*sqrt(q) + r has the sign of p if d > 0, that of r if d < 0, and else their
  /// common one.
  Signs without_root(const Polynomial& polynomial, Expr root) {
    const imp::Split parts = imp::Algebra::split(polynomial, root);
    const Signs p = signs_of(parts.p);
    if (parts.r.empty()) return times(p, {signs_of(*algebra_.radicand(root)).positive, pool_.truth(false)});
    const Signs r = signs_of(parts.r);
    const Signs d = signs_of(algebra_.norm(parts, root));
    const auto pick = [&](Expr of_p, Expr of_r) {
      return pool_.choice(d.positive, of_p, pool_.choice(d.negative, of_r, pool_.all({of_p, of_r})));
    };
    return {pick(p.positive, r.positive), pick(p.negative, r.negative)};
  }

  Signs compute_signs(const Polynomial& polynomial, Expr key) {
    const Exprs roots = algebra_.roots(polynomial);
    if (roots.empty()) {
      for (const auto& term : polynomial) note_square(term.first);
      return {pool_.make(imp::Op::Greater, {key, pool_.number(0)}),
              pool_.make(imp::Op::Less, {key, pool_.number(0)})};
    }
    const Signs signs = without_root(polynomial, roots.back());
    for (const Expr root : roots) {
      if (root != roots.back() && algebra_.level(root, roots.back()))
        agree(signs, without_root(polynomial, root), {&polynomial});
    }
    return signs;
  }

  void note_square(const imp::Monomial& monomial) {
    if (monomial.empty() || monomial.size() % 2 != 0) return;
    for (std::size_t i = 0; i < monomial.size(); i += 2) {
      if (monomial[i] != monomial[i + 1]) return;
    }
    premises_.push_back(imp::comparison_of(pool_, imp::Op::GreaterEq, {{monomial, mpq_class(1)}}));
  }

  Signs signs_of(const Polynomial& polynomial) {
    if (const std::optional<mpq_class> value = imp::constant_value(polynomial))
      return {pool_.truth(*value > 0), pool_.truth(*value < 0)};
    const Polynomial normal = imp::primitive(polynomial);
    const Expr key = imp::expression_of(pool_, normal);
    if (!signs_.contains(key)) {
      if (asked_.size() > kMostSigns) throw Error(Fault::Limit, {}, "a formula has too many signs");
      asked_.push_back(normal);
      const Signs computed = compute_signs(normal, key);
      signs_.emplace(key, computed);
    }
    const Signs signs = signs_.at(key);
    return polynomial.begin()->second > 0 ? signs : Signs{signs.negative, signs.positive};
  }

  void explain_products(std::size_t number) {
    const auto [first, last] = products_.equal_range(key_of(asked_[number]));
    std::vector<Product> found;
    for (auto entry = first; entry != last; ++entry) found.push_back(entry->second);
    for (const Product& product : found) {
      const Signs a = signs_of(product.a);
      const Signs b = signs_of(product.b);
      agree(signs_of(product.result), times(a, b), {&product.a, &product.b});
    }
  }

  Expr comparison(Expr expr) {
    if (expr->args[0] == expr->args[1]) return pool_.truth(imp::holds_at(expr->op, 0));
    Exprs alternatives;
    for (const imp::Case& one : algebra_.cases(atoms_.unified(pool_.make(imp::Op::Sub, expr->args)))) {
      Signs signs = signs_of(one.value.top);
      const Expr zero = is_zero(signs);
      for (const Polynomial& factor : one.value.bottom) signs = times(signs, signs_of(factor));
      Exprs parts;
      for (const Expr condition : one.conditions) parts.push_back(plain(condition));
      const auto wanted = [&](int sign, Expr test) {
        return imp::holds_at(expr->op, sign) ? test : pool_.truth(false);
      };
      parts.push_back(pool_.any({wanted(1, signs.positive), wanted(0, zero), wanted(-1, signs.negative)}));
      alternatives.push_back(pool_.all(parts));
    }
    return pool_.any(alternatives);
  }

  Expr plain(Expr formula) {
    if (formula->args.empty() || imp::is_binder(formula->op)) return formula;
    if (const auto found = plain_.find(formula); found != plain_.end()) return found->second;
    Exprs args;
    for (const Expr arg : formula->args) {
      if (arg->sort == imp::Sort::Bool) args.push_back(plain(arg));
    }
    const Expr result = args.empty() ? comparison(formula) : pool_.make(formula->op, std::move(args));
    return plain_[formula] = result;
  }

  Pool& pool_;
  imp::Algebra algebra_;
  Atoms atoms_;
  std::multimap<Expr, Product, imp::ByAge> products_;
  std::deque<Polynomial> asked_;
  std::unordered_map<Expr, Signs> signs_;
  std::unordered_map<Expr, Expr> plain_;
  Exprs premises_;
};

}  // namespace

Expr in_signs(Pool& pool, Expr formula) {
  return SignEncoder(pool).encode(formula);
}

}  // namespace surd::witness

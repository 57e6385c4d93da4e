#include "emitters/smt/lowering.hpp"

#include <algorithm>

#include "core/rewrite.hpp"
#include "core/scalars.hpp"
#include "emitters/common/fold.hpp"

namespace surd::solver_output {

class Lowering::Body {
 public:
  Body(Lowering& owner, const Function& function) : owner_(owner), terms_(owner.terms_) {
    for (Term parameter : function.parameters) {
      TermList& own = done_[parameter];
      add_variables(parameter, *parameter->name, parameter->type, own);
      parameters.insert(parameters.end(), own.begin(), own.end());
    }
  }

  const TermList& all(Term term) {
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    TermList parts = split(term);
    return done_[term] = std::move(parts);
  }

  TermList parameters;

 private:
  /// When a number is below, at and above 0.
  struct Cases {
    Term below, at, above;
  };

  void add_variables(Term parameter, const std::string& name, Type type, TermList& into) {
    if (type == parameter->type && (type->is_real() || type->is_bool())) return into.push_back(parameter);
    if (!type->is_tuple())
      return into.push_back(terms_.variable(name, type->is_bool() ? type : terms_.real()));
    for (std::size_t i = 0; i < type->parts.size(); ++i) {
      add_variables(parameter, name + "_" + (type->is_record() ? type->labels[i] : std::to_string(i + 1)),
                    type->parts[i], into);
    }
  }

  Term one(Term term) { return all(term).front(); }
  Term make(Op op, TermList args) { return folded(terms_, op, std::move(args)); }
  Term both(Term a, Term b) { return make(Op::And, {a, b}); }
  Term either(Term a, Term b) { return make(Op::Or, {a, b}); }

  TermList joined(const TermList& list) {
    TermList flat;
    for (Term term : list) {
      const TermList& parts = all(term);
      flat.insert(flat.end(), parts.begin(), parts.end());
    }
    return flat;
  }

  TermList split(Term term) {
    const TermList& args = term->args;
    TermList parts;
    if (term->op == Op::Tuple) return joined(args);
    if (term->op == Op::Project) return items_of(all(args[0]), args[0]->type->parts, term->index);
    if (term->op == Op::If) {
      for (Term first : all(args[1]))
        parts.push_back(make(Op::If, {one(args[0]), first, all(args[2])[parts.size()]}));
      return parts;
    }
    if (term->op != Op::Call) return {scalar(term)};
    const TermList flat = joined(args);
    TermMap replacements;
    for (const Function* part : owner_.parts(term->callee)) {
      for (std::size_t i = 0; i < flat.size(); ++i) replacements[part->parameters[i]] = flat[i];
      parts.push_back(owner_.inlines_ ? instance(terms_, part->body, replacements) : terms_.call(part, flat));
    }
    return parts;
  }

  Term scalar(Term term) {
    const TermList& args = term->args;
    if (term->op == Op::Number) return terms_.integer(*term->number);
    if (term->op == Op::Power) return power_as_product(terms_, one(args[0]), term->index);
    if (term->op == Op::Sign || term->op == Op::Stack) {
      const Cases sign = cases(term);
      return make(Op::If,
                  {sign.above, terms_.integer(1), make(Op::If, {sign.below, terms_.integer(-1), zero_})});
    }
    if (term->op == Op::Pick) {
      const Cases d = cases(args[2]);
      Term p = one(args[0]);
      Term r = one(args[1]);
      return make(Op::If, {d.above, p,
                           make(Op::If, {d.below, r, make(Op::If, {make(Op::Equal, {p, r}), p, zero_})})});
    }
    if (!is_comparison(term->op) || args[1] != zero_ || !is_sign(args[0]))
      return make(term->op, joined(args));
    const Cases sign = cases(args[0]);
    switch (term->op) {
      case Op::Less: return sign.below;
      case Op::LessEq: return make(Op::Not, {sign.above});
      case Op::Greater: return sign.above;
      case Op::GreaterEq: return make(Op::Not, {sign.below});
      case Op::Equal: return sign.at;
      default: return make(Op::Not, {sign.at});
    }
  }

  /// Whether the term is built so that it is -1, 0 or 1.
  bool is_sign(Term term) {
    if (term->op == Op::Sign || term->op == Op::Stack) return true;
    if (term->op == Op::Number) return *term->number <= 1;
    if (term->op != Op::Pick && term->op != Op::Mul && term->op != Op::Neg) return false;
    if (const auto found = signs_.find(term); found != signs_.end()) return found->second;
    const bool all =
        std::all_of(term->args.begin(), term->args.end(), [&](Term arg) { return is_sign(arg); });
    return signs_[term] = all;
  }

  Cases cases(Term term) {
    if (const auto found = cases_.find(term); found != cases_.end()) return found->second;
    const Cases made = new_cases(term);
    return cases_[term] = made;
  }

  Cases new_cases(Term term) {
    const TermList& args = term->args;
    if (term->op == Op::Stack) return cases(unstacked(terms_, term));
    if (term->op == Op::Sign) return cases(args[0]);
    if (term->op == Op::Number || !is_sign(term)) {
      Term x = one(term);
      return {make(Op::Less, {x, zero_}), make(Op::Equal, {x, zero_}), make(Op::Greater, {x, zero_})};
    }
    const Cases a = cases(args[0]);
    if (term->op == Op::Neg) return {a.above, a.at, a.below};
    const Cases b = cases(args[1]);
    Term both_below = both(a.below, b.below);
    Term both_above = both(a.above, b.above);
    if (term->op == Op::Mul)
      return {either(both(a.below, b.above), both(a.above, b.below)), either(a.at, b.at),
              either(both_above, both_below)};
    const Cases d = cases(args[2]);
    const auto picked = [&](Term of_p, Term of_r, Term at_tie) {
      return either(either(both(d.above, of_p), both(d.below, of_r)), at_tie);
    };
    return {picked(a.below, b.below, both_below),
            picked(a.at, b.at, both(d.at, make(Op::Not, {either(both_above, both_below)}))),
            picked(a.above, b.above, both_above)};
  }

  Lowering& owner_;
  Terms& terms_;
  Term zero_ = terms_.integer(0);
  std::unordered_map<Term, TermList> done_;
  std::unordered_map<Term, bool> signs_;
  std::unordered_map<Term, Cases> cases_;
};

const std::vector<const Function*>& Lowering::parts(const Function* function) {
  if (const auto found = parts_.find(function); found != parts_.end()) return found->second;
  Body body(*this, *function);
  std::vector<const Function*> made;
  for (Term value : body.all(Substitution(terms_)(function->body))) {
    Function part;
    part.parameters = body.parameters;
    part.body = value;
    made.push_back(terms_.define(std::move(part)));
  }
  return parts_[function] = std::move(made);
}

Term power_as_product(Terms& terms, Term base, std::uint32_t exponent) {
  if (exponent <= 1) return exponent == 0 ? terms.integer(1) : base;
  Term half = power_as_product(terms, base, exponent / 2);
  Term square = folded(terms, Op::Mul, {half, half});
  return exponent % 2 == 0 ? square : folded(terms, Op::Mul, {square, base});
}

}  // namespace surd::solver_output

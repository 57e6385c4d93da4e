#include "check/witness/arrays.hpp"

#include <set>

#include "core/imp/polynomial.hpp"

namespace surd::witness {
namespace {

constexpr std::uint32_t kLargestNormalised = 200;

class SingleElements {
 public:
  explicit SingleElements(Pool& pool) : pool_(pool) {}

  bool rewrite(Query& query) {
    for (Expr& hypothesis : query.hypotheses) hypothesis = single(hypothesis);
    rewrite(query.goals);
    if (given_.empty()) return true;
    for (std::size_t done = 0; done != binders_.size();)
      query.hypotheses.push_back(deciding_index(binders_[done++]));
    add_unwritten_places(query);
    const std::size_t places = places_.size();
    for (std::size_t done = 0; done != given_.size();) {
      const Expr body = given_[done++];
      for (std::size_t i = 0; i < places; ++i) {
        const Exprs place = places_[i];
        if (place.size() == dimensions_of(body)) query.hypotheses.push_back(instance(body, place));
      }
    }
    // A model gives each array the elements at these places, and elsewhere that at the unwritten one.
    return places_.size() == places && !reads_under_binder_;
  }

 private:
  using Op = imp::Op;

  static std::size_t dimensions_of(Expr body) {
    return body->pointwise ? imp::arrays_in(body)[0]->dimensions : 0;
  }

  Expr new_integer() { return pool_.variable(pool_.add({"?"})); }

  /// What a formula says of each element, if it is about all of them; else null.
  Expr body_of(Expr formula) {
    const Exprs& args = formula->args;
    if (formula->op == Op::Everywhere) return args[0];
    if (formula->op != Op::Equal || args[0]->dimensions == 0) return nullptr;
    return pool_.equality(pool_.element(args[0]), pool_.element(args[1]));
  }

  /// The body where it fails, if it does anywhere.
  Expr at_worst(Expr body) {
    Exprs& place = worst_[body];
    while (place.size() < dimensions_of(body)) place.push_back(new_integer());
    return single(pool_.at(body, place));
  }

  Expr instance(Expr body, const Exprs& place) {
    const Expr worst = at_worst(body);
    const Expr here = single(pool_.at(body, place));
    return pool_.implication(pool_.all({pool_.domain(worst), worst, pool_.domain(here)}), here);
  }

  /// A forall that is false, or an exists that is true, is so at some index, and the arrays are read there.
  Expr deciding_index(Expr binder) {
    const Expr index = new_integer();
    const Expr body = single(pool_.instance(binder, index));
    const bool all = binder->op == Op::ForAll;
    return pool_.implication(
        pool_.all({pool_.domain(binder), all ? pool_.negation(binder) : binder}),
        pool_.all({pool_.make(Op::LessEq, {binder->args[1], index}),
                   pool_.make(Op::LessEq, {index, binder->args[2]}), all ? pool_.negation(body) : body}));
  }

  /// For each number of subscripts, a place to which nothing is assigned.
  void add_unwritten_places(Query& query) {
    const Expr index = new_integer();
    for (const Expr written : written_)
      query.hypotheses.push_back(pool_.make(Op::NotEqual, {index, written}));
    for (const Expr body : given_) add_place(Exprs(dimensions_of(body), index));
  }

  void add_place(const Exprs& place) {
    if (std::any_of(place.begin(), place.end(), [](Expr index) { return index->open != 0; })) {
      reads_under_binder_ = true;
    } else if (known_places_.insert(place).second) {
      places_.push_back(place);
    }
  }

  /// With each subscript in a normal form, so that equal elements are more often equal terms.
  Exprs place_of(Expr access) {
    Exprs place;
    for (std::size_t i = 1; i <= access->args[0]->dimensions; ++i) {
      const Expr index = single(access->args[i]);
      place.push_back(index->size > kLargestNormalised ? index
                                                       : imp::expression_of(pool_, imp::linear_form(index)));
    }
    add_place(place);
    return place;
  }

  Expr element(Expr select) {
    const Expr array = select->args[0];
    const Exprs place = place_of(select);
    const auto from = [&](Expr other) { return single(pool_.select(other, place)); };
    if (array->op == Op::Variable) return pool_.select(array, place);
    if (array->op == Op::Fill) return single(pool_.at(array->args[1], place));
    const bool choice = array->op == Op::If;
    Exprs same;
    if (!choice) {
      const Exprs written = place_of(array);
      written_.insert(written[0]);
      for (std::size_t i = 0; i < place.size(); ++i) same.push_back(pool_.equality(place[i], written[i]));
    }
    const Expr test = choice ? single(array->args[0]) : pool_.all(same);
    const Expr first = choice ? from(array->args[1]) : single(array->args.back());
    return pool_.choice(test, first, from(array->args[choice ? 2 : 0]));
  }

  Expr compute(Expr expr) {
    if (expr->op == Op::Select) return element(expr);
    if (const Expr body = body_of(expr)) {
      if (body->pointwise) given_.push_back(body);
      return at_worst(body);
    }
    Exprs args;
    for (const Expr arg : expr->args) args.push_back(single(arg));
    const Expr result = pool_.make(expr->op, std::move(args));
    if ((expr->op == Op::ForAll || expr->op == Op::Exists) && result->open == 0) binders_.push_back(result);
    return result;
  }

  Expr single(Expr expr) {
    if (expr->args.empty()) return expr;
    if (const auto found = singles_.find(expr); found != singles_.end()) return found->second;
    const Expr result = compute(expr);
    return singles_[expr] = result;
  }

  /// What is only to be proved needs no instances.
  Expr wanted(Expr goal) {
    if (const auto found = wanted_.find(goal); found != wanted_.end()) return found->second;
    if (const Expr body = body_of(goal)) return at_worst(body);
    if (goal->op != Op::And && goal->op != Op::Or && goal->op != Op::Implies) return single(goal);
    Exprs args;
    for (const Expr arg : goal->args)
      args.push_back(goal->op == Op::Implies && args.empty() ? single(arg) : wanted(arg));
    return wanted_[goal] = pool_.make(goal->op, std::move(args));
  }

  void rewrite(std::vector<Goal>& goals) {
    for (Goal& goal : goals) {
      goal.formula = wanted(goal.formula);
      rewrite(goal.parts);
    }
  }

  Pool& pool_;
  std::unordered_map<Expr, Expr> singles_;
  std::unordered_map<Expr, Expr> wanted_;
  std::unordered_map<Expr, Exprs> worst_;
  Exprs given_;  ///< The bodies of the conditions on all subscripts that may be used as premises.
  Exprs binders_;
  std::vector<Exprs> places_;  ///< Subscripts at which an array is read or written.
  std::set<Exprs> known_places_;
  std::set<Expr, imp::ByAge> written_;  ///< The first subscript of each assignment.
  bool reads_under_binder_ = false;
};

}  // namespace

bool to_single_elements(Pool& pool, Query& query) {
  return SingleElements(pool).rewrite(query);
}

}  // namespace surd::witness

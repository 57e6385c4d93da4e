#include "audit/search.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "core/rewrite.hpp"

namespace surd {
namespace {

constexpr long kDoubleBits = 53;
/// The search may evaluate about this many nodes, but makes a number of runs within these bounds.
constexpr std::size_t kEffort = 3'000'000;
constexpr std::size_t kFewestRuns = 300;
constexpr std::size_t kMostRuns = 20'000;
/// Once a branch differs, one in this many of the runs left goes to a result that differs too.
constexpr std::size_t kShareForNumbers = 10;
/// More than it takes to reach neighbouring doubles, unless the boundary is at 0.
constexpr int kMostHalvings = 70;
constexpr double kTolerance = 1e-6;

/// The scalar parts of an input; a Boolean is 0 or 1, and a value of an enumeration its number.
using Point = std::vector<double>;

void add_scalar_types(Type type, std::vector<Type>& types) {
  if (!type->is_tuple()) types.push_back(type);
  for (Type part : type->parts) add_scalar_types(part, types);
}

void add_doubles(const Value& value, Point& point) {
  if (value.is_tuple()) {
    for (const Value& part : value.parts()) add_doubles(part, point);
  } else if (value.is_truth()) {
    point.push_back(value.truth() ? 1 : 0);
  } else {
    const mpq_class* rational = value.number().rational();
    point.push_back(rational != nullptr && abs(*rational) < 1e300 ? rational->get_d() : 0);
  }
}

/// The most nodes that one run evaluates, up to kEffort.
std::size_t cost_of(const Function& function) {
  std::unordered_map<const Function*, std::size_t> costs;
  for (const Function* reached : reachable({&function})) {
    std::size_t cost = 0;
    TermSet seen;
    walk(reached->body, seen, [&](Term term) { cost += term->op == Op::Call ? costs.at(term->callee) : 1; });
    costs[reached] = std::min(cost, kEffort);
  }
  return costs.at(&function);
}

bool differ(const Value& exact, const RoundedValue& rounded) {
  if (exact.is_truth()) return exact.truth() != rounded.truth();
  if (exact.is_tuple()) {
    return !std::equal(exact.parts().begin(), exact.parts().end(), rounded.parts().begin(),
                       [](const Value& a, const RoundedValue& b) { return !differ(a, b); });
  }
  if (!rounded.number().is_finite()) return true;
  const mpq_class near = rounded.number().to_rational();
  const mpq_class slack = (1 + abs(near)) * kTolerance;
  return exact.number() < Real(mpq_class(near - slack)) || exact.number() > Real(mpq_class(near + slack));
}

bool same_truths(const RoundedValue& a, const RoundedValue& b) {
  if (a.is_tuple()) return std::equal(a.parts().begin(), a.parts().end(), b.parts().begin(), same_truths);
  return a.is_number() || a.truth() == b.truth();
}

class Search {
 public:
  Search(const Function& function, const AuditOptions& options)
      : function_(function),
        random_(options.seed),
        deadline_(std::chrono::steady_clock::now() + options.time_limit) {
    for (Term parameter : function.parameters) add_scalar_types(parameter->type, types_);
    const std::size_t cost = cost_of(function);
    if (cost < kEffort) runs_left_ = std::clamp(kEffort / cost, kFewestRuns, kMostRuns);
  }

  void explore(const Arguments* start) {
    if (finished()) return;
    Point here;
    for (const Value& value : start != nullptr ? *start : Arguments()) add_doubles(value, here);
    here.resize(types_.size());
    std::optional<Run> last = examine(here);
    while (!types_.empty() && !finished()) {
      Point next = here;
      const std::size_t axis = random_() % next.size();
      next[axis] = draw(types_[axis], here[axis]);
      std::optional<Run> run = examine(next);
      if (last && !run) continue;
      if (last && run && types_[axis]->is_real()) bisect(here, *last, axis, next[axis], *run);
      here = std::move(next);
      last = std::move(run);
    }
  }

  std::optional<Divergence> best;

 private:
  struct Run {
    RoundedValue result;
    Trace trace;
  };

  bool finished() const {
    return runs_left_ == 0 || (best && best->changes_result) || std::chrono::steady_clock::now() > deadline_;
  }

  /// Mostly short numbers, which meet equations and subtypes and are easy to read.
  double draw(Type type, double old) {
    const auto between = [&](int low, int high) {
      return low + static_cast<int>(random_() % (high - low + 1));
    };
    if (type->is_bool()) return 1 - old;
    if (type->is_enumeration()) return static_cast<double>(random_() % type->labels.size());
    switch (random_() % 8) {
      case 0: return between(-1, 1);
      case 1: return between(-100, 100) / 10.0;
      case 2: return old + between(-4, 4) / 4.0;
      case 3: {
        const int digits = between(-9, 9);
        return std::ldexp(digits, between(-12, 24));
      }
      default: return between(-10, 10);
    }
  }

  Arguments arguments_at(const Point& point) const {
    std::vector<Value> scalars;
    for (std::size_t i = 0; i < point.size(); ++i) {
      scalars.push_back(types_[i]->is_bool() ? Value::of_truth(point[i] != 0)
                                             : Value::of_number(mpq_class(point[i])));
    }
    return arguments_from(function_.parameters, scalars);
  }

  Run run_rounded(const Arguments& input) {
    runs_left_ -= runs_left_ > 0 ? 1 : 0;
    Trace trace;
    RoundedValue result = evaluate_rounded(function_, input, kDoubleBits, &trace);
    return {std::move(result), std::move(trace)};
  }

  /// Compares the two arithmetics. Nothing where the function is undefined, or leans on Coq's convention.
  std::optional<Run> examine(const Point& point) {
    const Arguments input = arguments_at(point);
    Run run = run_rounded(input);
    Trace trace;
    const Outcome exact = evaluate(function_, input, Language::Pvs, &trace);
    if (!exact.value) return std::nullopt;
    const std::optional<std::size_t> parting = first_difference(trace, run.trace);
    if (!parting || (best && best->changes_result)) return run;
    const bool changes = differ(*exact.value, run.result);
    if (!best && !function_.body->type->is_bool()) runs_left_ /= kShareForNumbers;
    if (!best || changes) best = {input, trace[*parting].where, *exact.value, run.result, changes};
    return run;
  }

  /// Narrows down to neighbouring doubles on either side of a change of the result's Booleans or, if there is
  /// none, of the branches, and examines those around them.
  void bisect(Point point, const Run& from, std::size_t axis, double far, const Run& to) {
    const bool by_result = !same_truths(from.result, to.result);
    if (!by_result && (!first_difference(from.trace, to.trace) || (best && random_() % 4 != 0))) return;
    double near = point[axis];
    for (int i = 0; std::nextafter(near, far) != far; ++i) {
      if (i == kMostHalvings || finished()) return;
      point[axis] = near + (far - near) / 2;
      const Run run = run_rounded(arguments_at(point));
      const bool alike =
          by_result ? same_truths(from.result, run.result) : !first_difference(from.trace, run.trace);
      (alike ? near : far) = point[axis];
    }
    for (const double value : {near, far, near - (far - near), far + (far - near)}) {
      point[axis] = value;
      examine(point);
    }
  }

  const Function& function_;
  std::mt19937_64 random_;
  std::chrono::steady_clock::time_point deadline_;
  std::vector<Type> types_;
  std::size_t runs_left_ = 0;
};

}  // namespace

std::optional<Divergence> find_divergence(const Function& function, const Arguments* start,
                                          const AuditOptions& options) {
  Search search(function, options);
  try {
    search.explore(start);
  } catch (const Error&) {
    // An evaluation reached a limit, as the next would. What was found until then stands.
    return search.best;
  }
  return search.best;
}

}  // namespace surd

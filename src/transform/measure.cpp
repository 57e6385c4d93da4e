#include "transform/measure.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/rewrite.hpp"
#include "core/scalars.hpp"

namespace surd {
namespace {

using Count = std::uint64_t;
/// The degree of each real or Boolean part of a value.
using Degrees = std::vector<Count>;

// A function is followed for this many different argument degrees; after that they are all taken as the
// highest.
constexpr std::size_t kMostCases = 16;

Count capped(Count count) {
  return std::min(count, Measures::kVeryMany);
}

Count highest(const Degrees& degrees) {
  return degrees.empty() ? 0 : *std::max_element(degrees.begin(), degrees.end());
}

class DegreeAnalysis {
 public:
  struct Summary {
    Degrees result;
    Count tested = 0;
  };

  Summary of(const Function* function, const Degrees& arguments) {
    // With recursion, the degree depends on the counter.
    const std::size_t parts = scalar_count(function->body->type);
    if (function->recursive()) return {Degrees(parts, Measures::kVeryMany), Measures::kVeryMany};
    if (!function->has_body()) return {Degrees(parts, capped(highest(arguments) * arguments.size()))};
    std::map<Degrees, Summary>& known = summaries_[function];
    if (const auto found = known.find(arguments); found != known.end()) return found->second;
    const Degrees ones(arguments.size(), 1);
    if (known.size() >= kMostCases && arguments != ones) {
      Summary scaled = of(function, ones);
      scaled.tested = capped(scaled.tested * highest(arguments));
      for (Count& degree : scaled.result) degree = capped(degree * highest(arguments));
      return scaled;
    }
    Frame frame;
    auto next = arguments.begin();
    for (Term parameter : function->parameters) {
      const auto start = std::exchange(next, next + width(parameter->type));
      frame.values[parameter] = {start, next};
    }
    Degrees result = degrees(function->body, frame);
    return known[arguments] = {std::move(result), frame.tested};
  }

  static std::ptrdiff_t width(Type type) { return static_cast<std::ptrdiff_t>(scalar_count(type)); }

 private:
  struct Frame {
    std::unordered_map<Term, Degrees> values;
    Count tested = 0;
  };

  Degrees degrees(Term term, Frame& frame) {
    for (term = bare(term); term->op == Op::Let; term = bare(term->args[1])) {
      const Degrees value = degrees(term->args[0], frame);
      const std::size_t count = term->args.size() - 2;
      for (std::size_t i = 0; i < count; ++i)
        frame.values[term->args[2 + i]] = count == 1 ? value : items_of(value, term->args[0]->type->parts, i);
    }
    if (term->op == Op::Variable) return frame.values.at(term);
    if (term->op == Op::Call && term->callee->opaque()) return Degrees(width(term->type), 1);
    Degrees all;
    for (Term arg : term->args) {
      const Degrees one = degrees(arg, frame);
      all.insert(all.end(), one.begin(), one.end());
    }
    return combine(term, all, frame);
  }

  /// `all` has the degrees of the operands' parts, in order.
  Degrees combine(Term term, const Degrees& all, Frame& frame) {
    switch (term->op) {
      case Op::Neg:
      case Op::Add:
      case Op::Sub: return {highest(all)};
      case Op::Mul: return {capped(all[0] + all[1])};
      case Op::Power: return {capped(all[0] * term->index)};
      case Op::Tuple: return all;
      case Op::Project: return items_of(all, term->args[0]->type->parts, term->index);
      case Op::If: {
        Degrees either(width(term->type));
        for (std::size_t i = 0; i < either.size(); ++i)
          either[i] = std::max(all[1 + i], all[1 + either.size() + i]);
        return either;
      }
      case Op::Call: {
        const Summary summary = of(term->callee, all);
        frame.tested = std::max(frame.tested, summary.tested);
        return summary.result;
      }
      case Op::Stack: frame.tested = std::max(frame.tested, stack_degree(term, all)); return {0};
      default: frame.tested = std::max(frame.tested, highest(all)); return {0};
    }
  }

  /// Each of k roots doubles the degree of the value, in which a root counts as half its radicand.
  static Count stack_degree(Term stack, const Degrees& all) {
    const std::size_t roots = stack->args.size() - 1;
    std::vector<double> halves(roots);
    auto end = all.end();
    double value = 0;
    for (std::size_t i = roots + 1; i-- > 0;) {
      auto next = end -= width(stack->args[i]->type);
      const std::function<double(Term, std::size_t)> degree = [&](Term tree, std::size_t level) {
        if (tree->op != Op::Tuple)
          return integer_value(tree) == 0 ? (++next, -1e18) : static_cast<double>(*next++);
        const double low = degree(tree->args[0], level + 1);
        return std::max(low, degree(tree->args[1], level + 1) + halves[level]);
      };
      value = degree(stack->args[i], i);
      if (i > 0) halves[i - 1] = value / 2;
    }
    for (std::size_t i = 0; i < roots && value < Measures::kVeryMany; ++i) value *= 2;
    return capped(static_cast<Count>(value));
  }

  std::unordered_map<const Function*, std::map<Degrees, Summary>> summaries_;
};

/// The signs that the stacked form takes of a tree: three for each level, but one for a real.
Count stack_signs(Term tree, std::size_t levels) {
  if (tree->op != Op::Tuple) return 1;
  Count dense = 1;
  for (std::size_t i = 1; i < levels; ++i) dense = capped(3 * dense);
  return capped(stack_signs(tree->args[0], levels - 1) + stack_signs(tree->args[1], levels - 1) + dense);
}

bool is_sign_valued(Term term) {
  if (term->op == Op::Mul) return is_sign_valued(term->args[0]) && is_sign_valued(term->args[1]);
  return term->op >= Op::Sign || integer_value(term);
}

Count roots_in(const TermList& terms) {
  Count count = 0;
  TermSet seen;
  for (Term term : terms) walk(term, seen, [&count](Term part) { count += part->op == Op::Sqrt ? 1 : 0; });
  return count;
}

}  // namespace

std::vector<Measures> measure(const Certificate& certificate) {
  DegreeAnalysis analysis;
  std::unordered_map<const Function*, Count> operator_tests;
  std::vector<Measures> all;
  for (const Theorem& theorem : certificate.theorems) {
    Measures measures;
    const Function* target = theorem.target;
    measures.size = target->body->size;
    measures.roots = roots_in({theorem.subject});
    for (const Template& shape : theorem.templates)
      measures.roots = std::max(measures.roots, roots_in(shape.values));
    TermSet seen;
    walk(target->body, seen, [&](Term term) {
      const bool test =
          is_comparison(term->op) && term->args[0]->type->is_real() && !is_sign_valued(term->args[0]);
      Count count = test || term->op == Op::Sign ? 1 : 0;
      if (term->op == Op::Stack) count = stack_signs(term->args[0], term->args.size() - 1);
      if (const auto called = operator_tests.find(term->callee); called != operator_tests.end())
        count = called->second;
      measures.sign_tests = capped(measures.sign_tests + count);
    });
    if (theorem.source == nullptr) operator_tests[target] = measures.sign_tests;
    Degrees ones;
    for (Term parameter : target->parameters) ones.resize(ones.size() + scalar_count(parameter->type), 1);
    measures.degree = analysis.of(target, ones).tested;
    all.push_back(measures);
  }
  return all;
}

}  // namespace surd

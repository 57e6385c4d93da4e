#include "audit/flow.hpp"

#include <algorithm>
#include <utility>

#include "core/rewrite.hpp"
#include "core/scalars.hpp"

namespace surd {
namespace {

using Item = AuditReport::Item;

/// The worst thing that a scalar has been through.
enum class Rounding { None, Polynomial, RootOrQuotient };

struct Scalar {
  Rounding rounding = Rounding::None;
  std::set<std::size_t> items{};  ///< Those that handed it a root or a quotient.

  void absorb(const Scalar& other) {
    rounding = std::max(rounding, other.rounding);
    items.insert(other.items.begin(), other.items.end());
  }
};

/// The scalar parts of a value.
using Flow = std::vector<Scalar>;

bool is_double(const mpq_class& value) {
  constexpr std::size_t kMostBits = 1000;
  const bool in_range = mpz_sizeinbase(value.get_num_mpz_t(), 2) < kMostBits;
  return in_range && mpq_class(value.get_d()) == value;
}

Rounding own_rounding(Term term) {
  switch (term->op) {
    case Op::Number: return is_double(*term->number) ? Rounding::None : Rounding::Polynomial;
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::Power: return Rounding::Polynomial;
    case Op::Sqrt: return Rounding::RootOrQuotient;
    case Op::Div: {
      const auto top = integer_value(bare(term->args[0]));
      const auto bottom = integer_value(bare(term->args[1]));
      const bool exact = top && bottom && *bottom != 0 && is_double(mpq_class(*top) / *bottom);
      return exact ? Rounding::None : Rounding::RootOrQuotient;
    }
    default: return Rounding::None;
  }
}

class Tracer {
 public:
  explicit Tracer(std::vector<Item>& graph) : graph_(graph) {}

  struct Test {
    const Function* function;
    const Location* place;
    Term term;  ///< A comparison, or the call of a library function that makes one.
    Rounding rounding;
  };

  void start(const Function& function) {
    std::vector<Flow> arguments;
    for (Term parameter : function.parameters) arguments.emplace_back(scalar_count(parameter->type));
    call(function, arguments, {&function, &function.location, nullptr, Rounding::None});
  }

  std::vector<Test> tests;

 private:
  struct Frame {
    Test site;
    std::unordered_map<Term, Flow> known{};
  };

  /// Routes the roots and quotients of a value through an item, which is made if there are any.
  void pass_through(Flow& flow, const void* owner, const Item& item) {
    for (Scalar& scalar : flow) {
      if (scalar.rounding != Rounding::RootOrQuotient) continue;
      const auto [entry, fresh] = items_.try_emplace({owner, item.kind}, graph_.size());
      if (fresh) graph_.push_back(item);
      std::vector<std::size_t>& edges = graph_[entry->second].depends_on;
      for (const std::size_t from : std::exchange(scalar.items, {entry->second})) {
        if (std::find(edges.begin(), edges.end(), from) == edges.end()) edges.push_back(from);
      }
    }
  }

  Flow call(const Function& function, std::vector<Flow> arguments, Test site) {
    if (function.opaque()) return Flow(scalar_count(function.body->type));
    const bool own = function.origin == Origin::User;
    std::vector<Rounding> pattern;
    Frame frame{own ? Test{&function, &function.location, nullptr, Rounding::None} : site};
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (own)
        pass_through(arguments[i], &function, {Item::Kind::Input, function.name, function.location, {}});
      for (const Scalar& scalar : arguments[i]) pattern.push_back(scalar.rounding);
      frame.known[function.parameters[i]] = arguments[i];
    }
    // A library function is small and has no places, so it is read as a part of its caller.
    if (!own) return flow_of(function.body, frame);
    if (const auto found = calls_.find({&function, pattern}); found != calls_.end()) return found->second;
    Flow result = flow_of(function.body, frame);
    pass_through(result, &function, {Item::Kind::Output, function.name, function.location, {}});
    return calls_[{&function, pattern}] = result;
  }

  const Flow& flow_of(Term term, Frame& frame) {
    if (const auto found = frame.known.find(term); found != frame.known.end()) return found->second;
    Flow flow = compute(term, frame);
    return frame.known[term] = std::move(flow);
  }

  Flow let(Term term, Frame& frame) {
    const Flow& value = flow_of(term->args[0], frame);
    for (std::size_t i = 2; i < term->args.size(); ++i) {
      Term variable = term->args[i];
      Flow& bound = frame.known[variable] =
          term->args.size() == 3 ? value : items_of(value, term->args[0]->type->parts, i - 2);
      const Location* place = term->args[0]->op == Op::At ? term->args[0]->location : frame.site.place;
      pass_through(bound, variable, {Item::Kind::Variable, *variable->name, *place, {}});
    }
    return flow_of(term->args[1], frame);
  }

  Flow compute(Term term, Frame& frame) {
    if (term->op == Op::Let) return let(term, frame);
    if (term->op == Op::At) {
      const Location* outer = std::exchange(frame.site.place, term->location);
      Flow flow = compute(term->args[0], frame);
      frame.site.place = outer;
      return flow;
    }
    if (term->op == Op::Variable) return frame.known.at(term);
    std::vector<Flow> operands;
    for (Term arg : term->args) operands.push_back(flow_of(arg, frame));
    Test site = frame.site;
    if (site.term == nullptr) site.term = term;
    if (term->op == Op::Call) return call(*term->callee, operands, site);
    if (term->op == Op::Project) return items_of(operands[0], term->args[0]->type->parts, term->index);
    if (term->op == Op::If) {
      for (std::size_t i = 0; i < operands[1].size(); ++i) operands[1][i].absorb(operands[2][i]);
      return operands[1];
    }
    Flow all;
    for (const Flow& operand : operands) all.insert(all.end(), operand.begin(), operand.end());
    if (term->op == Op::Tuple) return all;
    Scalar result{own_rounding(term)};
    for (const Scalar& scalar : all) result.absorb(scalar);
    if (is_comparison(term->op) && term->args[0]->type->is_real()) note(site, result.rounding);
    return {result};
  }

  void note(const Test& site, Rounding rounding) {
    if (rounding == Rounding::None) return;
    const auto [entry, fresh] = numbers_.try_emplace({site.place, site.term}, tests.size());
    if (fresh) tests.push_back(site);
    tests[entry->second].rounding = std::max(tests[entry->second].rounding, rounding);
  }

  std::vector<Item>& graph_;
  std::map<std::pair<const void*, Item::Kind>, std::size_t> items_;
  std::map<std::pair<const Function*, std::vector<Rounding>>, Flow> calls_;
  std::map<std::pair<const Location*, Term>, std::size_t> numbers_;
};

}  // namespace

void trace_rounding(const std::vector<const Function*>& functions, const Syntax& syntax,
                    AuditReport& report) {
  Tracer tracer(report.graph);
  for (const Function* function : functions) {
    if (function->origin == Origin::User) tracer.start(*function);
  }
  std::stable_sort(tracer.tests.begin(), tracer.tests.end(),
                   [](const Tracer::Test& a, const Tracer::Test& b) { return a.rounding > b.rounding; });
  for (const Tracer::Test& test : tracer.tests) {
    report.tests.push_back({test.function->name, *test.place, syntax.quotation(test.term),
                            test.rounding == Rounding::Polynomial});
  }
}

}  // namespace surd

#include "certificate/opaque.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "core/rewrite.hpp"

namespace surd {
namespace {

/// For a value, an opaque function that it is computed from, or null. The parts of a tuple are not told
/// apart.
using Taint = const Function*;

Taint first_of(const std::vector<Taint>& taints) {
  const auto found = std::find_if(taints.begin(), taints.end(), [](Taint one) { return one != nullptr; });
  return found == taints.end() ? nullptr : *found;
}

class Tracer {
 public:
  /// The prover's own min and the like have no places, so their tests are laid at the call.
  struct Site {
    const Function* definition;
    const Location* place;
  };

  Taint call(const Function* function, const std::vector<Taint>& arguments, Site site) {
    if (!function->body->has_opaque && first_of(arguments) == nullptr) return nullptr;
    const bool placed = function->location.file != nullptr;
    const auto key = std::tuple(function, arguments, placed ? nullptr : site.place);
    if (const auto known = calls_.find(key); known != calls_.end()) return known->second;
    if (function->recursive()) calls_[key] = any_within(function, arguments);
    Values values;
    for (std::size_t i = 0; i < arguments.size(); ++i) values[function->parameters[i]] = arguments[i];
    return calls_[key] = of(function->body, values, placed ? Site{function, &function->location} : site);
  }

  std::vector<InexactTest> take() { return std::move(tests_); }

 private:
  using Values = std::unordered_map<Term, Taint>;

  /// What a function's own calls are taken to give, while its body is followed.
  static Taint any_within(const Function* function, std::vector<Taint> arguments) {
    if (function->body->type->is_bool()) return nullptr;
    for (const Function* callee : reachable({function}))
      arguments.push_back(callee->opaque() ? callee : nullptr);
    return first_of(arguments);
  }

  Taint of(Term term, Values& values, Site site) {
    if (term->op == Op::Variable) return values.at(term);
    if (term->op == Op::At) return of(term->args[0], values, {site.definition, term->location});
    if (term->op == Op::Let) {
      const Taint value = of(term->args[0], values, site);
      for (std::size_t i = 2; i < term->args.size(); ++i) values[term->args[i]] = value;
      return of(term->args[1], values, site);
    }
    std::vector<Taint> operands;
    for (Term arg : term->args) operands.push_back(of(arg, values, site));
    if (term->op == Op::Call && !term->callee->opaque()) return call(term->callee, operands, site);
    const Taint taint = term->op == Op::Call ? term->callee : first_of(operands);
    if (taint == nullptr || !term->type->is_bool()) return taint;
    if (noted_.emplace(site.place->file.get(), site.place->offset).second)
      tests_.push_back({site.definition, *site.place, taint});
    return nullptr;  // What follows from the outcome is exact again.
  }

  std::map<std::tuple<const Function*, std::vector<Taint>, const Location*>, Taint> calls_;
  std::set<std::pair<const SourceFile*, std::size_t>> noted_;
  std::vector<InexactTest> tests_;
};

}  // namespace

std::string InexactTest::message() const {
  return fmt::format("{}: not exact: this test in {} depends on the opaque value of {} ({})", place.text(),
                     definition->name, opaque->name, opaque->obstacle);
}

std::vector<InexactTest> inexact_tests(const Certificate& certificate) {
  Tracer tracer;
  for (const Theorem& theorem : certificate.theorems) {
    const Function* source = theorem.source;
    if (theorem.keeps_parameters())
      tracer.call(source, std::vector<Taint>(source->parameters.size()), {source, &source->location});
  }
  return tracer.take();
}

}  // namespace surd

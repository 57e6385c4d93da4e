#include "core/crossing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "core/scalars.hpp"

namespace surd {
namespace crossing {
namespace {

/// What a real or Boolean part of a value may be computed with.
struct Part {
  bool inexact = false;
  const Location* root = nullptr;  ///< One of its square roots, if it has any.

  bool operator<(const Part& other) const {
    return inexact != other.inexact ? other.inexact : std::less<>()(root, other.root);
  }
};
using Parts = std::vector<Part>;

Part either(Part a, Part b) {
  return {a.inexact || b.inexact, a.root != nullptr ? a.root : b.root};
}

Parts parts_of(const std::vector<bool>& quotients) {
  Parts parts;
  for (const bool quotient : quotients) parts.push_back({quotient});
  return parts;
}

std::vector<Type> parameter_types(const Function& function) {
  std::vector<Type> types;
  for (Term parameter : function.parameters) types.push_back(parameter->type);
  return types;
}

void widen(std::vector<bool>& quotients, const Parts& parts, const Function& function, const char* way) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].root != nullptr) {
      throw Error::unsupported(
          *parts[i].root, fmt::format("this square root would have to cross the recursion of '{}' in {}, and "
                                      "only quotients can",
                                      function.name, way));
    }
    if (parts[i].inexact) quotients[i] = true;
  }
}

class Analysis {
 public:
  Parts call(const Function& function, const Parts& arguments, const Location& place) {
    const bool exact =
        std::none_of(arguments.begin(), arguments.end(), [](Part part) { return part.inexact; });
    if (!function.has_body() || (exact && function.body->exact()))
      return Parts(scalar_count(function.body->type));
    if (const auto found = calls_.find({&function, arguments}); found != calls_.end()) return found->second;
    if (!function.recursive())
      return calls_[{&function, arguments}] = body(function, arguments, nullptr, place);
    if (items_of(arguments, parameter_types(function), function.counter.value_or(0)).front().inexact) {
      throw Error::unsupported(
          place, fmt::format("here the number that '{}' recurs on is computed with a root or a quotient",
                             function.name));
    }
    std::vector<bool> given(arguments.size());
    widen(given, arguments, function, "an argument");
    return calls_[{&function, arguments}] = parts_of(fixpoint(function, given).result);
  }

  Crossing fixpoint(const Function& function, const std::vector<bool>& given) {
    Crossing crossing{given, std::vector<bool>(scalar_count(function.body->type))};
    for (Crossing before; before.parameters != crossing.parameters || before.result != crossing.result;) {
      before = crossing;
      const Parts result = body(function, parts_of(before.parameters), &crossing, function.location);
      widen(crossing.result, result, function, "the result");
    }
    return crossing;
  }

 private:
  struct Frame {
    const Function* function;
    Crossing* crossing;
    std::unordered_map<Term, Parts> values{};
  };

  Parts body(const Function& function, const Parts& arguments, Crossing* crossing, const Location& place) {
    Frame frame{&function, crossing};
    const std::vector<Type> types = parameter_types(function);
    for (std::size_t i = 0; i < types.size(); ++i)
      frame.values[function.parameters[i]] = items_of(arguments, types, i);
    return of(function.body, frame, place);
  }

  Parts of(Term term, Frame& frame, const Location& place) {
    if (term->op == Op::Variable) return frame.values.at(term);
    if (term->op == Op::At) return of(term->args[0], frame, term->location->file ? *term->location : place);
    if (term->op == Op::Call && term->callee->opaque()) return Parts(scalar_count(term->type));
    if (term->op == Op::Let) {
      const Parts value = of(term->args[0], frame, place);
      const std::size_t count = term->args.size() - 2;
      for (std::size_t i = 0; i < count; ++i)
        frame.values[term->args[2 + i]] = count == 1 ? value : items_of(value, term->args[0]->type->parts, i);
      return of(term->args[1], frame, place);
    }
    Parts all;
    for (Term arg : term->args) {
      const Parts one = of(arg, frame, place);
      all.insert(all.end(), one.begin(), one.end());
    }
    if (term->callee != frame.function) return combine(term, all, place);
    widen(frame.crossing->parameters, all, *frame.function, "an argument");
    return parts_of(frame.crossing->result);
  }

  /// `all` has the parts of the operands, in order.
  Parts combine(Term term, const Parts& all, const Location& place) {
    if (term->op == Op::Call) return call(*term->callee, all, place);
    if (term->op == Op::Tuple) return all;
    if (term->op == Op::Project) return items_of(all, term->args[0]->type->parts, term->index);
    Parts result(scalar_count(term->type));
    if (term->op == Op::If) {
      for (std::size_t i = 0; i < result.size(); ++i)
        result[i] = either(all[1 + i], all[1 + result.size() + i]);
    } else if (term->type->is_real()) {
      result[0] = {term->op == Op::Div || term->op == Op::Sqrt, term->op == Op::Sqrt ? &place : nullptr};
      for (const Part part : all) result[0] = either(result[0], part);
    }
    return result;
  }

  std::map<std::pair<const Function*, Parts>, Parts> calls_;
};

}  // namespace
}  // namespace crossing

Crossing crossing_of(const Function& recursive, const std::vector<bool>& given) {
  return crossing::Analysis().fixpoint(recursive, given);
}

void require_only_quotients_cross(const Function& function) {
  if (!function.recursive() && !function.body->has_recursion) return;
  crossing::Parts exact;
  for (Term parameter : function.parameters) exact.resize(exact.size() + scalar_count(parameter->type));
  crossing::Analysis().call(function, exact, function.location);
}

}  // namespace surd

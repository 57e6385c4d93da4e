#pragma once

#include <cmath>
#include <iostream>
#include <iterator>
#include <span>

#include "c/harness.hpp"
#include "support/provers.hpp"

namespace surd::test {

constexpr double kUntouched = -77;
constexpr double kUnsure = 2;
constexpr double kLargest = std::numeric_limits<double>::max();

/// With SURD_C_ALL_BUILDS=1: both compilers at -O0 and -O3, with and without sanitizers, then builds with
/// fused and with portable arithmetic. Otherwise every `step`th of those, from `first` on. SURD_C_COMPILER
/// gives one command instead.
inline std::vector<Build> builds(std::size_t first, std::size_t step) {
  std::vector<Build> all{{{"gcc", "-O0"}},
                         {{"clang", "-O3"}},
                         {{"gcc", "-O3"}, true},
                         {{"clang", "-O0"}, true},
                         {{"gcc", "-O3"}},
                         {{"clang", "-O0"}},
                         {{"gcc", "-O0"}, true},
                         {{"clang", "-O3"}, true},
                         {{"gcc", "-O2", "-march=native", "-ffp-contract=fast"}},
                         {{"clang", "-O1", "-DSURD_PORTABLE"}}};
  if (const char* own = std::getenv("SURD_C_COMPILER")) {
    std::istringstream words(own);
    return {{{std::istream_iterator<std::string>(words), std::istream_iterator<std::string>()}}};
  }
  if (setting("SURD_C_ALL_BUILDS", 0) != 0) return all;
  std::vector<Build> some;
  for (std::size_t i = first; i < all.size(); i += step) some.push_back(all[i]);
  return some;
}

struct Tally {
  std::size_t points = 0;
  std::size_t undefined = 0;
  std::size_t filtered = 0;
  std::size_t beyond = 0;  ///< The evaluator reached its limits.
  double fullest = 0;      ///< The greatest share of a bound on the stack that was used.
};

/// The outcome of the source under exact evaluation; empty where the C has to return -1.
inline std::optional<Value> exact_value(const Entry& entry, const Doubles& point) {
  bool admitted = true;
  auto next = point.begin();
  const std::function<Value(Type)> build = [&](Type type) {
    std::vector<Value> parts;
    for (Type part : type->parts) parts.push_back(build(part));
    if (type->is_tuple()) return Value::of_parts(std::move(parts));
    const double x = *next++;
    if (type->is_bool()) return Value::of_truth(static_cast<int>(x) != 0);
    if (type->is_real()) {
      admitted = admitted && std::isfinite(x);
      return Value::of_number(mpq_class(admitted ? x : 0));
    }
    admitted = admitted && x > -1 && x < static_cast<double>(type->labels.size());
    return Value::of_number(static_cast<long>(x));
  };
  std::vector<Value> arguments;
  for (Term parameter : entry.facts.source->parameters) arguments.push_back(build(parameter->type));
  return admitted ? evaluate(*entry.facts.source, arguments, entry.language).value : std::nullopt;
}

inline bool is_near(const Real& exact, double found, double ulps) {
  if (std::isinf(found)) return (found > 0 ? exact : -exact) > Real(mpq_class(kLargest));
  const mpq_class slack = mpq_class(std::ldexp(1.0, std::max(std::ilogb(found), -1022) - 52)) * ulps;
  return exact >= Real(mpq_class(found - slack)) && exact <= Real(mpq_class(found + slack));
}

/// `answer` is a status and the results.
inline bool is_right(const Entry& entry, const std::optional<Value>& value, std::span<const double> answer) {
  auto next = answer.begin() + 1;
  if (!value)
    return answer[0] == -1 && std::all_of(next, answer.end(), [](double x) { return x == kUntouched; });
  if (entry.outputs.empty()) return answer[0] == (value->truth() ? 1 : 0);
  const std::function<bool(const Value&)> matches = [&](const Value& part) {
    if (part.is_tuple()) return std::all_of(part.parts().begin(), part.parts().end(), matches);
    return part.is_truth() ? *next++ == (part.truth() ? 1 : 0)
                           : is_near(part.number(), *next++, entry.facts.error);
  };
  return answer[0] == 0 && matches(*value);
}

/// Compares the first build with exact evaluation. The others, the integers alone, the filter where it is
/// sure, and runs in other modes of the processor all have to give the same bits.
class Agreement {
 public:
  using Admits = std::function<bool(const Entry&, const Doubles&)>;

  /// Where `admits` is false, the C has to return -1.
  explicit Agreement(Harness& harness, Admits admits = nullptr)
      : harness_(harness), admits_(std::move(admits)) {}

  /// If `bisects`, adds near ties to the points.
  Tally check(const std::vector<Build>& builds, bool bisects) {
    for (const Build& build : builds) {
      INFO(build.name());
      harness_.compile(build);
      if (bisects && reference_.empty()) add_near_ties();
      for (const char* mode : {"run", "skew"}) compare(harness_.drive(mode), build);
    }
    return tally_;
  }

 private:
  void add_near_ties() {
    const Doubles found = harness_.drive("bisect");
    const double* next = found.data();
    for (Entry& entry : harness_.entries) {
      const std::size_t count = entry.points.size();
      for (std::size_t i = 0; i < 2 * count; ++i, next += entry.inputs.size()) {
        Doubles point(next, next + entry.inputs.size());
        if (!same(point, entry.points[(i + 1) / 2 % count])) entry.points.push_back(std::move(point));
      }
    }
  }

  static bool same(std::span<const double> a, std::span<const double> b) {
    return a.empty() || std::memcmp(a.data(), b.data(), a.size_bytes()) == 0;
  }

  bool agrees_with_evaluator(const Entry& entry, const Doubles& point, std::span<const double> answer) {
    try {
      const bool admitted = !admits_ || admits_(entry, point);
      const bool right = is_right(entry, admitted ? exact_value(entry, point) : std::nullopt, answer);
      ++tally_.points;
      tally_.undefined += answer[0] == -1 ? 1 : 0;
      return right;
    } catch (const Error& error) {
      if (error.fault() != Fault::Limit) throw;
      ++tally_.beyond;
      return true;
    }
  }

  void compare(const Doubles& output, const Build& build) {
    const bool first = reference_.empty();
    if (first) reference_ = output;
    REQUIRE(output.size() == reference_.size());
    std::size_t at = 0;
    for (const Entry& entry : harness_.entries) {
      INFO(entry.facts.names.function);
      const double stack = output[at++];
      if (!build.sanitized) {
        CHECK(stack <= entry.facts.stack);
        tally_.fullest = std::max(tally_.fullest, stack / static_cast<double>(entry.facts.stack));
      }
      const std::size_t width = 1 + entry.outputs.size();
      std::string fault;
      for (const Doubles& point : entry.points) {
        const std::span<const double> wanted(&reference_[at], width);
        const std::span<const double> all(&output[at], 3 * width);
        const bool sure = all[2 * width] != kUnsure;
        at += all.size();
        tally_.filtered += first && sure ? 1 : 0;
        if (fault.empty() && !(same(wanted, all.first(width)) && same(wanted, all.subspan(width, width)) &&
                               (!sure || same(wanted, all.last(width))) &&
                               (!first || agrees_with_evaluator(entry, point, wanted)))) {
          fault = fmt::format("at {:a}: the function, its integers and its filter give {}",
                              fmt::join(point, ", "), fmt::join(all, ", "));
        }
      }
      INFO(fault);
      CHECK(fault.empty());
    }
  }

  Harness& harness_;
  Admits admits_;
  Doubles reference_;
  Tally tally_;
};

inline void print(const std::string& what, const Tally& tally) {
  std::cout << fmt::format(
      "{}: {} points, {} undefined, {} settled by the filter, {} more past the evaluator's limits; at most "
      "{:.1f}% of "
      "a bound on the stack was used\n",
      what, tally.points, tally.undefined, tally.filtered, tally.beyond, 100 * tally.fullest);
}

}  // namespace surd::test

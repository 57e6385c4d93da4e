#include "cli/c_promises.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace surd {
namespace {

using fixed::Promise;

template <class Number>
std::optional<Number> whole_text_as(std::string_view text) {
  Number number{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number)) return std::nullopt;
  return number;
}

template <class Number>
std::optional<std::pair<Number, Number>> pair_of(std::string_view text, char separator) {
  const std::size_t at = text.find(separator);
  if (at == std::string_view::npos) return std::nullopt;
  const auto first = whole_text_as<Number>(text.substr(0, at));
  const auto second = whole_text_as<Number>(text.substr(at + 1));
  return first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

bool read_range(std::string_view text, Promise& promise) {
  const auto ends = pair_of<double>(text, ':');
  if (!ends || ends->first > ends->second) return false;
  promise.between = {ends->first, ends->second};
  return true;
}

bool read_smallest(std::string_view text, Promise& promise) {
  promise.smallest = whole_text_as<double>(text);
  return promise.smallest.value_or(0) > 0;
}

bool read_format(std::string_view text, Promise& promise) {
  const auto bits = pair_of<int>(text, '.');
  if (!bits || bits->first < 0 || bits->first > fixed::Range::Limits::max_exponent || bits->second < 0 ||
      bits->second > -fixed::Range::kFinestGrain) {
    return false;
  }
  promise.fixed_point = {bits->first, bits->second};
  return true;
}

struct PromiseFlag {
  const char* name;
  std::vector<std::string> COptions::*words;
  bool (*read)(std::string_view, Promise&);
  const char* form;
};

constexpr PromiseFlag kPromiseFlags[] = {
    {"--range", &COptions::ranges, read_range, "LOW:HIGH, two finite numbers in order, such as -1e6:1e6"},
    {"--smallest", &COptions::smallest, read_smallest, "a positive number, such as 1e-9"},
    {"--fixed", &COptions::formats, read_format,
     "the bits before and after the point, such as 15.16, and at most 1024.1074"},
};

/// How well a flag's name fits an input: 0 if not at all.
int closeness(std::string_view name, const fixed::Scalar& input) {
  if (!input.is_real()) return 0;
  return name.empty() ? 1 : name == input.name ? 3 : name == input.whole ? 2 : 0;
}

}  // namespace

std::vector<std::vector<Promise>> input_promises(const std::vector<const Function*>& functions,
                                                 const COptions& options) {
  std::vector<fixed::Scalar> inputs;
  std::vector<std::size_t> ends;
  for (const Function* function : functions) {
    for (fixed::Scalar& input : fixed::input_scalars(*function)) inputs.push_back(std::move(input));
    ends.push_back(inputs.size());
  }
  std::vector<Promise> all(inputs.size());
  for (const PromiseFlag& flag : kPromiseFlags) {
    std::vector<int> best(inputs.size(), 1);
    for (const std::string_view word : options.*flag.words) {
      const std::size_t equals = word.find('=');
      const std::string_view name = equals == std::string_view::npos ? "" : word.substr(0, equals);
      const std::string_view value = name.empty() ? word : word.substr(equals + 1);
      if (Promise unused; !flag.read(value, unused))
        throw Error(Fault::Input, {}, fmt::format("{} {}: expected {}", flag.name, word, flag.form));
      bool known = name.empty();
      for (std::size_t i = 0; i < inputs.size(); ++i) {
        const int fit = closeness(name, inputs[i]);
        known = known || fit > 0;
        if (fit < best[i]) continue;
        best[i] = fit;
        flag.read(value, all[i]);
      }
      if (!known)
        throw Error(Fault::Input, {},
                    fmt::format("{} {}: no function has a real input {}", flag.name, word, name));
    }
  }
  std::vector<std::vector<Promise>> promises(functions.size());
  for (std::size_t i = 0, function = 0; i < all.size(); ++i) {
    while (i == ends[function]) ++function;
    promises[function].push_back(all[i]);
  }
  return promises;
}

}  // namespace surd

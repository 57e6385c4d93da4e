#pragma once

#include <string>
#include <vector>

#include "certificate/certificate.hpp"
#include "eval/evaluate.hpp"
#include "eval/print.hpp"

namespace surd::test {

/// What went wrong at a point, or "". The source and its target are run by the exact evaluator, and the
/// target's result has to meet the theorem's conclusions: the side conditions, and the equations with the
/// source's value.
inline std::string difference(const Theorem& theorem, Language language, const std::vector<Value>& point,
                              bool* defined = nullptr) {
  const bool in_domain = evaluate(*theorem.source, point, language).value.has_value();
  if (defined != nullptr) *defined = in_domain;
  if (!in_domain) return "";
  const Outcome result = evaluate(*theorem.target, point, language);
  Assignment values;
  std::string call = theorem.target->name;
  for (std::size_t i = 0; i < point.size(); ++i) {
    values.emplace(theorem.target->parameters[i], point[i]);
    call += " " + exact_text(point[i]);
  }
  if (!result.value) return call + " is undefined";
  values.emplace(theorem.result, *result.value);
  for (Term conclusion : theorem.conclusions) {
    const Outcome holds = evaluate(conclusion, values, language);
    if (!holds.value || !holds.value->truth())
      return call + " gives " + to_string(result) + ", which is not the source's value";
  }
  return "";
}

}  // namespace surd::test

#include "transform/transform.hpp"

#include <algorithm>

#include "transform/versions.hpp"

namespace surd {
namespace {

/// Keeps the lemmas that steps use, in the order of their first use.
void collect_lemmas(Certificate& certificate, std::vector<Lemma>& all) {
  std::unordered_map<Index, Index> numbers;
  for (Theorem& theorem : certificate.theorems) {
    for (Step& step : theorem.steps) {
      if (!has_lemma(step.rule)) continue;
      const auto [entry, fresh] =
          numbers.try_emplace(step.reference, static_cast<Index>(certificate.lemmas.size()));
      if (fresh) certificate.lemmas.push_back(std::move(all[step.reference]));
      step.reference = entry->second;
    }
  }
}

}  // namespace

Certificate transform(Terms& terms, const Theory& theory, const std::vector<const Function*>& wanted,
                      const Limits& limits) {
  Workspace workspace(terms, limits);
  Certificate certificate;
  certificate.source = theory;
  if (theory.language == Language::Pvs) {
    for (const Function* function : wanted) certificate.definedness.add(terms, function);
  }
  const auto pass = [&](MergedShapes merged) {
    certificate.theorems.clear();
    certificate.guards.clear();
    Versions versions(workspace, certificate, std::move(merged));
    for (const Function* function : wanted) {
      if (function->body->type->is_bool() || !function->body->exact()) versions.own_version(function);
    }
    return versions.merged_shapes();
  };
  // A call cannot know the calls after it, so versions that could be one are merged by a second pass.
  // Merging may make a fraction of an exact value, which the template of a recursion has not allowed for.
  const bool recurs = std::any_of(wanted.begin(), wanted.end(), [](const Function* function) {
    return function->recursive() || function->body->has_recursion;
  });
  if (MergedShapes merged = pass({}); !merged.empty() && !recurs) pass(std::move(merged));
  collect_lemmas(certificate, workspace.lemmas);
  return certificate;
}

}  // namespace surd

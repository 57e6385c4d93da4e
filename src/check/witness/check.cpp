#include "check/witness/check.hpp"

#include <fmt/core.h>

#include "check/witness/annotations.hpp"
#include "check/witness/simulation.hpp"

namespace surd::witness {
namespace {

/// A search that finds nothing is dropped. If no run at all is defined, the witness shows nothing, and fails.
void report_vacuity(Findings& findings) {
  bool hopeless = false;
  std::erase_if(findings.obligations, [&](Obligation& one) {
    if (one.need != Obligation::Need::Vacuity) return false;
    if (one.outcome != Outcome::Proved || hopeless) return true;
    if (one.kind != "satisfiable") {
      findings.warnings.push_back(
          fmt::format("{}: warning: no run meets this assumption, so nothing is claimed of "
                      "the runs that get here.",
                      one.where.text()));
      return true;
    }
    hopeless = true;
    one.statement = "some input meets " + one.statement;
    one.outcome = Outcome::Refuted;
    one.note = "none does, so the source is undefined on all inputs and any target would pass";
    return false;
  });
}

/// What the target takes over from an assumed invariant is assumed too. Nothing rests on it.
void inherit_assumptions(Obligations& obligations, const System& target) {
  const bool assumed = std::any_of(obligations.begin(), obligations.end(), [](const Obligation& one) {
    return one.kind == "invariant" && one.outcome == Outcome::Assumed;
  });
  for (Obligation& one : obligations) {
    if (assumed && one.system == &target && one.outcome == Outcome::Unknown) one.outcome = Outcome::Assumed;
  }
}

}  // namespace

Outcome Findings::outcome() const {
  Outcome worst = Outcome::Proved;
  for (const Obligation& one : obligations) worst = std::max(worst, one.outcome);
  return worst;
}

Findings check(Chain& chain, const SolveOptions& options, bool definedness) {
  Findings findings;
  add_source_claims(chain.pool, chain.systems.front(), definedness, findings.obligations);
  const VariableSet outputs(chain.programs.front().outputs);
  for (const Link& link : chain.links) {
    const std::string prefix = fmt::format("step{}.", &link - chain.links.data());
    const std::vector<Place> unproved =
        add_simulation(chain.pool, link, outputs, prefix, findings.obligations);
    add_carried_invariants(chain.pool, *link.target, unproved, prefix, findings.obligations);
  }
  findings.queries = solve(chain.pool, findings.obligations, options);
  report_vacuity(findings);
  inherit_assumptions(findings.obligations, chain.systems.back());
  return findings;
}

}  // namespace surd::witness

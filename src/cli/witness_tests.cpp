#include "cli/witness_tests.hpp"

namespace surd {

std::vector<AuditReport::Test> real_tests(imp::Pool& pool, const imp::System& system) {
  imp::VariableSet inexact;
  const auto rounds = [&](imp::Expr expr) { return expr->inexact || pool.mentions(expr, inexact); };
  std::vector<std::pair<imp::Place, imp::Expr>> comparisons;
  for (imp::Place place = 0; place < system.end(); ++place) {
    const auto note = [&](imp::Expr part) {
      if (imp::is_comparison(part->op) &&
          std::max(part->args[0]->sort, part->args[1]->sort) == imp::Sort::Real)
        comparisons.emplace_back(place, part);
    };
    if (system[place].test != nullptr) imp::for_each_subterm(system[place].test, note);
    for (const imp::Update& update : system[place].updates) imp::for_each_subterm(update.value, note);
  }
  // Only what can reach a test counts, so the results that a program puts together at its end do not.
  std::vector<imp::VariableSet> before(system.size());
  for (bool grown = !comparisons.empty(); grown;) {
    grown = false;
    for (imp::Place place = 0; place < system.end(); ++place) {
      inexact = before[place];
      imp::VariableSet after = inexact;
      for (const imp::Update& update : system[place].updates) {
        after.erase(update.variable);
        if (update.value->sort == imp::Sort::Real && rounds(update.value)) after.insert(update.variable);
      }
      for (const imp::Place next : system[place].successors()) {
        grown |= !(after - before[next]).empty();
        before[next] |= after;
      }
    }
  }
  std::vector<AuditReport::Test> tests;
  for (const auto& [place, test] : comparisons) {
    inexact = before[place];
    tests.push_back({system.program().file->stem(), system.where(place), imp::text(test), !rounds(test)});
  }
  return tests;
}

}  // namespace surd

#include "fixed/exact.hpp"

#include <algorithm>

#include "fixed/layout.hpp"
#include "fixed/recompute.hpp"

namespace surd::fixed {

double Exact::error() const {
  constexpr double kUnitsInLastPlace = 1024;
  double units = 0;
  for (const Ref result : function.results) units = std::max(units, sizes[result.id].error);
  return 0.5 + units / kUnitsInLastPlace;
}

Exact plan_exact(Lowered function, const std::vector<Range>& ranges) {
  Exact exact;
  exact.function = std::move(function);
  const Graph& graph = exact.function.graph;
  exact.conditions = exact.function.conditions();
  exact.schedule = exact.function.scheduled();
  exact.sizes = sizes(graph, exact.schedule, ranges);
  // Who bounds every input wants little memory, and can spare some time for that.
  const auto bounded = [&](Ref input) {
    return graph[input].small || ranges[graph[input].index].largest() < Range::Limits::max();
  };
  if (std::all_of(exact.function.inputs.begin(), exact.function.inputs.end(), bounded))
    recompute_to_save_memory(exact.function, exact.schedule, exact.sizes);
  exact.places.assign(graph.size(), Exact::kNowhere);
  exact.flags.assign(graph.size(), Exact::kNowhere);
  std::vector<Life> lives = lives_of(exact.function, exact.schedule.turns, exact.sizes);
  exact.word_count = place(lives);
  for (const Life& life : lives) exact.places[life.turn->id] = life.place;
  for (const Turn& turn : exact.schedule.turns) {
    if (graph[turn.id].small && graph[turn.id].kind != Kind::Constant)
      exact.flags[turn.id] = exact.flag_count++;
  }
  return exact;
}

}  // namespace surd::fixed

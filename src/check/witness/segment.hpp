#pragma once

#include "check/witness/chain.hpp"

namespace surd::witness {

/// Control gets to `place` where `guard` holds, having assigned these values.
struct Arrival {
  Place place;
  Expr guard;
  Bindings changes{};
};

/// Where `guard` holds, the run takes the step at `place`, which is defined if `domain` holds.
struct Demand {
  Place place;
  Expr guard;
  Expr domain;
};

/// All runs from a location to the next stops, in terms of the first state. The exits exclude each other, and
/// one is taken if the demands are met. A demand comes after those that lie before it on any path.
struct Segment {
  std::vector<Arrival> exits;
  std::vector<Demand> demands;
};

/// Whether to stop on going from one location to another. It has to hold somewhere on each cycle.
using Stops = std::function<bool(Place from, Place to)>;

/// Takes one step at least. `first` gives the first state.
Segment run_segment(Pool& pool, const System& system, Place from, const Stops& stops,
                    const imp::Valuation& first);

/// The value of a Variable node after some changes to the state `first`.
Expr value_after(const Bindings& changes, const imp::Valuation& first, Expr leaf);

/// That all of a segment's demands are met.
Exprs met(Pool& pool, const std::vector<Demand>& demands);

/// Marks more locations, until each cycle has a marked one.
void cut_cycles(const System& system, std::vector<bool>& cuts);

}  // namespace surd::witness

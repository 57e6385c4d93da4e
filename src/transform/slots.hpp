#pragma once

#include <functional>

#include "transform/form.hpp"

namespace surd {

/// For each branch, a fraction for each of the values that are handed on.
using Branches = std::vector<std::vector<Fraction>>;

/// How joined values are used afterwards.
struct Use {
  std::vector<std::size_t> group;  ///< For each value: those that meet in a test have the same number.
  TermList company;                ///< Roots that they meet there.
};

/// One root of a template, and the root that it is in each branch, or none.
struct Slot {
  std::size_t group;
  TermList roots;
};

/// The roots of a template. A slot's radicands use only earlier slots of its group, and roots that are kept.
struct SlotPlan {
  std::vector<std::size_t> group;
  std::vector<Slot> slots;
};

/// Gives a group of values as many roots as its largest branch has. A root for which `outer` holds stays
/// itself where that costs no test a further root; the others share slots, matched greedily by the values
/// that they occur in. `use` is asked only where it can make a difference.
SlotPlan plan_slots(const Roots& roots, const Branches& branches, const std::function<bool(Term)>& outer,
                    const std::function<Use()>& use);

}  // namespace surd

#include "transform/slots.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace surd {
namespace {

bool has(const TermList& list, Term term) {
  return std::find(list.begin(), list.end(), term) != list.end();
}

/// Plans the slots of one group of values.
class Matcher {
 public:
  Matcher(const Roots& roots, const Branches& branches, const std::vector<std::size_t>& group,
          std::size_t number)
      : roots_(roots), number_(number), open_(branches.size()), places_(branches.size()) {
    for (std::size_t b = 0; b < branches.size(); ++b) {
      for (std::size_t value = 0; value < group.size(); ++value) {
        if (group[value] != number) continue;
        TermList own;
        roots.gather(branches[b][value], own);
        for (Term root : own) places_[b][root].insert(value);
      }
      for (const auto& [root, places] : places_[b]) open_[b].push_back(root);
    }
  }

  /// Takes out the roots that can stay themselves.
  void keep(const std::function<bool(Term)>& outer, const TermList& company) {
    std::set<Term, ById> all;
    for (const TermList& list : open_) all.insert(list.begin(), list.end());
    TermList kept;
    for (Term root : all) {
      const TermList inner = under(root);
      const bool ready = std::all_of(inner.begin(), inner.end(), [&](Term one) { return has(kept, one); });
      const bool frees_slot = std::all_of(
          open_.begin(), open_.end(),
          [&, most = widest()](const TermList& list) { return list.size() < most || has(list, root); });
      if (!ready || !(frees_slot || has(company, root)) || !outer(root)) continue;
      kept.push_back(root);
      for (TermList& list : open_) std::erase(list, root);
    }
  }

  std::vector<Slot> match() {
    slots_.assign(widest(), {number_, TermList(open_.size())});
    slot_places_.resize(slots_.size());
    std::vector<std::size_t> order(open_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [this](auto a, auto b) { return open_[a].size() > open_[b].size(); });
    for (const std::size_t b : order) {
      std::vector<std::size_t> chosen = choose(b);
      if (chosen.size() < open_[b].size()) {
        chosen.resize(open_[b].size());
        std::iota(chosen.begin(), chosen.end(), 0);
      }
      for (std::size_t i = 0; i < chosen.size(); ++i) {
        slots_[chosen[i]].roots[b] = open_[b][i];
        const std::set<std::size_t>& places = places_[b].at(open_[b][i]);
        slot_places_[chosen[i]].insert(places.begin(), places.end());
      }
    }
    return slots_;
  }

 private:
  std::size_t widest() const {
    std::size_t most = 0;
    for (const TermList& list : open_) most = std::max(most, list.size());
    return most;
  }

  TermList under(Term root) const {
    TermList inner;
    roots_.gather(*roots_.radicand(root), inner);
    return inner;
  }

  /// Higher for a slot that holds the same root elsewhere, then for one that the same values use already.
  std::size_t score(std::size_t b, Term root, std::size_t slot) const {
    const std::set<std::size_t>& places = places_[b].at(root);
    const auto shared = static_cast<std::size_t>(std::count_if(
        places.begin(), places.end(), [&](std::size_t value) { return slot_places_[slot].contains(value); }));
    const bool alike = std::any_of(slots_[slot].roots.begin(), slots_[slot].roots.end(), [&](Term other) {
      return other != nullptr && under(other).empty() == under(root).empty();
    });
    return 4 * shared + (has(slots_[slot].roots, root) ? 2 : 0) + (alike ? 1 : 0);
  }

  /// A slot for each root of a branch, after those of the roots under it. Stops short where none is left.
  std::vector<std::size_t> choose(std::size_t b) const {
    std::vector<std::size_t> chosen;
    for (Term root : open_[b]) {
      const TermList inner = under(root);
      std::size_t first = 0;
      for (std::size_t i = 0; i < chosen.size(); ++i) {
        if (has(inner, open_[b][i])) first = std::max(first, chosen[i] + 1);
      }
      std::size_t best = slots_.size();
      for (std::size_t slot = first; slot < slots_.size(); ++slot) {
        if (std::find(chosen.begin(), chosen.end(), slot) != chosen.end()) continue;
        if (best == slots_.size() || score(b, root, slot) > score(b, root, best)) best = slot;
      }
      if (best == slots_.size()) break;
      chosen.push_back(best);
    }
    return chosen;
  }

  const Roots& roots_;
  std::size_t number_;
  std::vector<TermList> open_;
  std::vector<std::map<Term, std::set<std::size_t>, ById>> places_;
  std::vector<Slot> slots_;
  std::vector<std::set<std::size_t>> slot_places_;
};

}  // namespace

SlotPlan plan_slots(const Roots& roots, const Branches& branches, const std::function<bool(Term)>& outer,
                    const std::function<Use()>& use) {
  TermList all;
  for (const std::vector<Fraction>& branch : branches) {
    for (const Fraction& fraction : branch) roots.gather(fraction, all);
  }
  Use later{std::vector<std::size_t>(branches.front().size()), {}};
  if (use && branches.size() > 1 && all.size() > 1) later = use();
  SlotPlan plan{later.group, {}};
  if (all.empty()) return plan;
  for (const std::size_t number : std::set(later.group.begin(), later.group.end())) {
    Matcher matcher(roots, branches, later.group, number);
    matcher.keep(outer, later.company);
    const std::vector<Slot> slots = matcher.match();
    plan.slots.insert(plan.slots.end(), slots.begin(), slots.end());
  }
  return plan;
}

}  // namespace surd

#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <utility>

namespace surd::random {

/// SplitMix64. The standard distributions differ between libraries, and a seed must mean the same everywhere.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}

  std::size_t below(std::size_t bound) {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return (bits ^ (bits >> 31U)) % bound;
  }

  bool percent(std::size_t chance) { return below(100) < chance; }

  template <class Items>
  auto among(const Items& items) {
    return *(std::begin(items) + below(std::size(items)));
  }

  template <class Item>
  Item one_of(std::initializer_list<Item> items) {
    return among(items);
  }

  /// The items are pairs of a weight and a choice.
  template <class Item>
  Item weighted(std::initializer_list<std::pair<int, Item>> items) {
    std::size_t total = 0;
    for (const auto& item : items) total += item.first;
    auto rest = static_cast<int>(below(total));
    const auto* item = items.begin();
    while ((rest -= item->first) >= 0) ++item;
    return item->second;
  }

 private:
  std::uint64_t state_;
};

}  // namespace surd::random

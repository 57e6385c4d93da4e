#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace surd::imp {

/// The number of a variable in its Pool.
using VariableId = std::uint32_t;

/// A set of small numbers, one bit for each.
class VariableSet {
 public:
  VariableSet() = default;
  explicit VariableSet(const std::vector<VariableId>& members) {
    for (const VariableId member : members) insert(member);
  }

  bool contains(VariableId id) const {
    return id / kBits < words_.size() && (words_[id / kBits] & bit(id)) != 0;
  }
  bool empty() const { return words_.empty(); }
  std::size_t size() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += std::popcount(word);
    return count;
  }
  bool operator==(const VariableSet&) const = default;

  void insert(VariableId id) {
    if (id / kBits >= words_.size()) words_.resize(id / kBits + 1);
    words_[id / kBits] |= bit(id);
  }
  void erase(VariableId id) {
    if (contains(id)) words_[id / kBits] ^= bit(id);
    trim();
  }

  VariableSet& operator|=(const VariableSet& other) {
    words_.resize(std::max(words_.size(), other.words_.size()));
    for (std::size_t i = 0; i < other.words_.size(); ++i) words_[i] |= other.words_[i];
    return *this;
  }
  VariableSet& operator&=(const VariableSet& other) {
    words_.resize(std::min(words_.size(), other.words_.size()));
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
    return trim();
  }
  VariableSet& operator-=(const VariableSet& other) {
    for (std::size_t i = 0; i < std::min(words_.size(), other.words_.size()); ++i)
      words_[i] &= ~other.words_[i];
    return trim();
  }
  friend VariableSet operator|(VariableSet a, const VariableSet& b) { return std::move(a |= b); }
  friend VariableSet operator&(VariableSet a, const VariableSet& b) { return std::move(a &= b); }
  friend VariableSet operator-(VariableSet a, const VariableSet& b) { return std::move(a -= b); }

  /// In rising order.
  std::vector<VariableId> members() const {
    std::vector<VariableId> all;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1)
        all.push_back(static_cast<VariableId>(i * kBits + std::countr_zero(word)));
    }
    return all;
  }

 private:
  static constexpr std::size_t kBits = 64;

  static std::uint64_t bit(VariableId id) { return std::uint64_t{1} << (id % kBits); }
  VariableSet& trim() {
    while (!words_.empty() && words_.back() == 0) words_.pop_back();
    return *this;
  }

  std::vector<std::uint64_t> words_;  ///< The last one is not 0.
};

}  // namespace surd::imp

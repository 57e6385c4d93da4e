#pragma once

#include <tsl/robin_map.h>

#include <array>
#include <cstdint>

#include "fixed/ref.hpp"

namespace surd::fixed {

/// Finds a node by its operation, one word of data and up to three operands.
class NodeTable {
 public:
  /// The id of such a node, which is `next` if it is new.
  Id find_or_add(std::uint8_t operation, std::uint64_t data, const Refs& args, Id next) {
    Key key{operation, data};
    for (std::size_t i = 0; i < args.size(); ++i)
      key.at(2 + i) = 2 * std::uint64_t{args[i].id} + (args[i].negated ? 1 : 0);
    return ids_.try_emplace(key, next).first->second;
  }

 private:
  using Key = std::array<std::uint64_t, 5>;

  struct Hash {
    std::size_t operator()(const Key& key) const {
      std::uint64_t hash = 0;
      for (const std::uint64_t word : key) {
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
      }
      return hash;
    }
  };

  tsl::robin_map<Key, Id, Hash> ids_;
};

}  // namespace surd::fixed

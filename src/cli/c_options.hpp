#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace surd {

/// The flags that shape the C. A promise is `VALUE`, for all real inputs, or `NAME=VALUE`.
struct COptions {
  static constexpr std::uint64_t kLargestStack = std::uint64_t{1} << 30U;

  std::vector<std::string> ranges{};
  std::vector<std::string> smallest{};
  std::vector<std::string> formats{};
  std::uint64_t max_stack = kLargestStack;

  bool promises_nothing() const { return ranges.empty() && smallest.empty() && formats.empty(); }
};

}  // namespace surd

#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "core/file.hpp"

namespace surd {

struct AuditOptions {
  /// For each solver on each obligation, and for the search in each definition.
  std::chrono::milliseconds time_limit = std::chrono::seconds(10);
  std::uint64_t seed = 1;
  bool with_steps = false;                     ///< Put the templates and steps into the report.
  std::vector<std::string> include_folders{};  ///< For the commands that the report suggests.
  std::function<void(TextFile)> keep_query{};
  std::function<void(std::string_view phase, std::size_t done, std::size_t all)> progress =
      [](std::string_view, std::size_t, std::size_t) {};
};

}  // namespace surd

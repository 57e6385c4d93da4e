#pragma once

#include <vector>

#include "fixed/lowered.hpp"
#include "fixed/sizes.hpp"

namespace surd::fixed {

/// The time in which a number's words are in use. Turn i reads at 2i, and has written by 2i + 1.
struct Life {
  const Turn* turn = nullptr;
  std::size_t start = 0;
  std::size_t end = 0;
  std::int64_t words = 0;
  std::int64_t place = 0;
};

std::vector<Life> lives_of(const Lowered& function, const std::vector<Turn>& turns,
                           const std::vector<Size>& sizes);

/// Gives each a place, and returns the words that they need together.
std::int64_t place(std::vector<Life>& lives);

}  // namespace surd::fixed

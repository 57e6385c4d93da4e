#pragma once

#include <cstddef>
#include <functional>

namespace surd {

/// Told how many of the jobs are done; never called by two threads at once.
using Progress = std::function<void(std::size_t done, std::size_t all)>;

/// Runs `job` on 0 to `count` - 1, on all cores and large stacks. Passes on what a job throws.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& job,
                          const Progress& progress = {});

}  // namespace surd

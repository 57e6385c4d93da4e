#pragma once

#include <functional>

namespace surd {

/// Runs `work` to its end on a thread with a stack deep enough for the tallest term that the readers accept,
/// and passes on what it throws. Every traversal in surd recurses, so entry points go through this.
void run_on_large_stack(const std::function<void()>& work);

}  // namespace surd

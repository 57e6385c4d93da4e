#pragma once

#include <cstddef>
#include <vector>

namespace surd {

/// While it lives, running out of stack on this thread is reported and is no crash. Under a cap on memory
/// the stack can be too small for a term that the limits allow; nothing can be thrown from there, so the
/// program ends with a message and exit code 3. A program that handles SIGSEGV itself keeps its handler.
class OverflowGuard {
 public:
  /// What to leave unmapped below the thread's stack: more than any one frame.
  static constexpr std::size_t kGap = std::size_t{1} << 20U;

  OverflowGuard();
  OverflowGuard(const OverflowGuard&) = delete;
  OverflowGuard& operator=(const OverflowGuard&) = delete;
  ~OverflowGuard();

 private:
  std::vector<char> spare_stack_;
};

}  // namespace surd

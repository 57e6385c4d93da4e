#include "core/overflow.hpp"

#include <pthread.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <string_view>

namespace surd {
namespace {

constexpr std::size_t kSpareStack = std::size_t{1} << 17U;

thread_local std::uintptr_t stack_end = 0;

void on_fault(int signal, siginfo_t* fault, void* /*context*/) {
  const auto address = reinterpret_cast<std::uintptr_t>(fault->si_addr);
  if (address < stack_end && stack_end - address <= OverflowGuard::kGap) {
    constexpr std::string_view kMessage = "surd: error: there is not enough memory for terms this deep\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
    _exit(3);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Returns whether faults now come to on_fault.
bool install_handler() {
  struct sigaction action {};
  if (sigaction(SIGSEGV, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) return false;
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  return sigaction(SIGSEGV, &action, nullptr) == 0;
}

}  // namespace

OverflowGuard::OverflowGuard() {
  static const bool installed = install_handler();
  pthread_attr_t attributes;
  if (!installed || pthread_getattr_np(pthread_self(), &attributes) != 0) return;
  void* lowest = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  stack_end = reinterpret_cast<std::uintptr_t>(lowest);
  spare_stack_.resize(kSpareStack);
  const stack_t spare{.ss_sp = spare_stack_.data(), .ss_flags = 0, .ss_size = spare_stack_.size()};
  sigaltstack(&spare, nullptr);
}

OverflowGuard::~OverflowGuard() {
  const stack_t none{.ss_sp = nullptr, .ss_flags = SS_DISABLE, .ss_size = 0};
  if (!spare_stack_.empty()) sigaltstack(&none, nullptr);
}

}  // namespace surd

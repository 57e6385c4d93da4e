#include "core/stack.hpp"

#include <pthread.h>

#include <exception>

#include "core/diagnostic.hpp"
#include "core/overflow.hpp"

namespace surd {
namespace {

// Address space only: pages are backed when they are touched.
constexpr std::size_t kWanted = std::size_t{1} << 30U;
constexpr std::size_t kLeast = std::size_t{1} << 25U;

struct Job {
  const std::function<void()>* work;
  std::exception_ptr failure;
};

void* run(void* argument) {
  auto* job = static_cast<Job*>(argument);
  try {
    const OverflowGuard guard;
    (*job->work)();
  } catch (...) {
    job->failure = std::current_exception();
  }
  return nullptr;
}

}  // namespace

void run_on_large_stack(const std::function<void()>& work) {
  Job job{&work, nullptr};
  for (std::size_t size = kWanted; size >= kLeast; size /= 4) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    pthread_attr_setguardsize(&attributes, OverflowGuard::kGap);
    pthread_t thread{};
    const int status = pthread_create(&thread, &attributes, run, &job);
    pthread_attr_destroy(&attributes);
    if (status != 0) continue;
    pthread_join(thread, nullptr);
    if (job.failure) std::rethrow_exception(job.failure);
    return;
  }
  throw Error(Fault::Limit, {}, "there is not enough memory for a stack");
}

}  // namespace surd

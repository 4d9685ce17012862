#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "base/memory.hpp"

namespace weft {

void parallel_for(int threads, int count, const std::function<void(int)>& job) {
  std::atomic<int> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  const auto work = [&] {
    prepare_to_throw();
    try {
      for (int index = next++; index < count; index = next++) job(index);
    } catch (...) {
      next = count;
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
  };
  std::vector<std::jthread> others;
  try {
    while (std::ssize(others) + 1 < std::min(threads, count)) others.emplace_back(work);
  } catch (const std::system_error&) {
    // The threads that the system did grant do all the jobs.
  }
  work();
  others.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace weft

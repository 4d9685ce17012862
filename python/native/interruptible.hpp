// Runs a call into weft without the GIL, and ends it at Ctrl-C.
#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <system_error>
#include <thread>

namespace weft::python {

/// Calls `job` with an interrupt flag. Python notices signals only while it holds the GIL, so the
/// job gets a thread of its own and the caller keeps looking. The job must own all that it uses:
/// one that is slow to stop is left to end by itself.
template <class Job>
auto run_interruptibly(Job job) {
  using namespace std::chrono_literals;
  const auto interrupt = std::make_shared<std::atomic<bool>>(false);
  std::packaged_task task([interrupt, job = std::move(job)] {
    // A thread's first exception allocates memory, which may be gone by then.
    [[maybe_unused]] const std::exception_ptr none = std::current_exception();
    return job(interrupt.get());
  });
  auto outcome = task.get_future();
  std::thread worker;
  try {
    worker = std::thread(std::move(task));
  } catch (const std::system_error&) {
    throw std::bad_alloc();
  }
  worker.detach();

  const auto ends_within = [&](std::chrono::milliseconds wait) {
    // Taking the GIL back can end a daemon thread, which a destructor would turn into an abort.
    PyThreadState* const state = PyEval_SaveThread();
    const bool ended = outcome.wait_for(wait) == std::future_status::ready;
    PyEval_RestoreThread(state);
    return ended;
  };
  while (!ends_within(25ms)) {
    if (PyErr_CheckSignals() == 0) continue;
    interrupt->store(true);
    ends_within(250ms);
    throw pybind11::error_already_set();
  }
  return outcome.get();
}

}  // namespace weft::python

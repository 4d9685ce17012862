// Runs a call into weft without the GIL, and ends it at Ctrl-C.
#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <system_error>
#include <thread>

namespace weft::python {

/// Releases the GIL for its lifetime. Python ends a daemon thread that asks for the GIL while the
/// interpreter shuts down, by unwinding its stack, which aborts the process if it meets a
/// destructor. Such a thread is put to sleep for good here, as Python itself does from 3.14 on.
class ReleasedGil {
 public:
  ReleasedGil() = default;
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

/// Calls `job` with an interrupt flag. Python notices signals only while it holds the GIL, so the
/// job gets a thread of its own and the caller keeps looking. The job must own all that it uses:
/// one that is slow to stop is left to end by itself.
///
/// `cancel` is None or a `threading.Event`. Once that is set, so is the flag, and the job ends as
/// it does at a limit. `attend` is called with the GIL from time to time, and once the job has
/// ended.
template <class Job>
auto run_interruptibly(
    const pybind11::object& cancel, Job job, const std::function<void()>& attend = [] {}) {
  using namespace std::chrono_literals;
  const auto is_cancelled = [&] {
    return !cancel.is_none() && pybind11::bool_(cancel.attr("is_set")());
  };
  const auto interrupt = std::make_shared<std::atomic<bool>>(is_cancelled());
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
    const ReleasedGil released;
    return outcome.wait_for(wait) == std::future_status::ready;
  };
  try {
    while (!ends_within(25ms)) {
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      attend();
      if (is_cancelled()) interrupt->store(true);
    }
  } catch (const pybind11::error_already_set&) {
    interrupt->store(true);
    ends_within(250ms);
    throw;
  }
  attend();
  return outcome.get();
}

template <class Job>
auto run_interruptibly(Job job) {
  return run_interruptibly(pybind11::none(), std::move(job));
}

}  // namespace weft::python

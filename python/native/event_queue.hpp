#pragma once

#include <pybind11/pybind11.h>

#include <mutex>
#include <string>
#include <vector>

#include "weft/trace.hpp"

namespace weft::python {

/// Carries events from the solver's threads to the thread that called weft. Python's callback then
/// runs where its exceptions can be raised, and the solver never waits for the GIL.
class EventQueue {
 public:
  void push(const Event& event) {
    const std::lock_guard lock(mutex_);
    lines_.push_back(json_text(event));
  }

  /// Needs the GIL.
  void deliver(const pybind11::object& callback) {
    std::unique_lock lock(mutex_);
    const std::vector<std::string> lines = std::exchange(lines_, {});
    lock.unlock();
    for (const std::string& line : lines) callback(line);
  }

 private:
  std::mutex mutex_;
  std::vector<std::string> lines_;
};

}  // namespace weft::python

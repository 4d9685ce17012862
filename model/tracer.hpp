#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "base/budget.hpp"
#include "weft/trace.hpp"

namespace weft {

/// Stamps events with the time and the work, and hands them to a listener one at a time.
class Tracer {
 public:
  using Listener = std::function<void(const Event&)>;
  /// Fills in the run's bound and cost.
  using Stamp = std::function<void(Event&)>;

  Tracer(Listener listener, Stamp stamp, const Budget& parent)
      : listener_(std::move(listener)),
        stamp_(std::move(stamp)),
        budget_(parent, Budget::Meter([this](int microseconds) { work_ += microseconds; })) {}

  /// The run has to use this in place of the parent, so that its work is counted.
  [[nodiscard]] const Budget& budget() const { return budget_; }

  void emit(Event event) {
    // Stamping under the lock keeps time, work and bound in order from one event to the next.
    const std::lock_guard lock(mutex_);
    event.seconds = budget_.elapsed();
    event.work = work_;
    stamp_(event);
    listener_(event);
  }

 private:
  Listener listener_;
  Stamp stamp_;
  std::atomic<std::int64_t> work_ = 0;
  Budget budget_;
  std::mutex mutex_;
};

}  // namespace weft

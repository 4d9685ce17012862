#include "base/budget.hpp"

#include <algorithm>
#include <cassert>

#include "base/memory.hpp"

namespace weft {
namespace {

constexpr double kMemoryCheckSeconds = 0.005;

}  // namespace

Budget::Budget(const SolveOptions& options, Clock::time_point start)
    : start_(start),
      seconds_(options.time_limit),
      bytes_(std::min(affordable_bytes(),
                      options.memory_limit ? *options.memory_limit * kMegabyte : INT64_MAX)),
      interrupt_(options.interrupt) {}

Budget::Budget(const Budget& parent, std::optional<double> seconds)
    : seconds_(seconds), parent_(&parent) {}

Budget::Budget(const Budget& parent, Meter meter)
    : start_(parent.start_), parent_(&parent), meter_(std::move(meter)) {}

const char* Budget::spent(int microseconds) const {
  assert(microseconds >= 0 && "work is never given back, which would lengthen a turn");
  if (const char* limit = limit_.load()) return limit;
  const char* limit = find_limit(microseconds);
  if (limit != nullptr) limit_.store(limit);
  return limit;
}

const char* Budget::find_limit(int microseconds) const {
  if (const char* limit = parent_ != nullptr ? parent_->spent(microseconds) : nullptr) return limit;
  if (meter_) {
    meter_(microseconds);
    return limit_.load();
  }
  if (interrupt_ != nullptr && interrupt_->load()) return kInterrupted;
  if (!seconds_ && !bytes_) return nullptr;
  const double now = elapsed();
  if (seconds_ && now >= *seconds_) return kTimeLimit;
  if (bytes_ && now >= next_memory_check_.load()) {
    next_memory_check_.store(now + kMemoryCheckSeconds);
    if (resident_bytes() > *bytes_) return kMemoryLimit;
  }
  return nullptr;
}

const char* Budget::spent_after_wait(int microseconds) const {
  return spent(is_pressing() ? microseconds : 0);
}

bool Budget::is_pressing() const {
  const std::optional<double> left = seconds_left();
  return left && *left < 2 * elapsed();
}

void Budget::check(int microseconds) const {
  if (const char* limit = spent(microseconds)) throw LimitReached(limit);
}

void Budget::reserve(double bytes) const {
  if (parent_ != nullptr) return parent_->reserve(bytes);
  if (bytes < kMegabyte) return;
  if (bytes > static_cast<double>(bytes_.value_or(affordable_bytes()) - resident_bytes()))
    throw LimitReached(kMemoryLimit);
}

void Budget::cancel() const {
  const char* none = nullptr;
  limit_.compare_exchange_strong(none, "cancelled");
}

double Budget::elapsed() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

std::optional<double> Budget::seconds_left() const {
  const std::optional<double> inherited =
      parent_ != nullptr ? parent_->seconds_left() : std::nullopt;
  if (!seconds_) return inherited;
  const double own = std::max(0.0, *seconds_ - elapsed());
  return std::min(own, inherited.value_or(own));
}

}  // namespace weft

#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>

#include "weft/error.hpp"
#include "weft/solve.hpp"

namespace weft {

inline constexpr const char* kTimeLimit = "time limit";
inline constexpr const char* kMemoryLimit = "memory limit";
inline constexpr const char* kInterrupted = "interrupted";

/// The time and memory that a run may use. Safe to share between threads.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;
  /// Is told the work that is reported. It may block, and must not throw.
  using Meter = std::function<void(int microseconds)>;

  /// No limit.
  Budget() = default;
  /// The limits and the interrupt flag of `options`, counted from `start`.
  explicit Budget(const SolveOptions& options, Clock::time_point start = Clock::now());
  /// A share of `parent`: it ends with the parent, after `seconds`, or when cancelled.
  Budget(const Budget& parent, std::optional<double> seconds);
  /// A share of `parent` that ends with it, and whose work is metered.
  Budget(const Budget& parent, Meter meter);

  /// The limit that has been reached, or null. Once spent, a budget stays spent. `microseconds` is
  /// roughly the work that the caller has done since it last asked.
  [[nodiscard]] const char* spent(int microseconds = 0) const;
  /// Throws LimitReached if the budget is spent. Costs about as much as reading the clock.
  void check(int microseconds = 50) const;
  /// Throws LimitReached if allocating `bytes` more would pass the memory limit or the machine's.
  void reserve(double bytes) const;
  void cancel() const;

  [[nodiscard]] double elapsed() const;
  [[nodiscard]] std::optional<double> seconds_left() const;
  /// Whether a third of the time limit has passed. Only from then on may the clock steer a run,
  /// which is otherwise the same each time.
  [[nodiscard]] bool is_pressing() const;
  /// `spent` for a caller that has waited so long for work which it cannot count. The wait counts
  /// as work only once the limit is pressing.
  [[nodiscard]] const char* spent_after_wait(int microseconds) const;

 private:
  [[nodiscard]] const char* find_limit(int microseconds) const;

  Clock::time_point start_ = Clock::now();
  std::optional<double> seconds_;
  std::optional<std::int64_t> bytes_;
  const std::atomic<bool>* interrupt_ = nullptr;
  const Budget* parent_ = nullptr;
  Meter meter_;
  mutable std::atomic<const char*> limit_ = nullptr;
  mutable std::atomic<double> next_memory_check_ = 0;
};

/// Checks a budget on every 1,024th call, for inner loops.
class BudgetTicker {
 public:
  explicit BudgetTicker(const Budget& budget) : budget_(&budget) {}
  void tick() {
    if (++calls_ % 1024 == 0) budget_->check(/*microseconds=*/200);
  }

 private:
  const Budget* budget_;
  std::uint32_t calls_ = 0;
};

}  // namespace weft

#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "base/budget.hpp"

namespace weft {

/// A computation that runs in turns. It has a thread for its stack, and stands still between turns
/// inside a call of its budget. A turn is measured in the work that it reports there, and not by
/// the clock, so turns end at the same points in every run.
class Coroutine {
 public:
  /// Nothing runs before the first `resume`. The budget that `body` gets ends with `parent`.
  Coroutine(const Budget& parent, std::function<void(const Budget&)> body);
  Coroutine(const Coroutine&) = delete;
  Coroutine& operator=(const Coroutine&) = delete;
  ~Coroutine();

  /// Lets it do about so many microseconds of work, and returns how many it did. Passes on what
  /// the body throws.
  std::int64_t resume(std::int64_t microseconds);
  /// Spends its budget, so that it unwinds. Safe to call from any thread, and does not wait.
  void cancel();
  [[nodiscard]] bool finished() const;

 private:
  void run();
  /// Blocks while the turn is used up.
  void charge(int microseconds);

  std::function<void(const Budget&)> body_;
  Budget budget_;
  /// What is left of the turn.
  std::atomic<std::int64_t> credit_ = 0;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  bool paused_ = false;
  bool cancelled_ = false;
  bool finished_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace weft

#include "base/coroutine.hpp"

#include <cassert>
#include <utility>

#include "base/memory.hpp"

namespace weft {

Coroutine::Coroutine(const Budget& parent, std::function<void(const Budget&)> body)
    : body_(std::move(body)), budget_(parent, Budget::Meter([this](int work) { charge(work); })) {}

Coroutine::~Coroutine() {
  cancel();
  if (thread_.joinable()) thread_.join();
}

void Coroutine::run() {
  prepare_to_throw();
  std::exception_ptr failure;
  try {
    body_(budget_);
  } catch (...) {
    failure = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  failure_ = failure;
  finished_ = true;
  changed_.notify_all();
}

void Coroutine::charge(int microseconds) {
  if ((credit_ -= microseconds) > 0) return;
  std::unique_lock lock(mutex_);
  while (credit_ <= 0 && !cancelled_) {
    paused_ = true;
    changed_.notify_all();
    changed_.wait(lock, [&] { return !paused_ || cancelled_; });
  }
}

std::int64_t Coroutine::resume(std::int64_t microseconds) {
  std::unique_lock lock(mutex_);
  assert((paused_ || cancelled_ || !thread_.joinable()) && "the body stands still between turns");
  credit_ = microseconds;
  paused_ = false;
  if (!thread_.joinable()) thread_ = std::thread(&Coroutine::run, this);
  changed_.notify_all();
  changed_.wait(lock, [&] { return paused_ || finished_; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  assert((finished_ || cancelled_ || credit_ <= 0) && "a turn ends early only with the body");
  return microseconds - credit_;
}

void Coroutine::cancel() {
  budget_.cancel();
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  changed_.notify_all();
}

bool Coroutine::finished() const {
  const std::lock_guard lock(mutex_);
  return finished_;
}

}  // namespace weft

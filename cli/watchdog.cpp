#include "cli/watchdog.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

namespace weft::cli {
namespace {

// A signal handler can reach nothing but static storage.
std::atomic<bool> interrupted = false;

constexpr std::chrono::milliseconds kWatchInterval(10);
constexpr int kIntervalsPerLine = 10;

}  // namespace

const std::atomic<bool>* catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted.store(true); };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return &interrupted;
}

Watchdog::Watchdog(const Budget& budget, std::function<Exit()> give_up,
                   std::function<std::string()> status, double patience)
    : thread_(&Watchdog::watch, this, std::cref(budget), std::move(give_up), std::move(status),
              patience) {}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::watch(const Budget& budget, const std::function<Exit()>& give_up,
                     const std::function<std::string()>& status, double patience) {
  const bool live = status && isatty(STDERR_FILENO) != 0;
  bool shown = false;
  std::chrono::duration<double> overdue(0);
  std::unique_lock lock(mutex_);
  for (int round = 1; overdue.count() < patience; ++round) {
    if (wake_.wait_for(lock, kWatchInterval, [&] { return done_; })) break;
    if (const char* const limit = budget.spent()) {
      overdue += kWatchInterval;
      if (std::string_view(limit) == kInterrupted) patience = kPatience;
    }
    if (live && round % kIntervalsPerLine == 0) {
      fmt::print(stderr, "\r\033[K{}", status());
      shown = true;
    }
  }
  if (shown) fmt::print(stderr, "\r\033[K");
  if (done_) return;
  Exit exit = Exit::BadInput;
  try {
    exit = give_up();
  } catch (const std::exception& error) {
    fmt::print(stderr, "weft: {}\n", error.what());
  }
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(exit));
}

}  // namespace weft::cli

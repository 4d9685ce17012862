#include "cli/watchdog.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "base/memory.hpp"
#include "base/process.hpp"

namespace weft::cli {
namespace {

// A signal handler can reach nothing but static storage.
std::atomic<bool> interrupted = false;

constexpr std::chrono::milliseconds kWatchInterval(10);
constexpr int kIntervalsPerLine = 10;
constexpr const char* kClearLine = "\r\033[K";

/// Neither a terminal that has hung up nor a lack of memory is a reason to stop watching.
void show_status(const std::function<std::string()>& status) {
  try {
    std::fputs((kClearLine + status()).c_str(), stderr);
  } catch (const std::bad_alloc&) {
    std::fputs(kClearLine, stderr);
  }
}

}  // namespace

const std::atomic<bool>* catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted.store(true); };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  sigaction(SIGXCPU, &action, nullptr);
  // Under nohup the signal is ignored, and has to stay so.
  struct sigaction hangup {};
  sigaction(SIGHUP, nullptr, &hangup);
  if (hangup.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
  return &interrupted;
}

Patience patience_for(const SolveOptions& options) {
  const double seconds =
      Patience().at_limit + (options.sat_command.empty() ? 0 : kSecondsToTerminate + 0.2);
  return {seconds, seconds};
}

Watchdog::Watchdog(const Budget& budget, std::function<Exit()> give_up,
                   std::function<std::string()> status, Patience patience)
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
                     const std::function<std::string()>& status, Patience patience) {
  const bool live = status && isatty(STDERR_FILENO) != 0;
  bool shown = false;
  std::chrono::duration<double> overdue(0);
  std::unique_lock lock(mutex_);
  for (int round = 1; overdue.count() < patience.at_limit; ++round) {
    if (wake_.wait_for(lock, kWatchInterval, [&] { return done_; })) break;
    if (const char* const limit = give_up ? budget.spent() : nullptr) {
      overdue += kWatchInterval;
      if (std::string_view(limit) == kInterrupted) patience.at_limit = patience.at_interrupt;
    }
    if (live && round % kIntervalsPerLine == 0) {
      show_status(status);
      shown = true;
    }
  }
  if (shown) std::fputs(kClearLine, stderr);
  if (done_) return;
  Exit exit = Exit::BadInput;
  try {
    exit = give_up();
  } catch (const std::exception& error) {
    if (is_out_of_memory(error)) exit = Exit::Limit;
    std::fprintf(stderr, "weft: %s\n", error.what());
  }
  // Flushing every stream would wait for a thread that is reading standard input.
  std::fflush(stdout);
  std::_Exit(static_cast<int>(exit));
}

ActivityLine::ActivityLine(std::string activity)
    : activity_(std::move(activity)), watchdog_(clock_, {}, [this] {
        const std::lock_guard lock(mutex_);
        return fmt::format("{}, {:.1f} s", activity_, clock_.elapsed());
      }) {}

void ActivityLine::show(std::string activity) {
  const std::lock_guard lock(mutex_);
  activity_ = std::move(activity);
}

}  // namespace weft::cli

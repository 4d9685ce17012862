#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "base/budget.hpp"
#include "cli/command.hpp"

namespace weft::cli {

/// Makes SIGINT, SIGTERM, SIGHUP and the limit on CPU time set the returned flag.
const std::atomic<bool>* catch_interrupts();

/// The seconds for which a watchdog bears with a spent budget.
struct Patience {
  double at_limit = 0.12;
  double at_interrupt = 0.12;
};

/// An outside solver gets the time to end in good order.
Patience patience_for(const SolveOptions& options);

/// Keeps the promise that a limit ends the program within half a second. Solvers poll their
/// budget, but a library call or the freeing of a large heap can overrun; then the watchdog calls
/// `give_up` on its own thread and exits. On a terminal it also shows `status` as a live line.
class Watchdog {
 public:
  Watchdog(const Budget& budget, std::function<Exit()> give_up,
           std::function<std::string()> status = {}, Patience patience = {});
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  /// Once this returns, `give_up` will not be called.
  ~Watchdog();

 private:
  void watch(const Budget& budget, const std::function<Exit()>& give_up,
             const std::function<std::string()>& status, Patience patience);

  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

/// On a terminal, shows what a command is doing and for how long it has run. Its lifetime ends
/// before the command prints anything.
class ActivityLine {
 public:
  explicit ActivityLine(std::string activity);
  /// Safe to call from any thread.
  void show(std::string activity);

 private:
  std::mutex mutex_;
  std::string activity_;
  Budget clock_;
  Watchdog watchdog_;
};

}  // namespace weft::cli

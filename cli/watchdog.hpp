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

/// Makes SIGINT and SIGTERM set the returned flag.
const std::atomic<bool>* catch_interrupts();

/// Keeps the promise that a limit ends the program within half a second. Solvers poll their
/// budget, but a library call or the freeing of a large heap can overrun; then the watchdog calls
/// `give_up` on its own thread and exits. On a terminal it also shows `status` as a live line.
class Watchdog {
 public:
  /// The seconds for which a spent budget is borne with.
  static constexpr double kPatience = 0.12;

  Watchdog(const Budget& budget, std::function<Exit()> give_up,
           std::function<std::string()> status = {}, double patience = kPatience);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  /// Once this returns, `give_up` will not be called.
  ~Watchdog();

 private:
  void watch(const Budget& budget, const std::function<Exit()>& give_up,
             const std::function<std::string()>& status, double patience);

  std::mutex mutex_;
  std::condition_variable wake_;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace weft::cli

#pragma once

#include <atomic>

#include "model/solver.hpp"

namespace weft {

/// The same run, with a count of the work that is reported through it.
class MeteredRun {
 public:
  MeteredRun(const Run& given, const SolveOptions& options)
      : budget_(given.budget, Budget::Meter([this](int done) { work_ += done; })),
        run_{given.problem, options, budget_, given.progress, given.distances} {}
  MeteredRun(const MeteredRun&) = delete;
  MeteredRun& operator=(const MeteredRun&) = delete;

  [[nodiscard]] const Run& run() const { return run_; }
  /// In microseconds.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  std::atomic<std::int64_t> work_ = 0;
  Budget budget_;
  Run run_;
};

}  // namespace weft

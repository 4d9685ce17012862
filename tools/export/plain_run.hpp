#pragma once

#include "model/solver.hpp"

namespace weft {

/// A run with default options, so that nothing but the problem shapes a formula.
class PlainRun {
 public:
  PlainRun(const Problem& problem, const Budget& budget, int threads = 1)
      : options_{.threads = threads},
        progress_(problem),
        distances_(*problem.graph),
        run_{problem, options_, budget, progress_, distances_} {}

  [[nodiscard]] const Run& operator*() const { return run_; }

 private:
  SolveOptions options_;
  Progress progress_;
  Distances distances_;
  Run run_;
};

}  // namespace weft

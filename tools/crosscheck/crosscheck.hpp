// Several exact solvers on one problem, side by side.
#pragma once

#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>

#include "tools/crosscheck/findings.hpp"

namespace weft {

/// The solvers that `names` asks for, as NAME, NAME+BACKEND or "certificate". Without names, every
/// exact solver that fits, with the lazy SAT engine on both backends, and a certificate. Throws
/// InputError if one does not fit.
std::vector<Contestant> choose_contestants(const Problem& problem, const SolveOptions& options,
                                           const std::vector<std::string>& names = {});

/// Runs each contestant on a thread of its own. They share neither plans, bounds nor distances.
class Crosscheck {
 public:
  /// The problem must outlive this. No solver is told of `plan_cost`, which is that of a valid
  /// plan.
  Crosscheck(const Problem& problem, std::vector<Contestant> contestants,
             std::optional<Cost> plan_cost = std::nullopt);

  /// Call once. Stops early after a disagreement or a proof of unsolvability and, unless `patient`,
  /// some time after two methods have confirmed the optimum. Stopping cancels `budget`.
  Findings run(const Budget& budget, bool patient = false);
  /// What is known so far. Safe to call from another thread during `run`.
  [[nodiscard]] Findings findings(const Budget& budget) const;

 private:
  struct Slot {
    Contestant contestant;
    std::unique_ptr<Progress> progress;
    std::optional<ContestantRun> ended = std::nullopt;
    /// The solver refused its input.
    std::exception_ptr refusal = nullptr;
    bool certifying = false;
  };

  void race(Slot& slot, const Budget& budget);
  void certify(Slot& slot, const Result& result, const Budget& budget);
  void test_quickly(const Budget& budget);
  void test_by_exhaustion(const Budget& budget);
  void note(FeasibilityRun test);
  void referee(const Budget& budget, bool patient);
  /// How much longer to wait after these findings; nothing if they settle too little.
  [[nodiscard]] std::optional<double> grace(const Findings& found, double elapsed,
                                            bool patient) const;

  const Problem& problem_;
  std::optional<Cost> plan_cost_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Slot> slots_;
  std::vector<FeasibilityRun> tests_;
  bool exhausting_ = false;
};

}  // namespace weft

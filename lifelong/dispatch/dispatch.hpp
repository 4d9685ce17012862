#pragma once

#include <array>
#include <string_view>

#include "lifelong/dispatch/policy.hpp"

namespace weft {

/// The solvers that work step by step. `auto` takes the first.
inline constexpr std::array<std::string_view, 4> kStepwiseSolvers = {"rolling", "tp", "tpts",
                                                                     "central"};

/// The dispatcher under a budget. It reads no task from the problem, which must outlive it.
class Dispatch {
 public:
  Dispatch(const Problem& problem, std::string_view solver, const SolveOptions& options,
           const Budget& budget);
  Dispatch(const Dispatch&) = delete;
  Dispatch& operator=(const Dispatch&) = delete;
  ~Dispatch() = default;

  /// Returns why the task is impossible, if it is; then it is not added.
  std::optional<std::string> add_task(TaskId id, Task task);
  const StepReport& advance();

  [[nodiscard]] const StepReport& report() const { return report_; }
  [[nodiscard]] const DispatchTotals& totals() const { return totals_; }
  [[nodiscard]] std::string explain_deadlock() const {
    return board_.explain_deadlock(token_.positions());
  }

 private:
  /// Returns whether something was delivered.
  bool handle_goods();

  const Budget& budget_;
  TaskBoard board_;
  Token token_;
  Router router_;
  std::unique_ptr<Policy> policy_;
  StepReport report_;
  DispatchTotals totals_;
  /// Of the tasks not yet delivered.
  std::unordered_map<TaskId, Step> releases_;
  std::int64_t service_steps_ = 0;
  /// Planning time that the next step is charged with.
  double step_seconds_ = 0;
  bool news_ = false;
};

}  // namespace weft
